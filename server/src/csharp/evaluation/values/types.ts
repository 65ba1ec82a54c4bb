// Makes each type once, and tells how types extend one another.
import { BUILT_INS } from '../../../model/builtIns';
import { isOutlineUri } from '../../../model/assemblyDisk';
import { addToGroup, cached, reachable } from '../../../model/groups';
import { limits } from '../../../model/limits';
import { simpleNameOf } from '../../../model/names';
import type { TypeName } from '../../../model/program';
import type { Type } from '../../../model/types';
import type { Binder } from '../../symbols/binder';
import { Mentions } from '../../symbols/mentions';
import { fullNameOf, hasModifier, siteOf, typeParametersOf, type Site, type TypeSymbol } from '../../symbols/symbols';
import { NONE } from '../../syntax/code/tokens';
import type { TypeSyntax } from '../../syntax/syntax';
import { LIBRARY_BASES, PLAIN_INTERFACES } from '../library/reflection/hierarchy';
import type { TypeValue, Unknown } from './values';
import { WrittenNames } from './writtenNames';
import { MOST } from '../limits';

export type TypeArguments = ReadonlyMap<string, TypeValue>;

export const NO_TYPE_ARGUMENTS: TypeArguments = new Map();

const BUILT_IN = new Map(BUILT_INS.map((each) => [each.keyword ?? simpleNameOf(each.name), each]));
const KEYWORDS = new Map(BUILT_INS.flatMap(({ name, keyword }) => (keyword ? [[simpleNameOf(name), keyword]] : [])));

export class Types {
  private readonly made = new Map<string, TypeValue>();
  /** Those without arguments, by symbol or by a library's name. */
  private readonly plain = new Map<TypeSymbol | string, TypeValue>();
  private readonly ids = new Map<TypeSymbol | Unknown, number>();
  private readonly ancestries = new Map<TypeValue, readonly TypeValue[]>();
  private readonly scopes = new Map<TypeValue, TypeArguments>();
  private readonly libraryAncestries = new Map<TypeValue, readonly TypeValue[]>();
  private readonly baseClasses = new Map<TypeValue, TypeValue | null>();
  private derivedSymbols: Map<TypeSymbol, TypeSymbol[]> | undefined;
  private byOrigin: Map<string, TypeSymbol> | undefined;

  private readonly written: WrittenNames;

  readonly mentions: Mentions;

  constructor(private readonly binder: Binder) {
    this.mentions = new Mentions(binder);
    this.written = new WrittenNames(this, binder);
  }

  /** Without arguments, a generic type is its definition. */
  of(symbol: TypeSymbol, args: readonly TypeValue[] = NONE): TypeValue {
    const known = args.length === 0 && this.plain.get(symbol);
    if (known) return known;
    const type = this.make(`#${this.idOf(symbol)}`, args, { name: symbol.parts[0].name, symbol });
    if (args.length === 0) this.plain.set(symbol, type);
    return type;
  }

  library(written: string, ...args: TypeValue[]): TypeValue {
    const known = args.length === 0 && this.plain.get(written);
    if (known) return known;
    const simple = simpleNameOf(written);
    const name = written === 'dynamic' ? 'object' : (KEYWORDS.get(simple) ?? simple);
    const type = this.make(name, args, { name, written: BUILT_IN.has(name) ? name : written });
    if (args.length === 0) this.plain.set(written, type);
    return type;
  }

  tuple(type: TypeValue, args: readonly TypeValue[], elementNames: NonNullable<TypeValue['elementNames']>): TypeValue {
    return this.make(`tuple ${elementNames.join()}`, args, { ...type, elementNames });
  }

  open(why: Unknown): TypeValue {
    return why.type?.name === '?'
      ? why.type
      : { kind: 'type', name: '?', key: `?${this.idOf(why)}`, args: [], open: why };
  }

  resolve(syntax: TypeSyntax, site: Site, scope: TypeArguments): TypeValue {
    switch (syntax.kind) {
      case 'array':
        return this.library('[]', this.resolve(syntax.element, site, scope));
      case 'nullable': {
        const inner = this.resolve(syntax.inner, site, scope);
        return isValueType(inner) ? this.library('Nullable', inner) : inner;
      }
      case 'unknown':
        return this.open({ kind: 'unknown', reason: 'a type is only known at run time' });
      case 'name':
        return this.written.resolve(syntax, site, scope);
    }
  }

  /** What the type parameters of a type's declaration stand for. */
  argumentsOf(type: TypeValue): TypeArguments {
    const { symbol, args } = type;
    if (!symbol?.key.includes('`')) return NO_TYPE_ARGUMENTS;
    const known = this.scopes.get(type);
    if (known) return known;
    const names = typeParametersOf(symbol.parts[0]);
    const unknown = (name: string): TypeValue =>
      this.open({ kind: 'unknown', reason: `${name} is a type parameter`, isInput: true });
    const scope = new Map(names.map((name, index) => [name, args[index] ?? unknown(name)]));
    if (args.length >= names.length) this.scopes.set(type, scope);
    return scope;
  }

