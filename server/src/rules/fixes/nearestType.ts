// Guesses which type an unknown hint was meant for, and spells the hint anew.
import { distance } from 'fastest-levenshtein';
import { applyEdits } from '../../json/textEdit';
import type { Tag } from '../../model/declaration';
import { groupBy, memoized } from '../../model/groups';
import { NameIndex } from '../../model/nameIndex';
import { localNameOf, namespaceOf, simpleNameOf } from '../../model/names';
import { isAbstract, type Type } from '../../model/types';
import type { Place } from '../../resolver/plan/place';
import type { UnknownType } from '../../resolver/problem';
import type { UnknownHint } from '../../serializers/hints/hintSpelling';
import { RULE_LIMITS } from '../limits';
import { typesFitting, workingTag } from './hints';

interface Option {
  readonly name: string;
  readonly type: Type;
}

const namesIn = memoized((place: Place) => {
  const options = optionsIn(place);
  return { exact: groupBy(options, ({ name }) => [name]), near: new NameIndex(options, ({ name }) => name) };
});

/** The type whose name or tag is near to what is written. */
export function typeNamedLike(problem: UnknownType): Type | undefined {
  const { hint, place, tree, node } = problem;
  const { model } = place.plan;
  const written = hint.wanted ? simpleNameOf(hint.wanted.fullName) : tree.content(node);
  if (isPartOfName(problem)) {
    const declaration = model.index.nearest(written, hint.wanted?.arity ?? 0);
    return declaration && model.instantiate(declaration);
  }
  const { exact, near } = namesIn(place);
  const byName = tree.kind(node) === 'number' ? exact.get(written)?.[0] : near.nearest(written);
  return byName?.type;
}

/** By its name if one is near, else by the members when they suit one subtype alone. */
export function meantType(problem: UnknownType): Type | undefined {
  const { place, node, choice } = problem;
  const byName = typeNamedLike(problem);
  if (byName ?? isPartOfName(problem)) return byName;
  const payload = place.selector.by === 'wrapper' && node !== choice.node ? node + 1 : choice.node;
  const fitting = typesFitting(choice, place, payload);
  const hasTellingMembers =
    !fitting.includes(place.type) && choice.tree.after(payload) > payload + (place.selector.by === 'hint' ? 3 : 1);
  return fitting.length === 1 && hasTellingMembers ? fitting[0] : undefined;
}

/** How a hint is wrong that has the name of a class right. */
export interface Displacement {
  readonly type: Type;
  readonly written: string;
  readonly actual: string;
}

/** Set when a class has the hint's very name, in another namespace. */
export function displacementOf(problem: UnknownType): Displacement | undefined {
  const { wanted, cause } = problem.hint;
  const type = wanted && cause === 'no-such-type' ? typeNamedLike(problem) : undefined;
  const own = type && problem.place.plan.spelling.spell(type);
  const actual = own === undefined ? undefined : problem.place.plan.serializer.decode(own);
  if (!wanted || !type || !actual || localNameOf(actual.fullName) !== localNameOf(wanted.fullName)) return undefined;
  const [written, right] = [wanted.namespace, actual.namespace];
  return written.toLowerCase() === right.toLowerCase() ? undefined : { type, written, actual: right };
}

/** Whether the hint is another program's, and so right as it stands: its namespace is like none that this place takes. */
export function isForeign(problem: UnknownType): boolean {
  const { hint, place } = problem;
  const namespace = hint.wanted?.contract ? hint.wanted.namespace : '';
  const isTypo = (own: string): boolean => distance(own.toLowerCase(), namespace.toLowerCase()) <= RULE_LIMITS.typo;
  return namespace !== '' && ![...namespacesIn(place), displacementOf(problem)?.actual ?? ''].some(isTypo);
}

/** Those of the classes as they are declared. One that is mapped onto the other program's is no sign against the rest. */
const namespacesIn = memoized((place: Place) => [
  ...new Set(optionsIn(place).map(({ type }) => namespaceOf(type.declaration?.name ?? ''))),
]);

/** The problem's hint with the meant type in it, if that loads as things stand. */
export function respell(problem: UnknownType, type: Type): Tag | undefined {
  const { place, tree, node } = problem;
  if (!isPartOfName(problem)) return workingTag(place, type, problem);
  const stale = problem.hint.wanted?.fullName;
  let text = tree.content(node);
  // The name can stand in several arguments, and can have moved to another assembly too.
  for (let fault: UnknownHint | undefined = problem.hint, rounds = 0; fault && rounds < RULE_LIMITS.rounds; rounds++) {
    if (fault.wanted?.fullName === stale && type.declaration) {
      const arity = /`\d+$/.exec(text.slice(fault.part.start, fault.part.end))?.[0] ?? '';
      text = applyEdits(text, [{ ...fault.part, text: type.declaration.name + arity }]);
    } else if (fault.corrected !== undefined && fault.wanted?.fullName === type.declaration?.name) {
      text = fault.corrected;
    } else {
      return text;
    }
    const match = place.match(text);
    if (match.kind === 'found') return text;
    fault = match.kind === 'unknown' ? match.hint : undefined;
  }
  return undefined;
}

/** The unknown name is a generic argument, a generic type or an array's element, and the rest of the hint stays. */
export function isPartOfName({ hint, tree, node }: UnknownType): boolean {
  return hint.wanted !== undefined && !hint.wanted.contract && tree.content(node).includes('[');
}

function optionsIn(place: Place): Option[] {
  const subtypes = place.plan.model.subtypesOf(place.type).filter((type) => !isAbstract(type));
  const tagged = place.candidates.flatMap(({ type, tag }) =>
    tag === undefined ? [] : [{ name: String(tag).split(/[:,]/)[0], type }],
  );
  const named = [...place.candidates.map(({ type }) => type), ...subtypes].map((type) => ({
    name: simpleNameOf(type.declaration?.name ?? type.name),
    type,
  }));
  return [...new Map([...tagged, ...named].map((option) => [`${option.name} ${option.type.name}`, option])).values()];
}
