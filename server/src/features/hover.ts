// Says what the thing under the pointer becomes, briefly enough to take in at a glance.
import { spanInFile } from '../json/embedded';
import { NO_NODE, type JsonTree, type Span } from '../json/tree';
import { memoized } from '../model/groups';
import { capitalized, localNameOf } from '../model/names';
import { underlying, type Type } from '../model/types';
import type { Analysis } from '../resolver/analysis';
import { whyUncheckedAt } from '../resolver/coverage';
import type { Place } from '../resolver/plan/place';
import { reasonFor } from '../resolver/reason';
import type { Choice } from '../resolver/choice';
import { registryOf } from '../rules/fixes/declaring';
import { decodeHint } from '../serializers';
import { cursorAt, subjectAt, type Subject } from './cursor';
import { hoverInMap } from './hoverInMap';
import { code, few, LINE, lines, PART_OF_LINE, phrase, sentence, text, type Line } from './markdown';
import { decidedAt, describeDoubt, describeLoad, linkTo, linkToLine, type UrlOf } from './provenance';
import { tagsToWrite } from './tagsToWrite';
import { declaredIn, descriptionOf, heading, membersOf, shortNameOf } from './typeSummary';
import { faultOfKey, unmarkedFault } from './unmarkedFault';

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

export type { UrlOf };

/** What is said of one subject. `unchecked` is set where the subject itself knows why it is not checked. */
interface Account {
  /** The answer, and what to type. */
  readonly first: readonly Line[];
  readonly unchecked?: string;
  /** Where it comes from. */
  readonly last: readonly Line[];
}

export async function hover(analysis: Analysis, offset: number, urlOf: UrlOf): Promise<Hover | undefined> {
  if (analysis.kind === 'map') return hoverInMap(analysis, offset, urlOf);
  if (analysis.kind !== 'bound')
    return hoverOverHint(
      analysis.tree,
      offset,
      'Not checked: no type map binds this file, and no C# is known to load it',
    );
  const cursor = cursorAt(analysis, offset);
  const subject = subjectAt(cursor);
  const { tree, resolution } = analysis;
  const node = tree.nodeAt(offset);
  const around = notChecked(whyUncheckedAt(resolution, tree.kind(node) === 'key' ? node + 1 : node));
  if (!subject) {
    const key = cursor.tree.kind(cursor.node) === 'key' ? cursor.node : undefined;
    const dropped = key && unmarkedFault(faultOfKey(analysis, cursor.resolution, key), analysis, offset);
    if (dropped) return { span: spanInFile(cursor.tree, cursor.tree.span(key)), markdown: dropped };
    const isWord = tree.kind(node) !== 'object' && tree.kind(node) !== 'array';
    const plain = around && isWord ? { span: tree.span(node), markdown: around } : undefined;
    return hoverOverHint(tree, offset, around ?? 'The serializer does not read it here') ?? plain;
  }
  const choice = subject.kind === 'choice' ? subject.choice : undefined;
  const { first, unchecked, last } = await accountOf(subject, urlOf);
  const plan = choice?.place.plan ?? analysis.binding.plan;
  const isFaulty = choice?.type === null && hasFault(choice);
  const fault = isFaulty && unmarkedFault(choice.problem ?? choice.refusal, analysis, offset);
  const caveat = describeDoubt(plan) ?? unchecked ?? (!isFaulty && around);
  return {
    span: spanInFile(subject.tree, subject.span),
    markdown: lines(fault, ...first, caveat, ...last, await describeLoad(analysis, urlOf)),
  };
}

async function accountOf(subject: Subject, urlOf: UrlOf): Promise<Account> {
  switch (subject.kind) {
    case 'choice':
      return describeChoice(subject.choice, urlOf);
    case 'member':
      return describeMember(subject, urlOf);
    case 'enum':
      return describeEnumValue(subject, urlOf);
    case 'value':
      return {
        first: [code(subject.type.shortName), readerOf(subject.place)],
        unchecked: whyUnchecked(subject.type, subject.place),
        last: [],
      };
  }
}

function hasFault({ problem, refusal }: Choice): boolean {
  const fault = problem ?? refusal;
  return fault !== undefined && fault.effect !== 'unsure';
}

function notChecked(reason: string | undefined, what = 'Not'): string | undefined {
  return reason && `${what} checked: ${sentence(reason)}`;
}

