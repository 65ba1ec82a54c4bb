// Adds a known type where code lists them: a new arm, table entry or registration call, like its neighbours.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import type { Tag } from '../../model/declaration';
import { simpleNameOf } from '../../model/names';
import type { ListedSubtype } from '../../model/program';
import { named } from '../../model/typeExpression';
import { isAbstract, isBuiltIn, lineageOf, type ClassType, type Type } from '../../model/types';
import type { BoundDocument } from '../../resolver/analysis';
import type { Place } from '../../resolver/plan/place';
import type { UnknownType, UnregisteredType } from '../../resolver/problem';
import { tagAt } from '../../resolver/choosing/tagAt';
import { mergeByFile, type Fix } from '../rule';
import { quoted } from '../wording';
import { RULE_LIMITS } from '../limits';
import { hasMembersOf } from './codeTags';
import { isFromCode } from './declaring';
import { MemberPlanner } from './newMembers';
import { classNameLike } from './siblings';

interface Neighbour {
  readonly type: Type;
  readonly listed: ListedSubtype;
}

/** A tag that code does not list. `where` names that code in a title. */
interface Gap {
  readonly tree: JsonTree;
  readonly node: JsonNode;
  readonly place: Place;
  readonly neighbours: readonly Neighbour[];
  readonly where: string;
}

/** Whether code, and not an attribute or the map, says which types a place takes. */
function isListedByCode({ selector, plan }: Place): boolean {
  return selector.isListedByCode === true || (selector.by === 'hint' && plan.settings?.binder !== undefined);
}

/** For a resolver's modifier, a JsonSubTypes builder or a binder. */
export function addListedFixes(problem: UnknownType | UnregisteredType, document: BoundDocument): Fix[] {
  const { tree, node, place } = problem;
  if (!isListedByCode(place)) return [];
  const { selector, plan } = place;
  const entries = selector.isListedByCode
    ? selector.entries.all.map(({ type, tag, declaration }) => ({ type, tag, origin: declaration.origin }))
    : plan.model.subtypesOf(place.type).map((type) => ({ type, tag: place.tagFor(type), origin: undefined }));
  const neighbours = entries.flatMap(({ type, tag, origin }): Neighbour[] => {
    const { name, origins } = type.declaration ?? {};
    return name && origins?.length
      ? [{ type, listed: { type: { name, args: [], uri: origins[0].uri }, tag, origin } }]
      : [];
  });
  const where = selector.isListedByCode ? `the subtypes of ${(selector.owner ?? place.type).shortName}` : 'the binder';
  const gap = { tree, node, place, neighbours, where };
  if (problem.code === 'unregistered-type') return entryFix(document, gap, problem.named);
  // A binder that cannot spell a class may list it all the same, and then its entry is there to be copied.
  const mayAsk = neighbours.length <= RULE_LIMITS.tried;
  const isListed = ({ type, listed }: Neighbour): boolean =>
    listed.tag !== undefined ||
    (mayAsk && document.binding.program?.addEntry([listed], type, String(tagAt(tree, node))) !== undefined);
  return addEntryFixes(document, { ...gap, neighbours: neighbours.filter(isListed) });
}

/** For the classes of the same family that nothing lists yet and that have the object's members; else for a new one. */
export function addEntryFixes(document: BoundDocument, gap: Gap): Fix[] {
  const { tree, node, place, neighbours } = gap;
  const tag = tagAt(tree, node);
  const listed = new Set(neighbours.map(({ type }) => type));
  const isShared = (base: Type): base is ClassType =>
    base.kind === 'class' &&
    !isBuiltIn(base) &&
    !listed.has(base) &&
    [...listed].every((type) => lineageOf(type).includes(base));
  const base = [place.type, ...(neighbours.length > 0 ? lineageOf(neighbours[0].type) : [])].find(isShared);
  if (!base || tag === undefined || listed.size === 0 || tree.keyOf(node) === NO_NODE) return [];
  const fold = (name: unknown): string => String(name).replace(/\W|_/g, '').toLowerCase();
  const isNamed = ({ shortName }: Type): number => Number(fold(shortName).includes(fold(tag)));
  const fitting = place.plan.model
    .subtypesOf(base)
    .filter(
      (type) =>
        type !== base &&
        !listed.has(type) &&
        !isAbstract(type) &&
        hasMembersOf(type, tree, tree.parent(node), tree.keyOf(node)),
    )
    .sort((a, b) => isNamed(b) - isNamed(a))
    .slice(0, RULE_LIMITS.alternatives);
  const fixes = fitting.flatMap((type) => entryFix(document, gap, type));
  return fitting.some(isNamed) ? fixes : [...fixes, ...classFix(document, gap, base, tag)];
}

function entryFix({ binding }: BoundDocument, { tree, node, neighbours, where }: Gap, type: Type): Fix[] {
  const tag = tagAt(tree, node);
  const listed = neighbours.map((each) => each.listed);
  const change = tag === undefined ? undefined : binding.program?.addEntry(listed, type, tag);
  if (!change || tag === undefined) return [];
  return [
    { title: `Add ${quoted(tag)} to ${where} as ${type.shortName}`, isSafe: false, edits: () => [...change.edits] },
  ];
}

function classFix(document: BoundDocument, gap: Gap, base: ClassType, tag: Tag): Fix[] {
  const { tree, node, place, neighbours, where } = gap;
  const { plan } = place;
  const siblings = neighbours.map(({ type, listed }) => ({ type, tag: listed.tag }));
  const name = classNameLike(siblings, String(tag), base);
  const simpleName = simpleNameOf(name);
  const isFree = /^\p{L}/u.test(simpleName) && plan.model.index.withSimpleName(simpleName).length === 0;
  const object = tree.parent(node);
  // A converter may read an inner object as the class, and leave the rest as an envelope.
  const isFlat = isListedByCode(place) || tree.keys(object).every((key) => tree.kind(key + 1) !== 'object');
  if (!isFree || !isFlat || !isFromCode(base) || /[.,]/.test(String(tag))) return [];
  const type = plan.model.link(named(name));
  const [entry] = entryFix(document, gap, type);
  if (!entry) return [];
  const family = neighbours.map((each) => each.type).filter((each) => each.kind === 'class');
  const planner = new MemberPlanner(plan, family, true);
  const isOwn = (key: string): boolean =>
    key !== tree.content(tree.keyOf(node)) &&
    !key.startsWith('$') &&
    (base.declaration.isInterface === true || !(plan.findMember(base, key) ?? base.ignoredMembers.has(key)));
  const members = planner.membersOf(name, [{ tree, node: object }], isOwn);
  const { companions } = planner;
  // The entry registers it, so no attribute goes on its base.
  const written = document.binding.sources?.addClass({ name, base, registerOn: type, members, companions });
  if (!written) return [];
  return [
    {
      title: `Write class ${simpleNameOf(name)} : ${base.shortName} and add it to ${where}`,
      isSafe: false,
      edits: () => mergeByFile([...entry.edits(), ...written.edits]),
    },
  ];
}
