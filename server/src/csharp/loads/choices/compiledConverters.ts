// Converters in compiled assemblies. Their code is not read, so a value that one may take has only a presumed class.
import type { Reference } from '../../../assemblies/library';
import { isOutlineUri } from '../../../model/assemblyDisk';
import { memoized, reachable } from '../../../model/groups';
import { simpleNameOf } from '../../../model/names';
import type { CodeReader, MemberConverter, TypeName } from '../../../model/program';
import type { TypeExpression } from '../../../model/typeExpression';
import { lineageOf, underlying, type Member, type Type } from '../../../model/types';
import { withAssemblies } from '../../symbols/assemblyBinder';
import type { Binder } from '../../symbols/binder';
import { isCompiled, type CompiledSymbol, type CompiledSymbols } from '../../symbols/compiledSymbols';
import { fullNameOf, hasModifier, ownMembersOf, siteOf } from '../../symbols/symbols';
import { uncheckedReader } from './converterReader';
import type { Host } from './host';

/** For a type on which the source has no converter. */
export function compiledReaderFor(host: Host, declared: Type): CodeReader | undefined {
  const type = underlying(declared);
  const binder = withAssemblies(host.world.codebase.binder);
  const lineage = lineageOf(type).flatMap((each) => symbolOf(binder, each) ?? []);
  const { compiled } = lineage.length > 0 ? binder.symbols : { compiled: undefined };
  if (!compiled || !host.api.converters?.bases) return undefined;
  const spot = type.kind === 'class' ? type.converter : undefined;
  if (spot && 'isConverter' in spot) return uncheckedReader(spot.reason.replace(/ reads it$/, ''), spot.reason);
  const inSettings = host.listed.flatMap(({ value }) =>
    value.kind === 'instance' ? (value.type.compiled?.() ?? []) : [],
  );
  // With no load in sight, the compiled program presumably adds those that no attribute names.
  const holders = host.isAssumed
    ? lineage.flatMap(({ compiled: { reference } }) => compiled.library.usersOf(reference))
    : [];
  const loose = [...new Set(holders)].flatMap((holder) => looseIn(host)(holder));
  const name = [...inSettings, ...loose].find((each) => mayRead(binder, each, type, lineage))?.parts[0].name;
  return name === undefined ? undefined : uncheckedReader(name, `${name} may read it, and its code is compiled`);
}

/** For a compiled member that its declaration leaves unchecked. */
export function compiledConverterOn(host: Host, { owner, declaration }: Member): MemberConverter | undefined {
  const binder = withAssemblies(host.world.codebase.binder);
  const { origin, type } = declaration;
  const name = type.kind === 'unchecked' ? /^(\w+) reads it$/.exec(type.reason)?.[1] : undefined;
  const owned = binder.symbols.compiled
    ?.declaredIn(origin?.uri ?? '')
    .flatMap(ownMembersOf)
    .find(({ member }) => member.nameSpan.start === origin?.start);
  if (name === undefined || !owned || owner.args.length > 0) return undefined;
  const declared = nameOf(binder, binder.expressionOf(owned.member.type, siteOf(owned.part)));
  return { type: declared, reader: uncheckedReader(name, `${name} reads it`), isForItems: false };
}

function symbolOf({ symbols }: Binder, { declaration }: Type): CompiledSymbol | undefined {
  const origin = declaration?.origins[0];
  return origin && isOutlineUri(origin.uri)
    ? symbols.compiled?.declaredIn(origin.uri).find(({ parts }) => parts[0].nameSpan.start === origin.start)
    : undefined;
}

/** `lineage`: the compiled types among the type and its bases. */
function mayRead(binder: Binder, converter: CompiledSymbol, type: Type, lineage: readonly CompiledSymbol[]): boolean {
  const [target] = binder
    .lineageOf(converter)
    .flatMap((each) => binder.baseExpressionsOf(each))
    .flatMap((base) => (base.kind === 'name' && /Converter/.test(simpleNameOf(base.name)) ? base.args : []))
    .map((arg) => (arg.kind === 'nullable' ? arg.inner : arg));
  const isNamed =
    target?.kind === 'array' ||
    (target?.kind === 'name' && (target.compiled || target.foreign || /^[a-z]/.test(target.name)));
  if (isNamed) return target.kind === 'name' && lineage.some((each) => fullNameOf(each) === target.name);
  if (converter.parts[0].name.includes('Enum')) return type.kind === 'enum';
  // Its `CanConvert` can ask only for the types that its assembly knows.
  const { library } = binder.symbols.compiled as CompiledSymbols;
  return lineage.some(({ key }) => library.ask(converter.compiled.reference, (assembly) => assembly.mentions(key)));
}

const looseIn = memoized(({ world, api }: Host) =>
  memoized((reference: Reference): CompiledSymbol[] => {
    const { compiled } = world.codebase.binder.symbols;
    const keys = compiled?.library.ask(reference, (assembly) => {
      const heirsOf = (key: string): string[] => assembly.heirsOf(key).map((heir) => heir.key);
      const bases = (api.converters?.bases ?? []).flatMap(heirsOf);
      // A generic one is made by a factory, or for a type that is named with it.
      return [...reachable(bases, heirsOf)].filter((key) => !key.includes('`') && !assembly.isInAttribute(key));
    });
    return (keys ?? [])
      .map((key) => compiled?.at({ reference, key }))
      .filter(isCompiled)
      .filter((symbol) => !hasModifier(symbol, 'abstract'));
  }),
);

function nameOf(binder: Binder, type: TypeExpression): TypeName {
  if (type.kind === 'array') return { name: '[]', args: [nameOf(binder, type.element)] };
  if (type.kind === 'nullable') return { name: '?', args: [nameOf(binder, type.inner)] };
  if (type.kind !== 'name') return { name: 'any', args: [] };
  const uri = type.compiled && binder.symbols.compiled?.named(type.compiled)?.parts[0].file.uri;
  return { name: type.name, args: type.args.map((arg) => nameOf(binder, arg)), uri };
}
