// What stands at an offset of a file, looking into `Json<T>` strings.
import { offsetInContent } from '../json/embedded';
import { NO_NODE, type JsonNode, type JsonTree, type Span } from '../json/tree';
import type { EnumMember, TypeDeclaration } from '../model/declaration';
import { enumMembersLike, enumMemberWith } from '../model/memberIndex';
import type { Test } from '../model/program';
import { underlying, type EnumType, type Member, type Type } from '../model/types';
import type { BoundDocument, MapDocument } from '../resolver/analysis';
import type { Choice, Evidence } from '../resolver/choice';
import type { Place } from '../resolver/plan/place';
import type { Resolution } from '../resolver/resolution';
import { lookUpReference, mapOriginOf } from '../typemap/checkTypeMap';

export interface Cursor {
  readonly resolution: Resolution;
  readonly tree: JsonTree;
  /** In `tree`. */
  readonly offset: number;
  readonly node: JsonNode;
}

export type Subject = { readonly tree: JsonTree; readonly span: Span } & (
  | { readonly kind: 'choice'; readonly choice: Choice; readonly evidence?: Evidence; readonly test?: Test }
  | { readonly kind: 'member'; readonly member: Member; readonly place?: Place; readonly readAs?: Type }
  /** `members` are those that the value names or numbers: none, one, or several flags. */
  | { readonly kind: 'enum'; readonly type: EnumType; readonly members: readonly EnumMember[] }
  | { readonly kind: 'value'; readonly type: Type; readonly place?: Place }
);

export function cursorAt(document: BoundDocument, fileOffset: number): Cursor {
  let { resolution } = document;
  for (let offset = fileOffset; ;) {
    const { tree } = resolution;
    const node = tree.nodeAt(offset);
    const inner = resolution.embedded.get(node);
    if (!inner || offset <= tree.start(node) || offset >= tree.end(node)) return { resolution, tree, offset, node };
    offset = offsetInContent(tree, node, offset);
    resolution = inner;
  }
}

export function subjectAt({ resolution, tree, offset, node }: Cursor): Subject | undefined {
  if (node === NO_NODE) return undefined;
  const kind = tree.kind(node);
  const choice = resolution.choiceAt(node);
  if (kind === 'object' || kind === 'array') {
    const isOnBracket = offset === tree.start(node) || (offset === tree.end(node) - 1 && tree.isClosed(node));
    const span = { start: offset, end: offset + 1 };
    const type = resolution.placeAt(node)?.declared;
    return !isOnBracket
      ? undefined
      : choice
        ? { kind: 'choice', tree, span, choice }
        : type && { kind: 'value', tree, span, type, place: resolution.placeAt(node) };
  }
  const key = kind === 'key' ? node : tree.keyOf(node);
  const span = tree.span(node);
  const member = key === NO_NODE ? undefined : resolution.memberAt(key);
  const chosen = key === NO_NODE ? undefined : chosenBy(resolution, key);
  // A `when` member and a sibling's key are members first; it is a sibling's value that names a type.
  const isMemberFirst =
    member && (chosen?.evidence.by === 'shape' || (chosen?.evidence.by === 'sibling' && kind === 'key'));
  if (chosen && !isMemberFirst) return { kind: 'choice', tree, span, ...chosen };
  const tested = key === NO_NODE || (kind === 'key' && member) ? undefined : testedBy(resolution, key);
  if (tested) return { kind: 'choice', tree, span, ...tested };
  if (kind === 'key') {
    // Once a converter has handed the value back, its place is that of the type that was built.
    const place = resolution.choiceAt(node + 1)?.code?.place ?? resolution.placeAt(node + 1);
    // Code may go on to read as a class what the serializer has only kept.
    const readAs =
      member && underlying(member.type).kind === 'unchecked' ? typeReadAt(resolution, node + 1) : undefined;
    return member && { kind: 'member', tree, span, member, place, readAs };
  }
  const type = resolution.placeAt(node)?.type;
  if (!choice && type?.kind === 'enum' && (kind === 'string' || kind === 'number'))
    return { kind: 'enum', tree, span, type, members: enumMembersIn(type, tree.content(node)) };
  return (
    choice && {
      kind: 'choice',
      tree,
      span,
      choice,
      evidence: choice.evidence?.key === node ? choice.evidence : undefined,
    }
  );
}

