// The types that a generic repository or client is used with.
import type { Found } from '../csharp/evaluation/codebase';
import { referencesTo } from '../csharp/evaluation/references';
import type { TypeArguments } from '../csharp/evaluation/values/types';
import type { TypeValue } from '../csharp/evaluation/values/values';
import type { World } from '../csharp/evaluation/world';
import { siteOf, typeParametersOf, type Site, type TypeSymbol } from '../csharp/symbols/symbols';
import type { NamePart, TypeSyntax } from '../csharp/syntax/syntax';
import { FRAMEWORK_LIMITS } from './limits';
import { imports, typeAt } from './sites';

/** A type that a member writes, once for each use that fills in its type parameters. */
export function typesMeant(world: World, found: Found, written: TypeSyntax, height = 0): TypeValue[] {
  const { codebase } = world;
  const { member, owner } = found;
  const names = partsIn(written).map(({ name }) => name);
  const isNamed = (parameters: readonly string[] = []): boolean => parameters.some((name) => names.includes(name));
  const scopes =
    height >= FRAMEWORK_LIMITS.callers
      ? []
      : isNamed(member.code?.typeParameters)
        ? scopesOfMethod(world, found, height)
        : owner?.symbol && isNamed(typeParametersOf(owner.symbol.parts[0]))
          ? usesOfClass(world, owner.symbol).map((type) => codebase.types.argumentsOf(type))
          : [new Map()];
  const types = scopes
    .slice(0, FRAMEWORK_LIMITS.instantiations)
    .map((scope) => codebase.types.resolve(written, codebase.siteOf(found), scope));
  return [...new Set(types)];
}

/** Only one type parameter is followed, as a client's method is told one type to read. */
function scopesOfMethod(world: World, found: Found, height: number): TypeArguments[] {
  const { typeParameters = [], parameters = [] } = found.member.code ?? {};
  return referencesTo(world, found).flatMap(({ node, parent, from }) => {
    if (!('typeArgs' in node) || parent?.node.kind !== 'call' || !isInScope(world, found, from)) return [];
    const { args } = parent.node;
    const columns = typeParameters.map((name, index) => {
      if (node.typeArgs[index]) return typesMeant(world, from, node.typeArgs[index], height + 1);
      const given = args[parameters.findIndex(({ type }) => type?.kind === 'name' && type.parts[0].name === name)];
      return [given && typeAt(world, { found: from, path: [node] }, given.value)].flatMap((type) => type ?? []);
    });
    const rows = Math.max(...columns.map(({ length }) => length));
    return Array.from(
      { length: columns.every(({ length }) => length === rows || length === 1) ? rows : 0 },
      (_, row) => new Map(typeParameters.map((name, index) => [name, columns[index].at(row) ?? columns[index][0]])),
    );
  });
}

/** An extension method is found by its name alone, and namesakes for other stores are common. */
function isInScope(world: World, { member, part }: Found, caller: Found): boolean {
  if (!part || !member.code?.parameters[0]?.modifiers.includes('this')) return true;
  const { name } = part.namespace;
  const isInside = name === '' || `${caller.part?.namespace.name}.`.startsWith(`${name}.`);
  return isInside || imports(world, caller.file, new RegExp(`^${name.replaceAll('.', '\\.')}$`));
}

/** As a base, or written out under its own name or that of a generic interface that it implements. */
function usesOfClass({ codebase }: World, symbol: TypeSymbol): TypeValue[] {
  const { types } = codebase;
  const arity = typeParametersOf(symbol.parts[0]).length;
  const inherited = types
    .descendantsOf(symbol)
    .flatMap((heir) => types.ancestryOf(types.of(heir)).filter((base) => base.symbol === symbol));
  const holders = types.ancestryOf(types.of(symbol)).filter((each) => each.symbol);
  const written = holders.flatMap(({ name }) => {
    const usesIn = (data: object, site: Site): TypeValue[] =>
      partsIn(data)
        .filter((part) => part.name === name && part.args.length === arity)
        .map(({ args }) =>
          types.of(
            symbol,
            args.map((arg) => types.resolve(arg, site, new Map())),
          ),
        );
    const files = codebase.filesWith(name);
    const members = codebase.membersMatching(files, new RegExp(`\\b${name}\\s*<`, 'g'));
    return [
      ...members.flatMap((placed) => usesIn(placed.member, codebase.siteOf(placed))),
      ...files.flatMap((file) => file.types).flatMap((part) => usesIn(part.primary?.parameters ?? [], siteOf(part))),
    ];
  });
  return [...inherited, ...written].filter(({ open }) => !open);
}

/** The parts of all the names of types in some plain data. */
function partsIn(data: unknown): NamePart[] {
  if (typeof data !== 'object' || data === null) return [];
  const inner = Object.values(data).flatMap(partsIn);
  return 'name' in data && 'args' in data && !('span' in data) ? [data as NamePart, ...inner] : inner;
}
