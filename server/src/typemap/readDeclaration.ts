// Reads the entries under a map's `types`.
import { NO_NODE, type JsonNode } from '../json/tree';
import {
  RESOLVE_BY,
  type EnumDeclaration,
  type KnownTypeDeclaration,
  type MemberDeclaration,
  type Tag,
  type TypeDeclaration,
} from '../model/declaration';
import { parseTypeExpression } from '../model/typeExpression';
import type { TypeReference } from './typeMap';
import type { ValueReading } from './valueReading';

const INTEGER_TYPES = ['byte', 'sbyte', 'short', 'ushort', 'int', 'uint', 'long', 'ulong'];

type Heading = Pick<TypeDeclaration, 'name' | 'typeParameters' | 'arities' | 'origins'>;

export function readDeclaration(reading: ValueReading, key: JsonNode, value: JsonNode): TypeDeclaration | undefined {
  const heading = readHeading(reading, key);
  if (!heading) return undefined;
  if (reading.tree.kind(value) !== 'object') return { ...heading, writtenAs: reading.expression(value, heading) };
  const fields = reading.fields(value, 'a key of a type', {
    extends: (node) => reading.list(node, (base) => reading.expression(base, heading)),
    abstract: reading.boolean,
    valueType: reading.boolean,
    description: reading.string,
    members: (node) =>
      reading.entries(node, (name, memberKey, member) => readMember(reading, name, memberKey, member, heading)),
    open: reading.boolean,
    enum: (node) => readEnum(reading, node),
    flags: reading.boolean,
    underlying: (node) => reading.oneOf(node, INTEGER_TYPES, 'an integer type'),
    readsNames: reading.boolean,
    knownTypes: (node) => readKnownTypes(reading, node, heading),
    resolveBy: (node) => reading.oneOf(node, RESOLVE_BY, 'a way to resolve'),
    discriminator: reading.string,
    tieBreak: (node) => reading.oneOf(node, ['exact', 'first'] as const, 'a tie break'),
    fallback: (node) => reading.expression(node, heading),
    contract: (node) =>
      reading.fields(node, 'a key of a contract', { name: reading.string, namespace: reading.string }),
    assembly: reading.string,
    aliases: reading.strings,
    formerNames: reading.strings,
  });
  const { flags, underlying, readsNames, valueType, ...stated } = fields;
  const enumKeys = Object.entries({ flags, underlying, readsNames }).filter(([, given]) => given !== undefined);
  if (stated.enum) stated.enum = { ...stated.enum, ...Object.fromEntries(enumKeys) };
  else
    for (const [name] of enumKeys)
      reading.report(reading.tree.span(reading.tree.findKey(value, name)), `"${name}" needs an "enum" beside it.`);
  return { ...heading, ...stated, ...(valueType !== undefined && { isValueType: valueType }) };
}

export function readKnownTypes(
  reading: ValueReading,
  node: JsonNode,
  from?: TypeReference['from'],
): KnownTypeDeclaration[] {
  const { tree } = reading;
  return reading.list(node, (entry) => {
    if (tree.kind(entry) !== 'object') return { type: reading.expression(entry, from), origin: reading.origin(entry) };
    const { type, ...choice } = reading.fields(entry, 'a key of a known type', {
      type: (value) => reading.expression(value, from),
      tag: (value) => readTag(reading, value),
      when: reading.string,
    });
    if (!type) return reading.report(tree.span(entry), 'A known type needs a "type".');
    const tagKey = tree.findKey(entry, 'tag');
    const named = tagKey === NO_NODE ? tree.findKey(entry, 'type') : tagKey;
    return { type, ...choice, origin: reading.origin(tree.valueOf(named)) };
  });
}

/** Reads `Ns.Outer<T>+Inner<U>`. */
function readHeading(reading: ValueReading, key: JsonNode): Heading | undefined {
  const written = reading.tree.content(key);
  const names: string[] = [];
  const parameterLists: string[][] = [];
  for (const part of written.split('+')) {
    const parsed = parseTypeExpression(part);
    const head = parsed.error === undefined && parsed.expression.kind === 'name' ? parsed.expression : undefined;
    const parameters = head?.args.flatMap((arg) => (arg.kind === 'name' && arg.args.length === 0 ? [arg.name] : []));
    if (!head || parameters?.length !== head.args.length) {
      return reading.report(
        reading.tree.span(key),
        `${JSON.stringify(written)} is not a type name, such as Ns.Person or Ns.Box<T>.`,
      );
    }
    names.push(head.name);
    parameterLists.push(parameters);
  }
  const typeParameters = parameterLists.flat();
  const nesting =
    names.length > 1 && typeParameters.length > 0 ? { arities: parameterLists.map((list) => list.length) } : {};
  return { name: names.join('+'), typeParameters, ...nesting, origins: [reading.origin(key)] };
}

function readMember(
  reading: ValueReading,
  name: string,
  key: JsonNode,
  value: JsonNode,
  from: Heading,
): MemberDeclaration {
  const origin = reading.origin(key);
  if (reading.tree.kind(value) !== 'object') return { name, origin, type: reading.expression(value, from) };
  const fields = reading.fields(value, 'a key of a member', {
    type: (node) => reading.expression(node, from),
    required: reading.boolean,
    rejectsNull: reading.boolean,
    ignored: (node) => (reading.boolean(node) ? 'the map marks it as ignored' : undefined),
    description: reading.string,
  });
  return { name, origin, type: TYPE_NOT_STATED, ...fields };
}

/** Lets an entry mark a member from the sources as required without repeating its type. */
export const TYPE_NOT_STATED = { kind: 'unchecked', name: 'any', reason: 'the map gives it no type' } as const;

function readTag(reading: ValueReading, node: JsonNode): Tag | undefined {
  const { tree } = reading;
  if (tree.kind(node) === 'number') return Number(tree.source(node));
  if (tree.kind(node) === 'boolean') return tree.source(node) === 'true';
  return reading.is(node, 'string', 'a string, a number, true or false') ? tree.content(node) : undefined;
}

function readEnum(reading: ValueReading, node: JsonNode): EnumDeclaration {
  const { tree } = reading;
  if (tree.kind(node) !== 'object')
    return { members: reading.strings(node).map((name, index) => ({ name, value: BigInt(index) })) };
  const members = reading.entries(node, (name, _, value) =>
    /^-?\d+$/.test(tree.source(value))
      ? { name, value: BigInt(tree.source(value)) }
      : reading.report(tree.span(value), 'Expected a whole number.'),
  );
  const fits = (bits: number): boolean => members.every(({ value }) => BigInt.asIntN(bits, value) === value);
  return fits(32) ? { members } : { members, underlying: fits(64) ? 'long' : 'ulong' };
}