  basesOf(type: TypeValue): TypeValue[] {
    const { symbol, name, args } = type;
    if (!symbol) {
      const listed = BUILT_IN.get(name)?.extends?.flatMap((base) => (base.kind === 'name' ? [base.name] : [])) ?? [];
      return [...listed, ...(LIBRARY_BASES.get(name) ?? [])].map((base) => this.library(base, ...args));
    }
    if (symbol.parts[0].kind === 'enum') return [this.library('Enum')];
    const scope = this.argumentsOf(type);
    // The arguments of a base may name the type's own nested types, but its name cannot.
    return symbol.parts
      .flatMap((part) => part.bases.map((base) => this.resolve(base, siteOf(part), scope)))
      .filter((base) => base.symbol !== symbol);
  }

  /** The type and all its bases, nearest first. */
  ancestryOf(type: TypeValue): readonly TypeValue[] {
    return this.ancestries.get(type) ?? this.findAncestry(type);
  }

  libraryAncestryOf(type: TypeValue): readonly TypeValue[] {
    return cached(this.libraryAncestries, type, () => this.ancestryOf(type).filter(({ symbol }) => !symbol));
  }

  baseClassOf(type: TypeValue): TypeValue | undefined {
    const find = (): TypeValue | null => this.basesOf(type).find((base) => !isInterface(base)) ?? null;
    return isInterface(type) ? undefined : (cached(this.baseClasses, type, find) ?? undefined);
  }

  /** The nearest base that comes from a library and has one of the names. */
  extending(type: TypeValue, ...names: string[]): TypeValue | undefined {
    return this.ancestryOf(type).find((each) => !each.symbol && names.includes(each.name));
  }

  /** Undefined when the answer lies in a package. */
  isAssignable(type: TypeValue, to: TypeValue): boolean | undefined {
    if (type === to || to.name === 'object') return true;
    if (type.open || to.open) return undefined;
    if (to.name === 'Nullable' && !to.symbol && to.args.length > 0) return this.isAssignable(type, to.args[0]);
    // A scan asks this of every class, and symbols answer without the arguments of all its bases.
    const isStranger =
      type.symbol &&
      to.symbol &&
      !this.ancestries.has(type) &&
      !this.binder.ancestryOf(type.symbol).includes(to.symbol);
    if (isStranger) return false;
    const ancestry = this.ancestryOf(type);
    const isAlike = (each: TypeValue): boolean => each.symbol === to.symbol && each.name === to.name;
    if (
      ancestry.includes(to) ||
      (!to.symbol &&
        /^I(?:Enumerable|Collection|List|Dictionary)$/.test(to.written ?? '') &&
        to.args.length === 0 &&
        ancestry.some(isAlike))
    )
      return true;
    // Type parameters may be `in` or `out`.
    if (to.args.length > 0 && (isInterface(to) || to.name === '[]') && ancestry.some(isAlike)) return undefined;
    if (to.symbol || BUILT_IN.get(to.name)?.role === 'primitive' || to.name === 'Enum') return false;
    if (BUILT_IN.get(type.name)?.role === 'primitive' && isInterface(to) && !BUILT_IN.has(to.name)) return undefined;
    const isSeen = ({ symbol, name }: TypeValue): boolean =>
      symbol !== undefined || BUILT_IN.has(name) || LIBRARY_BASES.has(name) || PLAIN_INTERFACES.has(name);
    return ancestry.every(isSeen) ? false : this.mentions.isAssignable(type, to);
  }

  /** The declared types that extend or implement one, at any depth. */
  descendantsOf(symbol: TypeSymbol): TypeSymbol[] {
    if (!this.derivedSymbols) {
      this.derivedSymbols = new Map();
      for (const each of this.binder.symbols.all)
        for (const base of this.binder.basesOf(each)) addToGroup(this.derivedSymbols, base, each);
    }
    return [...reachable([symbol], (each) => this.derivedSymbols?.get(each) ?? [])].slice(1);
  }

  nameOf(type: TypeValue): TypeName {
    const { name, written = name, args } = type;
    const symbol = symbolBehind(type);
    const named = args.map((arg) => this.nameOf(arg));
    if (symbol) return { name: fullNameOf(symbol), args: named, uri: symbol.parts[0].file.uri };
    return {
      name: name === 'Nullable' ? '?' : name === '?' ? 'any' : written,
      args: named,
      ...this.mentions.whereElse(name),
    };
  }

