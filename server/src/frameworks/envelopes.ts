// Classes that stand for what a framework wraps values in. Each has a dash in its name, so that no class is its namesake.
import type { MemberDeclaration, TypeDeclaration } from '../model/declaration';
import type { TypeName } from '../model/program';
import { named, type TypeExpression } from '../model/typeExpression';
import { originAt } from '../csharp/evaluation/values/unknowns';
import type { CodePlace, TypeValue } from '../csharp/evaluation/values/values';
import type { World } from '../csharp/evaluation/world';

const ANY: TypeExpression = { kind: 'unchecked', name: 'any', reason: 'the framework reads it itself' };

export function expressionOf({ codebase }: World, type: TypeValue): TypeExpression {
  return asExpression(codebase.types.nameOf(type));
}

function asExpression({ name, args, uri, elsewhere }: TypeName): TypeExpression {
  const [inner = ANY] = args.map(asExpression);
  if (name === '[]') return { kind: 'array', element: inner };
  if (name === '?') return { kind: 'nullable', inner };
  return { kind: 'name', name, args: args.map(asExpression), foreign: uri === undefined && name !== 'any', elsewhere };
}

/** `owner` is the service, hub or message that it belongs to. */
export function nameUnder({ codebase }: World, owner: TypeValue, name: string): string {
  return `${codebase.types.nameOf(owner).name.replaceAll('+', '.')}.${name}`;
}

export function envelope(
  name: string,
  place: CodePlace,
  members: Iterable<readonly [string, TypeExpression]>,
  more: Partial<TypeDeclaration> = {},
): TypeDeclaration {
  const declared = Array.from(members, ([key, type]): MemberDeclaration => ({ name: key, type }));
  return { name, typeParameters: [], origins: [originAt(place)], members: declared, ...more };
}

/** Members whose values are the framework's own business. */
export function ownKeys(keys: string): [string, TypeExpression][] {
  return keys.split(' ').map((key) => [key, ANY]);
}

/** An array that holds a method's arguments in their order. */
export function argumentList(name: string, place: CodePlace, positions: readonly TypeExpression[]): TypeDeclaration {
  return envelope(name, place, [], {
    extends: [{ ...named('System.Collections.Generic.List', ANY), foreign: true }],
    positions,
  });
}
