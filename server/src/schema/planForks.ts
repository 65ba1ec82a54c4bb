// Where the serializer, or a converter that the plan describes, chooses by a hint, a tag or the presence of a member.
import type { Tag } from '../model/declaration';
import { groupBy } from '../model/groups';
import { enumMembersLike, enumMemberWith } from '../model/memberIndex';
import type { Type } from '../model/types';
import type { Choice } from '../resolver/choice';
import { tagEnumOf } from '../resolver/plan/looseTags';
import type { Place } from '../resolver/plan/place';
import type { Problem } from '../resolver/problem';
import { beingOneOf, type Fork, type Path } from './fork';
import { ANYTHING, type Schema } from './jsonSchema';
import { SCHEMA_LIMITS } from './limits';
import { leewayOf, oneOf, spelt } from './patterns';
import { quote, STRANGE, type Entries, type Sample, type Site } from './site';
import { conversionsOf, selecting, tagSchema, type TagList, type TakesTag } from './tags';
import { namePatterns, selectingPattern, wordOf, type NamedType } from './typeNames';

/** The place whose rule for choosing has yet to be applied. */
export function pendingLevel({ problem, evidence, place }: Choice): Place {
  return problem?.place ?? (evidence?.named ? evidence.place.chosenAs(evidence.named) : place);
}

export function planFork(site: Site, path: Path, external: readonly string[]): Fork | undefined {
  const { choice } = site.readObject(path.given);
  const level = choice && pendingLevel(choice);
  if (!level || level.converter || choice.code?.isGuess) return undefined;
  const { by, keys, entries } = level.selector;
  const names = [
    ...(level.isReread ? level.plan.hintKeys : []),
    ...(by === 'hint' || by === 'property' ? keys : []),
    ...(level.hasWhenMembers ? entries.all.flatMap(({ when }) => when ?? []) : []),
  ];
  for (const name of names.filter((each) => !path.settled.includes(each))) {
    const isHint = (by === 'hint' && keys.includes(name)) || level.plan.hintKeys.includes(name);
    const withKey = (key: string, json: string): Entries =>
      isHint ? [[key, json], ...path.given] : [...path.given, [key, json]];
    const evidenceFor = (key: string): Choice['evidence'] => {
      const { choice: tried, tree } = site.readObject(withKey(key, quote(STRANGE)));
      return tried?.evidence && tree.says(tried.evidence.key, key) ? tried.evidence : undefined;
    };
    const evidence = evidenceFor(name);
    if (!evidence) continue;
    const spellings = evidence.by === 'shape' ? [name] : evidence.place.selector.keys;
    const leeway = leewayOf([name], (written) => evidenceFor(written) !== undefined);
    const key = { name, pattern: oneOf(spellings.map((each) => spelt(each, leeway))) };
    const settled = { ...path, settled: [...path.settled, ...spellings] };
    if (evidence.by === 'shape') {
      const present: Path = { ...settled, given: withKey(name, 'null'), last: 'present' };
      return {
        key,
        value: ANYTHING,
        branches: [{ condition: ANYTHING, path: present }],
        absent: { ...settled, last: 'absent' },
      };
    }
    const tagged = { ...settled, tagKeys: [...path.tagKeys, ...spellings] };
    const takes: TakesTag = (json) => !refusesTag(site.readObject(withKey(name, json)), name, evidence.place);
    const { list, choices } = tagsIn(evidence.place, takes, external);
    return {
      key,
      value: tagSchema(list, takes),
      note: noteOn(evidence.place),
      branches: choices.map(({ tag, condition }) => ({
        condition,
        path: { ...tagged, given: withKey(name, quote(tag)), last: 'present' },
      })),
      absent: { ...tagged, last: 'absent' },
    };
  }
  return undefined;
}

const ABOUT_THE_TAG: ReadonlySet<Problem['code']> = new Set([
  'unknown-type',
  'unregistered-type',
  'incompatible-type',
  'renamed-type',
  'invalid-value',
]);

export function refusesTag(sample: Sample, key: string, level: Place): boolean {
  return (
    sample.faultsUnder(key).some(({ code }) => ABOUT_THE_TAG.has(code)) ||
    sample.faults.some((fault) => fault.code === 'missing-hint' && fault.place === level)
  );
}

