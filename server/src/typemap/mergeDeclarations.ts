// Lays a map's entries over the types that its sources declare.
import type { CompiledTypes } from '../model/compiledTypes';
import type { MemberDeclaration, TypeDeclaration } from '../model/declaration';
import { groupBy } from '../model/groups';
import { localNameOf, simpleNameOf } from '../model/names';
import { spelledOut } from '../model/spelledOut';
import { formatTypeExpression, type TypeExpression } from '../model/typeExpression';
import { TYPE_NOT_STATED } from './readDeclaration';

export function mergeDeclarations(
  fromSources: readonly TypeDeclaration[],
  fromMap: readonly TypeDeclaration[],
  compiled?: CompiledTypes,
): TypeDeclaration[] {
  if (fromMap.length === 0) return [...fromSources];
  const bySimpleName = groupBy(fromSources, ({ name }) => [simpleNameOf(name)]);
  const adjusted = new Map<TypeDeclaration, TypeDeclaration>();
  const added: TypeDeclaration[] = [];
  for (const entry of fromMap) {
    const own = targetsOf(entry, bySimpleName.get(simpleNameOf(entry.name)) ?? []);
    const targets = own.length > 0 || !compiled ? own : targetsOf(entry, compiledNamesakes(entry, compiled));
    for (const target of targets) adjusted.set(target, adjust(adjusted.get(target) ?? target, entry));
    if (targets.length === 0) added.push(entry);
  }
  const all = new Set([...fromSources, ...adjusted.keys()]);
  return [...[...all].map((declaration) => adjusted.get(declaration) ?? declaration), ...added];
}

/** A short name could meet a namesake in any package by chance, so it counts only in the assemblies that the map lists. */
function compiledNamesakes(
  { name, typeParameters }: TypeDeclaration,
  compiled: CompiledTypes,
): readonly TypeDeclaration[] {
  const exact = name.includes('.') ? compiled.withFullName(name, typeParameters.length) : undefined;
  return exact ? [exact] : compiled.withSimpleName(simpleNameOf(name), 'listed');
}

function targetsOf(entry: TypeDeclaration, namesakes: readonly TypeDeclaration[]): TypeDeclaration[] {
  const alike = namesakes.filter((declaration) => declaration.typeParameters.length === entry.typeParameters.length);
  const exact = alike.filter((declaration) => declaration.name === entry.name);
  const short = alike.filter((declaration) =>
    [localNameOf(declaration.name), simpleNameOf(declaration.name)].includes(entry.name),
  );
  return exact.length > 0 ? exact : short.length === 1 ? short : [];
}

function adjust(source: TypeDeclaration, written: TypeDeclaration): TypeDeclaration {
  const entry = withParameters(written, source.typeParameters);
  const saysHowToRead =
    entry.members ?? entry.knownTypes ?? entry.resolveBy ?? entry.discriminator ?? entry.enum ?? entry.writtenAs;
  const restated = new Set(entry.knownTypes?.map((known) => knownTypeName(known.type)));
  return {
    ...spelledOut(source),
    ...entry,
    name: source.name,
    arities: source.arities,
    origins: [...source.origins, ...entry.origins],
    contract: entry.contract ? { ...source.contract, ...entry.contract } : source.contract,
    members: mergeMembers(source.members ?? [], entry.members ?? []),
    knownTypes: [
      // An entry that gives a tag replaces one from source that had none.
      ...(source.knownTypes ?? []).filter(
        (known) => known.tag !== undefined || !restated.has(knownTypeName(known.type)),
      ),
      ...(entry.knownTypes ?? []),
    ],
    aliases: [...(source.aliases ?? []), ...(entry.aliases ?? [])],
    // A converter may take any JSON at all, until the map says what it takes.
    converter: saysHowToRead === undefined ? source.converter : undefined,
    isRestated: source.isRestated || (saysHowToRead ?? entry.extends ?? entry.fallback) !== undefined,
    moreKnownTypes: entry.knownTypes ? undefined : source.moreKnownTypes,
  };
}

function knownTypeName(type: TypeExpression): string {
  return type.kind === 'name' && type.args.length === 0 ? simpleNameOf(type.name) : formatTypeExpression(type);
}

function mergeMembers(
  fromSource: readonly MemberDeclaration[],
  fromMap: readonly MemberDeclaration[],
): MemberDeclaration[] {
  const members = new Map(fromSource.map((member) => [member.codeName ?? member.name, member]));
  for (const stated of fromMap) {
    const namesakes = fromSource.filter((member) => member.name === stated.name);
    const original = namesakes.find((member) => !member.ignored) ?? namesakes.at(0);
    const type = original && stated.type === TYPE_NOT_STATED ? original.type : stated.type;
    const codeName = original?.codeName ?? (original || !members.has(stated.name) ? stated.name : `map:${stated.name}`);
    members.set(codeName, {
      ...original,
      ...stated,
      type,
      codeName,
      ignored: stated.ignored,
      origin: original?.origin ?? stated.origin,
    });
  }
  return [...members.values()];
}

/** The map may call a type parameter `T` where the source calls it `TItem`. */
function withParameters(entry: TypeDeclaration, typeParameters: readonly string[]): TypeDeclaration {
  if (entry.typeParameters.every((name, index) => name === typeParameters[index])) return entry;
  const rename = (expression: TypeExpression): TypeExpression => {
    switch (expression.kind) {
      case 'name':
        return {
          ...expression,
          name: typeParameters[entry.typeParameters.indexOf(expression.name)] ?? expression.name,
          args: expression.args.map(rename),
        };
      case 'array':
        return { kind: 'array', element: rename(expression.element) };
      case 'nullable':
        return { kind: 'nullable', inner: rename(expression.inner) };
      case 'union':
        return { kind: 'union', options: expression.options.map(rename) };
      case 'unchecked':
        return expression;
    }
  };
  return {
    ...entry,
    typeParameters,
    ...(entry.writtenAs && { writtenAs: rename(entry.writtenAs) }),
    ...(entry.fallback && { fallback: rename(entry.fallback) }),
    ...(entry.extends && { extends: entry.extends.map(rename) }),
    ...(entry.members && { members: entry.members.map((member) => ({ ...member, type: rename(member.type) })) }),
    ...(entry.knownTypes && { knownTypes: entry.knownTypes.map((known) => ({ ...known, type: rename(known.type) })) }),
  };
}
