// Says what the thing under the pointer becomes, briefly enough to take in at a glance.
import { spanInFile } from '../json/embedded';
import { NO_NODE, type JsonTree, type Span } from '../json/tree';
import type { Origin } from '../model/declaration';
import { memoized } from '../model/groups';
import { capitalized, localNameOf, namespaceOf } from '../model/names';
import { isAbstract, underlying, type Member, type Type } from '../model/types';
import type { Analysis, MapDocument } from '../resolver/analysis';
import { whyUncheckedAt } from '../resolver/coverage';
import type { Place } from '../resolver/plan/place';
import { reasonFor } from '../resolver/reason';
import type { Choice } from '../resolver/choice';
import { registryOf } from '../rules/fixes/declaring';
import { workingTag } from '../rules/fixes/hints';
import { decodeHint } from '../serializers';
import { cursorAt, declarationInMapAt, subjectAt } from './cursor';
import { code, few, lines, phrase, sentence, text } from './markdown';
import { decidedAt, describeDoubt, describeLoad, linkTo, linkToLine, type UrlOf } from './provenance';

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

export type { UrlOf };

/** Characters for a list that has a line to itself, and for one that shares its line. */
const LINE = 90;
const PART_OF_LINE = 36;
const MOST_IN_ORDER = 4;

export async function hover(analysis: Analysis, offset: number, urlOf: UrlOf): Promise<Hover | undefined> {
  if (analysis.kind === 'map') return hoverInMap(analysis, offset, urlOf);
  if (analysis.kind !== 'bound') return hoverOverHint(analysis.tree, offset, 'No type map binds this file.');
  const subject = subjectAt(cursorAt(analysis, offset));
  const { tree, resolution } = analysis;
  const node = tree.nodeAt(offset);
  const reason = whyUncheckedAt(resolution, tree.kind(node) === 'key' ? node + 1 : node);
  const unchecked = reason && `Not checked: ${sentence(reason)}`;
  if (!subject) {
    const isWord = tree.kind(node) !== 'object' && tree.kind(node) !== 'array';
    const plain = unchecked && isWord ? { span: tree.span(node), markdown: unchecked } : undefined;
    return hoverOverHint(tree, offset, unchecked ?? 'This place is not checked.') ?? plain;
  }
  const markdown =
    subject.kind === 'choice'
      ? await describeChoice(subject.choice, urlOf)
      : subject.kind === 'member'
        ? await describeMember(subject.member, subject.place, urlOf)
        : lines(code(subject.type.shortName), whyUnchecked(subject.type, subject.place));
  const plan = subject.kind === 'choice' ? subject.choice.place.plan : analysis.binding.plan;
  const doubt = describeDoubt(plan) ?? (!/\bnot checked/i.test(markdown) && unchecked);
  return {
    span: spanInFile(subject.tree, subject.span),
    markdown: lines(markdown, doubt, await describeLoad(analysis, urlOf)),
  };
}

async function describeChoice(choice: Choice, urlOf: UrlOf): Promise<string> {
  const { type, declared, unchecked, evidence, by } = choice;
  const place = evidence?.place ?? choice.place;
  const { title } = place.plan.serializer;
  const reason = phrase(reasonFor(choice));
  // The reason why code is not followed names its own line.
  const arm = by === 'code' && !reason.startsWith('Not checked') ? decidedAt(choice) : undefined;
  const shown = type ?? underlying(declared);
  const others = place.selector.isInherited && type === place.type ? [] : allowedBeside(place, type);
  const allowed =
    others.length > 0 &&
    by !== 'reference' &&
    `${type ? 'also allowed' : 'allowed'} here: ${few(others, shortNameOf, PART_OF_LINE, ', ')}`;
  const footer = [await declaredIn(shown.declaration?.origins[0], urlOf), allowed].filter((part) => part).join(' · ');
  return lines(
    type ? heading(type) : `In the place of ${heading(declared)}`,
    reason +
      (evidence?.by === 'hint' && !title.startsWith('the ') ? ` (${title})` : '') +
      (arm ? ` (${await linkToLine(arm, urlOf)})` : ''),
    unchecked !== undefined &&
      !reason.startsWith('Not checked') &&
      `${type?.kind === 'class' && !type.converter && !choice.code?.isGuess ? 'Other members are not' : 'Not'} checked: ${sentence(unchecked)}`,
    descriptionOf(shown),
    type ? membersOf(type, choice.code !== undefined && unchecked === undefined) : undefined,
    type && by === 'hint' ? attributeFor(type, place) : undefined,
    capitalized(footer),
  );
}