function noteOn({ selector, plan }: Place): string {
  const isOrdered = selector.by === 'hint' && !plan.options.hintAnywhere;
  const mayFollow = plan.serializer.hint.position === 'leading' && plan.readsReferences ? ', or follow `$id`' : '';
  return `Says which class the object becomes.${isOrdered ? ` It must be the object's first key${mayFollow}.` : ''}`;
}

interface Choices {
  readonly list: TagList;
  /** A tag for each type, and all the values that surely choose the same. */
  readonly choices: readonly { readonly type: Type; readonly tag: Tag; readonly condition: Schema }[];
}

export function tagsIn(level: Place, takes: TakesTag, external: readonly string[]): Choices {
  const { selector, type: declared, plan } = level;
  const isTaken = (tag: Tag): boolean => takes(quote(tag));
  const isAnywhere = declared.kind !== 'class';
  const below = declared.declaration && !isAnywhere ? [...plan.model.index.descendantsOf(declared.declaration)] : [];
  const subtypes = below.flatMap((each) => (each.typeParameters.length > 0 ? [] : [plan.model.instantiate(each)]));
  const isTooMany =
    isAnywhere &&
    plan.model.declarations.length > SCHEMA_LIMITS.classesAnywhere &&
    plan.serializer.hint.knownTypes !== 'scoped';
  const candidates = isTooMany ? selector.entries.all : level.candidates;
  const types = [...new Set([...candidates.map(({ type }) => type), ...(isAnywhere ? [] : [declared]), ...subtypes])];
  const isTagged = (type: Type): boolean => selector.entries.of(type).some(({ tag }) => tag !== undefined);
  const named = types.flatMap((type): NamedType[] => {
    const tag = isTagged(type) ? undefined : level.tagFor(type);
    return typeof tag === 'string' && isTaken(tag) ? [{ type, tag }] : [];
  });
  const stated = [
    ...selector.entries.all.flatMap(({ type, tag }) => (tag === undefined ? [] : [{ type, tag }])),
    ...types.flatMap((type) => (type.declaration?.aliases ?? []).map((tag) => ({ type, tag }))),
  ];
  const listed = stated
    .map(({ type, tag }) => ({ type, tag, spellings: spellingsOf(tag, level).filter(isTaken) }))
    .filter(({ spellings }) => spellings.length > 0);
  const chooses = (tag: Tag, type: Type): boolean =>
    level.match(tag).kind === 'found' && level.match(tag).type === type;
  const known = [...new Set(listed.flatMap(({ spellings }) => spellings))];
  const select = selecting(known, takes);
  const namesakes = groupBy(named, ({ tag }) => [wordOf(tag)]);
  const choices = [
    ...listed.flatMap(({ type, tag, spellings }) =>
      chooses(tag, type) ? [{ type, tag, condition: select(spellings.filter((each) => chooses(each, type))) }] : [],
    ),
    ...named.flatMap(({ type, tag }) => {
      const pattern = selectingPattern(tag, namesakes.get(wordOf(tag))?.length === 1, (written) =>
        chooses(written, type),
      );
      const condition: Schema = pattern === undefined ? beingOneOf([tag]) : { type: 'string', pattern };
      return chooses(tag, type) ? [{ type, tag, condition }] : [];
    }),
  ];
  const canBeBuilt = new Set(candidates.map(({ type }) => type));
  const offered = choices.filter(
    ({ type, tag }) => canBeBuilt.has(type) && !type.declaration?.aliases?.includes(String(tag)),
  );
  const readsNames = named.length > 0 || (selector.by === 'hint' && plan.serializer.hint.knownTypes !== 'own');
  return {
    list: {
      offered: offered.map(({ type, tag }) => ({ value: tag, description: aboutType(type) })),
      known,
      names: readsNames ? namePatterns(level, named, external, takes) : [],
      isComplete: !isAnywhere,
    },
    choices,
  };
}

export function aboutType({ shortName, declaration }: Type): string {
  return declaration?.description ? `${shortName}: ${declaration.description}` : shortName;
}

/** A tag that is an enum member may be written by either of its names, or by its number. */
function spellingsOf(tag: Tag, level: Place): Tag[] {
  const type = tagEnumOf(level);
  const members = !type
    ? []
    : typeof tag === 'number'
      ? [enumMemberWith(type, tag) ?? []].flat()
      : enumMembersLike(type, String(tag));
  const others = members.flatMap(({ name, codeName = name, value }) => [name, codeName, Number(value)]);
  return [...new Set([tag, ...others].flatMap(conversionsOf))];
}
