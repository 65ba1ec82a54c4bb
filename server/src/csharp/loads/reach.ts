// The files that declare what some load may build, or that take part in reading. It goes by names, and errs on the wide side.
import { groupBy, reachable } from '../../model/groups';
import type { Load, TypeName } from '../../model/program';
import type { World } from '../evaluation/world';
import { ownMembersOf, type TypeSymbol } from '../symbols/symbols';
import { matchesOf } from '../syntax/search';
import type { AttributeSyntax, TypePart, TypeSyntax } from '../syntax/syntax';
import { converterClasses } from './choices/converterClasses';

const NAME = /\b[A-Z]\w*/g;

export function filesReachedBy(loads: readonly Load[], { codebase, shared }: World): Set<string> {
  const { binder, types } = codebase;
  const byName = groupBy(binder.symbols.all, ({ parts }) => [parts[0].name]);
  const called = (names: readonly string[]): TypeSymbol[] => names.flatMap((name) => byName.get(name) ?? []);
  const scripts = new Set(loads.flatMap(({ script, origin }) => (script ? origin.uri : [])));
  // Code that reads JSON by hand may build any class that it names.
  const readers = [
    ...converterClasses(codebase).flatMap(({ symbol }) => symbol?.parts ?? []),
    ...codebase.files.flatMap(({ uri, types: parts }) => (scripts.has(uri) ? parts : [])),
  ];
  const starts = [
    ...loads.flatMap(({ root, wholeRoots = [] }) => [root, ...wholeRoots].flatMap(namesOfRoot)),
    ...readers.flatMap(({ file, span }) => matchesOf(file, NAME, span)),
  ];
  const held = reachable(called(starts), (symbol) => [
    ...types.descendantsOf(symbol),
    ...called(binder.ancestryOf(symbol).flatMap(namesHeldBy)),
  ]);
  const parts = [...held].flatMap((symbol) => binder.ancestryOf(symbol)).flatMap((symbol) => symbol.parts);
  return new Set([
    ...[...parts, ...readers, ...shared.registrations.registrars].map(({ file }) => file.uri),
    ...loads.flatMap(({ origin, caller }) => [origin.uri, caller.uri]),
  ]);
}

function namesOfRoot({ name, args }: TypeName): string[] {
  return [/(\w*)(?:`\d+)?$/.exec(name)?.[1] ?? name, ...args.flatMap(namesOfRoot)];
}

function namesHeldBy(symbol: TypeSymbol): string[] {
  const members = ownMembersOf(symbol)
    .map(({ member }) => member)
    .filter(({ modifiers }) => !modifiers.includes('static'));
  const ofPart = ({ bases, parameters = [], attributes }: TypePart): TypeSyntax[] => [
    ...bases.flatMap((base) => (base.kind === 'name' ? base.parts.flatMap(({ args }) => args) : [])),
    ...parameters.map(({ type }) => type),
    ...attributes.flatMap(typesGivenTo),
  ];
  return [
    ...symbol.parts.flatMap(ofPart),
    ...members.flatMap(({ type, attributes }) => [type, ...attributes.flatMap(typesGivenTo)]),
  ].flatMap(namesIn);
}

function typesGivenTo({ args }: AttributeSyntax): TypeSyntax[] {
  return args.flatMap(({ value }) => (value.kind === 'typeof' ? value.type : []));
}

function namesIn(type: TypeSyntax): string[] {
  if (type.kind === 'name') return type.parts.flatMap(({ name, args }) => [name, ...args.flatMap(namesIn)]);
  return type.kind === 'unknown' ? [] : namesIn(type.kind === 'array' ? type.element : type.inner);
}