const typesAllowedIn = memoized((place: Place) => [...new Set(place.candidates.map(({ type }) => type))]);

function allowedBeside(place: Place, type: Type | null): readonly Type[] {
  const all = typesAllowedIn(place);
  const position = type ? all.indexOf(type) : -1;
  return position < 0 ? all : all.toSpliced(position, 1);
}

function shortNameOf({ shortName }: Type): string {
  return text(shortName);
}

async function describeMember(
  { name, type, required, owner, declaration }: Member,
  place: Place | undefined,
  urlOf: UrlOf,
): Promise<string> {
  const inner = underlying(type);
  const where = declaration.origin && `, in ${await linkTo(declaration.origin, urlOf)}`;
  return lines(
    `${code(`${name}: ${type.shortName}`)}${required ? ' (required)' : ''}`,
    declaration.description && text(declaration.description),
    inner.kind === 'enum' && membersOf(inner),
    whyUnchecked(type, place),
    `Declared by ${text(owner.shortName)}${where ?? ''}`,
  );
}

async function hoverInMap(document: MapDocument, offset: number, urlOf: UrlOf): Promise<Hover | undefined> {
  const found = declarationInMapAt(document, offset);
  if (!found) return undefined;
  const { model, bindings } = document;
  const plan =
    bindings.at(0)?.plan.serializer === document.plan.serializer || bindings.length === 0
      ? document.plan
      : bindings[0].plan;
  const type = plan.model.instantiate(
    plan.model.index.withFullName(found.declaration.name, found.declaration.typeParameters.length).at(0) ??
      found.declaration,
  );
  const ancestors = type.kind === 'class' ? type.ancestors : [];
  const subtypes = type.kind === 'class' ? plan.model.subtypesOf(type) : [];
  const listers = model.declarations.filter((each) => each.resolveBy).map((each) => plan.model.instantiate(each));
  const places = [...ancestors, ...listers, type].map((each) => plan.rootScope.placeFor(each));
  const place = isAbstract(type) ? undefined : places.find((each) => workingTag(each, type) !== undefined);
  const tag = place && JSON.stringify(workingTag(place, type));
  const markdown = lines(
    heading(type, ancestors),
    descriptionOf(type),
    type.kind === 'alias' && `Written as ${code(type.target.shortName)}`,
    place &&
      `Chosen by ${code(place.selector.by === 'wrapper' ? `{ ${tag}: … }` : `${JSON.stringify(place.selector.keys[0])}: ${tag}`)}`,
    subtypes.length > 0 && `Subtypes: ${few(subtypes, shortNameOf, LINE, ', ')}`,
    membersOf(type),
    found.declaration.origins[0]?.source === 'code' && (await declaredIn(found.declaration.origins[0], urlOf)),
  );
  return { span: found.span, markdown };
}

/** Without types, a hint still says much about the class that it asks for. */
function hoverOverHint(tree: JsonTree, offset: number, note: string): Hover | undefined {
  const found = hintAt(tree, offset);
  if (!found) return undefined;
  const {
    decoded: { shortName, namespace, assembly },
    serializer,
  } = found;
  const parts = [namespace && `namespace ${code(namespace)}`, assembly && `assembly ${code(assembly)}`].filter(
    (part) => part,
  );
  const style = serializer.title.startsWith('the ') ? 'A type hint.' : `A type hint as ${serializer.title} writes it.`;
  return {
    span: tree.span(tree.nodeAt(offset)),
    markdown: lines([`**${text(shortName)}**`, ...parts].join(' · '), `${style} ${note}`),
  };
}