function typeReadAt(resolution: Resolution, value: JsonNode): Type | undefined {
  const type = resolution.choiceAt(value)?.type ?? resolution.placeAt(value)?.type;
  return type?.kind === 'unchecked' ? undefined : type;
}

/** Empty unless they make up the whole value. */
export function enumMembersIn(type: EnumType, written: string): readonly EnumMember[] {
  if (/^-?\d{1,20}$/.test(written)) {
    const number = BigInt(written);
    const exact = enumMemberWith(type, number);
    if (exact || !type.flags) return exact ? [exact] : [];
    const bits = type.members.filter(({ value }) => (value & (value - 1n)) === 0n && (number & value) !== 0n);
    return bits.reduce((sum, { value }) => sum | value, 0n) === number ? bits : [];
  }
  const named = (name: string): EnumMember | undefined =>
    enumMembersLike(type, name).find((each) => each.name === name) ?? enumMembersLike(type, name).at(0);
  const members = (named(written) ? [written] : written.split(',')).map((name) => named(name.trim()));
  return members.every((member) => member !== undefined) ? members : [];
}

/** The choice for which a key was read: that of its own object, or of a sibling payload. */
function chosenBy(resolution: Resolution, key: JsonNode): { choice: Choice; evidence: Evidence } | undefined {
  const { tree } = resolution;
  const object = tree.parent(key);
  const own = resolution.choiceAt(object);
  const payloads =
    own?.type?.kind === 'class' ? tree.keys(object).map((each) => firstChoiceIn(resolution, each + 1)) : [];
  for (const choice of [own, ...payloads]) {
    const evidence = choice?.steps.find((step) => step.tree === tree && step.key === key);
    if (choice && evidence) return { choice, evidence };
  }
  return undefined;
}

/** The choice for which the program's code compared a key or its value: of the object, a payload, or the object around. */
function testedBy(resolution: Resolution, key: JsonNode): { choice: Choice; test: Test } | undefined {
  const { tree } = resolution;
  const object = tree.parent(key);
  const own = resolution.choiceAt(object);
  const outer = tree.parent(object) === NO_NODE ? undefined : resolution.choiceAt(tree.parent(object));
  const payloads = own?.code ? tree.keys(object).map((each) => firstChoiceIn(resolution, each + 1)) : [];
  for (const choice of [own, ...payloads, outer]) {
    const tests = choice?.tree === tree ? choice.code?.tests : undefined;
    const test = tests?.find(({ node }) => node === key || node === key + 1);
    if (choice && test) return { choice, test };
  }
  return undefined;
}

function firstChoiceIn(resolution: Resolution, value: JsonNode): Choice | undefined {
  const isList = resolution.tree.kind(value) === 'array' && resolution.tree.after(value) > value + 1;
  return (
    resolution.choiceAt(value) ??
    resolution.embedded.get(value)?.choices.first ??
    (isList ? resolution.choiceAt(value + 1) : undefined)
  );
}

export function typeOfSubject(subject: Subject): Type | undefined {
  if (subject.kind === 'choice') return subject.evidence?.named ?? subject.choice.type ?? subject.choice.declared;
  return subject.kind === 'member' ? (subject.readAs ?? subject.member.type) : subject.type;
}

/** The program's own types that a type is or is made of: `Dog` for `List<Dog>`. */
export function declarationsIn(type: Type): TypeDeclaration[] {
  const own = type.declaration?.origins.length ? [type.declaration] : [];
  return [...own, ...(type.kind === 'alias' ? [] : underlying(type).args).flatMap(declarationsIn)];
}

/** The type whose name is at an offset of a map. */
export function declarationInMapAt(
  { map, model }: MapDocument,
  offset: number,
): { declaration: TypeDeclaration; span: Span } | undefined {
  const isAt = (span: Span | undefined): boolean => span !== undefined && span.start <= offset && offset <= span.end;
  const reference = map.references.find(isAt);
  const found = reference
    ? lookUpReference(reference, model)
    : model.declarations.filter((each) => isAt(mapOriginOf(each)));
  const span = reference ?? (found.length === 1 ? mapOriginOf(found[0]) : undefined);
  return span && found.length === 1 ? { declaration: found[0], span: { start: span.start, end: span.end } } : undefined;
}