async function describeChoice(choice: Choice, urlOf: UrlOf): Promise<Account> {
  const { type, declared, unchecked, evidence, by, code: read } = choice;
  const place = evidence?.place ?? choice.place;
  const { title } = place.plan.serializer;
  const shown = type ?? underlying(declared);
  const toWrite = tagsToWrite(choice);
  const arm = by === 'code' && !read?.isGuess ? decidedAt(choice) : undefined;
  const where = await declaredIn(shown.declaration?.origins[0], urlOf);
  if (!type) {
    const isOpen = unchecked !== undefined && !hasFault(choice);
    const expected = `${isOpen ? 'Declared as' : 'Expected'} ${heading(declared)}`;
    // The diagnostic says what is wrong, and the editor shows it in the same hover.
    const reason = !toWrite && !isOpen && phrase(reasonFor(choice));
    const chooser = arm && read && !isOpen && `read by ${text(read.reader.name)} (${await linkToLine(arm, urlOf)})`;
    const first = [expected, reason, toWrite];
    return { first, unchecked: isOpen ? notChecked(unchecked) : undefined, last: [footer(where, chooser)] };
  }
  const reason =
    phrase(reasonFor(choice)) +
    (evidence?.by === 'hint' && !title.startsWith('the ') ? ` (${title})` : '') +
    (arm ? ` (${await linkToLine(arm, urlOf)})` : '');
  const isAlone = toWrite !== undefined || by === 'reference' || (place.selector.isInherited && type === place.type);
  const others = isAlone ? [] : allowedBeside(place, type);
  const hasMembers = type.kind === 'class' && !type.converter && !read?.isGuess;
  return {
    first: [
      heading(type),
      reason,
      toWrite,
      descriptionOf(type),
      membersOf(type, read !== undefined && unchecked === undefined),
    ],
    unchecked: notChecked(unchecked, hasMembers ? 'Other members are not' : read?.isGuess ? 'Only typos are' : 'Not'),
    last: [
      by === 'hint' && attributeFor(type, place),
      footer(where, others.length > 0 && `also allowed here: ${few(others, shortNameOf, PART_OF_LINE, ', ')}`),
    ],
  };
}

function footer(...parts: readonly Line[]): string {
  return capitalized(parts.filter((part) => part).join(' · '));
}

const typesAllowedIn = memoized((place: Place) => [...new Set(place.candidates.map(({ type }) => type))]);

function allowedBeside(place: Place, type: Type | null): readonly Type[] {
  const all = typesAllowedIn(place);
  const position = type ? all.indexOf(type) : -1;
  return position < 0 ? all : all.toSpliced(position, 1);
}

async function describeMember({ member, place, readAs }: Subject & { kind: 'member' }, urlOf: UrlOf): Promise<Account> {
  const { name, type, required, owner, declaration } = member;
  const inner = underlying(type);
  const where = declaration.origin && `, in ${await linkTo(declaration.origin, urlOf)}`;
  return {
    first: [
      `${code(`${name}: ${type.shortName}`)}${required ? ' (required)' : ''}`,
      readAs && `Read here as **${text(readAs.shortName)}**`,
      declaration.description && sentence(declaration.description),
      inner.kind === 'enum' && membersOf(inner),
      readerOf(place),
    ],
    unchecked: readAs ? undefined : whyUnchecked(type, place),
    last: [`Declared by ${text(owner.shortName)}${where ?? ''}`],
  };
}

async function describeEnumValue({ type, members }: Subject & { kind: 'enum' }, urlOf: UrlOf): Promise<Account> {
  const others = type.members.filter((each) => !members.includes(each));
  const names = members.map(({ name, codeName = name }) => `${type.shortName}.${codeName}`).join(' | ');
  const number = members.reduce((sum, { value }) => sum | value, 0n);
  const list = few(others, ({ name, value }) => `${code(name)} = ${value}`, 2 * LINE, ' · ');
  return {
    first: [
      members.length > 0 ? `**${text(names)}** = ${number}` : `Expected ${heading(type)}`,
      ...members.map(({ description }) => description && sentence(description)),
      others.length > 0 && `${members.length > 0 ? 'Other values' : 'Values'}: ${list}`,
    ],
    last: [await declaredIn(type.declaration.origins[0], urlOf)],
  };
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
  const style = serializer.title.startsWith('the ') ? 'A type hint' : `A type hint as ${serializer.title} writes it`;
  return {
    span: tree.span(tree.nodeAt(offset)),
    markdown: lines([`**${text(shortName)}**`, ...parts].join(' · '), style, note),
  };
}

export function hintAt(tree: JsonTree, offset: number): ReturnType<typeof decodeHint> {
  const node = tree.nodeAt(offset);
  const key = node === NO_NODE || tree.kind(node) === 'key' ? node : tree.keyOf(node);
  return key !== NO_NODE && tree.kind(key + 1) === 'string'
    ? decodeHint(tree.content(key), tree.content(key + 1))
    : undefined;
}

function readerOf(place: Place | undefined): string | undefined {
  return place?.code && place.code.unchecked === undefined ? `Read by ${text(place.code.name)}` : undefined;
}

function whyUnchecked(declared: Type, place: Place | undefined): string | undefined {
  if (place?.code) return notChecked(place.code.unchecked);
  const type = underlying(declared);
  return notChecked(
    type.kind === 'unchecked' ? type.reason : type.kind === 'class' ? type.converter?.reason : undefined,
  );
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