export function hintAt(tree: JsonTree, offset: number): ReturnType<typeof decodeHint> {
  const node = tree.nodeAt(offset);
  const key = node === NO_NODE || tree.kind(node) === 'key' ? node : tree.keyOf(node);
  return key !== NO_NODE && tree.kind(key + 1) === 'string'
    ? decodeHint(tree.content(key), tree.content(key + 1))
    : undefined;
}

function heading(type: Type, bases: readonly Type[] = type.bases.slice(0, 1)): string {
  const isOwn = (type.declaration?.origins.length ?? 0) > 0;
  const namespace = isOwn && type.declaration ? namespaceOf(type.declaration.name) : '';
  const above = isOwn && bases.length > 0 ? ` : ${few(bases, shortNameOf, PART_OF_LINE, ', ')}` : '';
  return `**${text(type.shortName)}**${above}${namespace && ` · ${code(namespace)}`}`;
}

function descriptionOf(type: Type): string | undefined {
  return type.declaration?.description && text(type.declaration.description);
}

/** `isFollowed`: we have read what its converter does. */
function membersOf(type: Type, isFollowed = false): string | undefined {
  if (type.kind === 'enum') return few(type.members, ({ name }) => code(name), LINE, ' · ');
  if (type.kind !== 'class' || (type.converter && !isFollowed)) return undefined;
  const all = [...type.members.values()];
  // When they do not all fit, the type's own and its required ones tell most.
  const telling =
    all.length > MOST_IN_ORDER
      ? [...new Set([...type.requiredMembers, ...all.filter(({ owner }) => owner === type), ...all])]
      : all;
  return few(
    telling,
    ({ name, type: { shortName }, required }) => `${code(`${name}: ${shortName}`)}${required ? ' (required)' : ''}`,
    LINE,
    ' · ',
  );
}

function whyUnchecked(declared: Type, place: Place | undefined): string | undefined {
  const reader = place?.code;
  if (reader)
    return reader.unchecked === undefined
      ? `Read by ${text(reader.name)}`
      : `Not checked: ${sentence(reader.unchecked)}`;
  const type = underlying(declared);
  const reason = type.kind === 'unchecked' ? type.reason : type.kind === 'class' ? type.converter?.reason : undefined;
  return reason && `Not checked: ${sentence(reason)}`;
}

/** How the program would state what only the map says. */
function attributeFor(type: Type, place: Place): string | undefined {
  const entry = place.selector.entries.of(type).at(0);
  const registry = registryOf(place);
  const { knownTypes } = place.plan.serializer.hint;
  if (entry?.declaration.origin?.source !== 'map' || !registry || knownTypes === 'subtypes') return undefined;
  const attribute =
    knownTypes === 'own'
      ? `[JsonDerivedType(typeof(${type.shortName}), ${JSON.stringify(place.tagFor(type))})]`
      : `[KnownType(typeof(${type.shortName}))]`;
  const contract = Object.entries({
    Name: type.declaration?.contract?.name,
    Namespace: type.declaration?.contract?.namespace,
  }).filter(([, value]) => value !== undefined);
  const onType =
    knownTypes === 'scoped' && contract.length > 0
      ? ` and ${code(`[DataContract(${contract.map(([name, value]) => `${name} = ${JSON.stringify(value)}`).join(', ')})]`)} on ${text(localNameOf(type.shortName))}`
      : '';
  return `In C#, that is ${code(attribute)} on ${text(registry.shortName)}${onType}`;
}

async function declaredIn(origin: Origin | undefined, urlOf: UrlOf): Promise<string | undefined> {
  return origin && `Declared in ${await linkTo(origin, urlOf)}`;
}
