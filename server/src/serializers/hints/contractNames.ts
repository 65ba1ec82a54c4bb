// The data contract name and namespace of a type, as .NET works them out.
import { createHash } from 'node:crypto';
import { asBuiltIn } from '../../model/builtIns';
import type { TypeDeclaration } from '../../model/declaration';
import { limits } from '../../model/limits';
import { localNameOf, namespaceOf } from '../../model/names';
import type { PrimitiveName, Type } from '../../model/types';
import { isInterface } from './interfaces';

export interface Contract {
  readonly name: string;
  readonly namespace: string;
}

export const DEFAULT_NAMESPACE = 'http://schemas.datacontract.org/2004/07/';
const SCHEMA = 'http://www.w3.org/2001/XMLSchema';
const SERIALIZATION = 'http://schemas.microsoft.com/2003/10/Serialization/';
const ARRAYS = `${SERIALIZATION}Arrays`;
const ANY_TYPE: Contract = { name: 'anyType', namespace: SCHEMA };

const SCHEMA_NAMES: Partial<Record<PrimitiveName, string>> = {
  string: 'string',
  bool: 'boolean',
  byte: 'unsignedByte',
  sbyte: 'byte',
  short: 'short',
  ushort: 'unsignedShort',
  int: 'int',
  uint: 'unsignedInt',
  long: 'long',
  ulong: 'unsignedLong',
  float: 'float',
  double: 'double',
  decimal: 'decimal',
  DateTime: 'dateTime',
  Uri: 'anyURI',
  'byte[]': 'base64Binary',
};
const SERIALIZATION_NAMES: Partial<Record<PrimitiveName, string>> = {
  char: 'char',
  Guid: 'guid',
  TimeSpan: 'duration',
  DateOnly: 'dateOnly',
  TimeOnly: 'timeOnly',
};

const contracts = new WeakMap<Type, Contract | undefined>();

/** Undefined when a part of the name lies in code that we cannot see. */
export function contractOf(type: Type): Contract | undefined {
  if (!contracts.has(type)) contracts.set(type, workOut(type, 0));
  return contracts.get(type);
}

function workOut(type: Type, depth: number): Contract | undefined {
  if (depth > limits.genericDepth) return undefined;
  const inner = (each: Type): Contract | undefined => workOut(each, depth + 1);
  const { declaration } = type;
  if (type.kind === 'primitive') {
    const [schemaName, otherName] = [SCHEMA_NAMES[type.name], SERIALIZATION_NAMES[type.name]];
    if (schemaName) return { name: schemaName, namespace: SCHEMA };
    if (otherName) return { name: otherName, namespace: SERIALIZATION };
  }
  if (type.kind === 'nullable') return generic('Nullable', `${DEFAULT_NAMESPACE}System`, [inner(type.inner)]);
  const hasOwnContract = declaration?.contract !== undefined && !asBuiltIn(declaration);
  if (type.kind === 'list' && !hasOwnContract) {
    const element = inner(type.element);
    return element && { name: `ArrayOf${element.name}`, namespace: isBuiltIn(element) ? ARRAYS : element.namespace };
  }
  if (type.kind === 'dictionary' && !hasOwnContract)
    return generic('ArrayOfKeyValue', ARRAYS, [inner(type.key), inner(type.value)]);
  if (type.kind === 'object' || isInterface(type)) return ANY_TYPE;
  return declaration && declaredContract(declaration, type.args.map(inner));
}

export function contractNamespaceOf(declaration: TypeDeclaration): string {
  return (
    declaration.contract?.namespace ??
    DEFAULT_NAMESPACE + encodeURI(namespaceOf(declaration.name).replace(/\p{Cs}/gu, ''))
  );
}

/** What every contract name of a generic type starts with. */
export function genericPrefixOf(declaration: TypeDeclaration): string {
  return declaration.contract?.name?.split('{')[0] ?? `${defaultName(declaration)}Of`;
}

function declaredContract(declaration: TypeDeclaration, args: readonly (Contract | undefined)[]): Contract | undefined {
  const namespace = contractNamespaceOf(declaration);
  const stated = declaration.contract?.name;
  if (args.length === 0) return { name: encodeName(stated ?? defaultName(declaration)), namespace };
  const parts = declaration.name.split('+');
  const counts = declaration.arities ?? parts.map((_, index) => (index === parts.length - 1 ? args.length : 0));
  if (stated === undefined) return generic(defaultName(declaration), namespace, args, counts);
  const known = args.filter((arg) => arg !== undefined);
  if (known.length < args.length) return undefined;
  const name = stated.replace(/\{(#|\d+)\}/g, (_, slot: string) =>
    slot === '#' ? digest(known, counts) : (known[Number(slot)]?.name ?? ''),
  );
  return { name: encodeName(name), namespace };
}

function generic(
  stem: string,
  namespace: string,
  args: readonly (Contract | undefined)[],
  counts: readonly number[] = [args.length],
): Contract | undefined {
  const known = args.filter((arg) => arg !== undefined);
  if (known.length < args.length) return undefined;
  return { name: encodeName(`${stem}Of${known.map((arg) => arg.name).join('')}${digest(known, counts)}`), namespace };
}

function defaultName(declaration: TypeDeclaration): string {
  return localNameOf(declaration.name).replaceAll('+', '.');
}

/** Keeps apart generic types whose arguments differ only in namespace. Empty when none is due. */
function digest(args: readonly Contract[], counts: readonly number[]): string {
  if (counts.length === 1 && args.every(isBuiltIn)) return '';
  const text = [...counts.toReversed(), ...args.map((arg) => arg.namespace)].map((part) => ` ${part}`).join('');
  return createHash('md5')
    .update(text)
    .digest()
    .subarray(0, 6)
    .toString('base64')
    .replaceAll('/', '_S')
    .replaceAll('+', '_P');
}

function isBuiltIn(contract: Contract): boolean {
  return contract.namespace === SCHEMA || contract.namespace === SERIALIZATION;
}

/** A contract name is an XML name, so other characters are encoded. */
function encodeName(name: string): string {
  return name.replace(/^[^\p{L}_]|[^\p{L}\p{Nd}\p{M}_.-]/gu, (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return `_x${code.padStart(code.length > 4 ? 8 : 4, '0')}_`;
  });
}