  named({ name, args, uri }: TypeName): TypeValue {
    const values = args.map((arg) => this.named(arg));
    if (uri !== undefined && isOutlineUri(uri)) this.mentions.noteOutlined(name, args.length, uri);
    const symbol = uri === undefined ? undefined : this.declaredIn(uri, name, args.length);
    return symbol ? this.of(symbol, values) : this.library(name === '?' ? 'Nullable' : name, ...values);
  }

  /** Undefined for what only a map can say, such as a union. */
  fromModel(type: Type): TypeValue | undefined {
    const args = type.args.map((arg) => this.fromModel(arg));
    if (!args.every((arg) => arg !== undefined) || type.kind === 'union' || type.kind === 'json') return undefined;
    const { declaration } = type;
    if (type.kind === 'nullable') return isValueType(args[0]) ? this.library('Nullable', args[0]) : args[0];
    if (!declaration && type.kind === 'unchecked')
      return type.cause === 'external' ? this.library(type.name.split('<')[0], ...args) : undefined;
    if (!declaration) return this.library('[]', ...args);
    if (declaration.origins.length === 0) return this.library(declaration.name, ...args);
    const [{ uri }] = declaration.origins;
    if (isOutlineUri(uri)) {
      this.mentions.noteOutlined(declaration.name, args.length, uri);
      return this.library(declaration.name, ...args);
    }
    const symbol = this.declaredIn(uri, declaration.name, args.length);
    return symbol && this.of(symbol, args);
  }

  private declaredIn(uri: string, name: string, arity: number): TypeSymbol | undefined {
    this.byOrigin ??= new Map(
      this.binder.symbols.all.map((each) => [
        `${each.parts[0].file.uri} ${fullNameOf(each)} ${typeParametersOf(each.parts[0]).length}`,
        each,
      ]),
    );
    return this.byOrigin.get(`${uri} ${name} ${arity}`);
  }

  private findAncestry(type: TypeValue): readonly TypeValue[] {
    let count = 0;
    const ancestry = [...reachable([type], (each) => (++count > 200 ? [] : this.basesOf(each)))];
    this.ancestries.set(type, ancestry);
    return ancestry;
  }

  private make(
    head: string,
    args: readonly TypeValue[],
    rest: Pick<TypeValue, 'name' | 'symbol' | 'written' | 'elementNames'>,
  ): TypeValue {
    const key = args.length === 0 ? head : `${head}<${args.map((arg) => arg.key).join()}>`;
    const known = this.made.get(key);
    if (known) return known;
    if (key.length > MOST.typeKeyLength || depthOf(args) > limits.genericDepth)
      return this.open({ kind: 'unknown', reason: 'its generic arguments nest too deeply' });
    return cached(this.made, key, () => ({
      kind: 'type',
      name: rest.name,
      symbol: rest.symbol,
      written: rest.written,
      elementNames: rest.elementNames,
      compiled:
        rest.symbol || BUILT_IN.has(rest.name) ? undefined : () => this.mentions.symbolCalled(rest.name, args.length),
      key,
      args,
      open: args.find((arg) => arg.open)?.open,
    }));
  }

  private idOf(item: TypeSymbol | Unknown): number {
    return cached(this.ids, item, () => this.ids.size);
  }
}

function depthOf(args: readonly TypeValue[]): number {
  return args.reduce((deepest, arg) => Math.max(deepest, 1 + depthOf(arg.args)), 0);
}

/** The program's own type, or a compiled one. The evaluator follows no code of the latter. */
export function symbolBehind(type: TypeValue): TypeSymbol | undefined {
  return type.symbol ?? type.compiled?.();
}

export function kindOf(type: TypeValue): 'class' | 'struct' | 'interface' | 'enum' | undefined {
  return type.symbol?.parts[0].kind;
}

/** For a library's type, by .NET's naming convention. */
export function isInterface(type: TypeValue): boolean {
  return type.symbol ? kindOf(type) === 'interface' : /^I[A-Z][a-z]/.test(type.name);
}

export function isAbstract(type: TypeValue): boolean {
  return (
    isInterface(type) ||
    (type.symbol !== undefined && ['abstract', 'static'].some((each) => type.symbol && hasModifier(type.symbol, each)))
  );
}

export function isValueType(type: TypeValue): boolean {
  return type.symbol
    ? kindOf(type) === 'enum' || kindOf(type) === 'struct'
    : BUILT_IN.get(type.name)?.isValueType === true;
}

export function builtInOf(type: TypeValue): (typeof BUILT_INS)[number] | undefined {
  return type.symbol ? undefined : BUILT_IN.get(type.name);
}

export function withoutNullable(type: TypeValue): TypeValue {
  return type.name === 'Nullable' && type.args.length === 1 ? type.args[0] : type;
}
