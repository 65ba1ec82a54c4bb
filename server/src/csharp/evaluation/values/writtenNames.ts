// The type that a name in code stands for.
import { cached } from '../../../model/groups';
import type { Binder } from '../../symbols/binder';
import { typeParametersOf, type Site, type TypeSymbol } from '../../symbols/symbols';
import type { TupleSyntax } from '../../syntax/code/types';
import { dottedName, type NameSyntax } from '../../syntax/syntax';
import type { TypeArguments, Types } from './types';
import type { TypeValue } from './values';

/** A task is its result. */
const WRAPPERS = new Set(['Task', 'ValueTask', 'UniTask']);

interface Bound {
  readonly symbol: TypeSymbol | undefined;
  readonly full: NameSyntax;
  /** What it came to under the type arguments with which it was last resolved. */
  latest: { readonly scope: TypeArguments; readonly part: Site['part']; readonly type: TypeValue } | undefined;
}

export class WrittenNames {
  private readonly plainNames = new Map<object, Map<string, TypeValue>>();
  private readonly bound = new WeakMap<NameSyntax, Bound>();

  constructor(
    private readonly types: Types,
    private readonly binder: Binder,
  ) {}

  resolve(syntax: NameSyntax & TupleSyntax, site: Site, scope: TypeArguments): TypeValue {
    const { parts } = syntax;
    const parameter = parts.length === 1 && scope.size > 0 && scope.get(parts[0].name);
    if (parameter) return parameter;
    if (parts.length === 1 ? parts[0].args.length > 0 : parts.some(({ args }) => args.length > 0))
      return this.bindName(syntax, site, scope);
    const known = cached(this.plainNames, site.part ?? site.namespace, newNames);
    const name = parts.length === 1 ? parts[0].name : dottedName(syntax);
    const earlier = known.get(name);
    if (earlier) return earlier;
    const type = this.bindName(syntax, site, scope);
    // A nested type takes its arguments from the scope.
    if (type.args.length === 0) known.set(name, type);
    return type;
  }

  private bindName(syntax: NameSyntax & TupleSyntax, site: Site, scope: TypeArguments): TypeValue {
    const bound = cached(this.bound, syntax, (): Bound => {
      const found = this.binder.symbolOf(syntax, site);
      const isAliased = syntax.parts.length === 1 || !found;
      return { symbol: found, full: isAliased ? this.binder.withoutAlias(syntax, site) : syntax, latest: undefined };
    });
    if (bound.latest?.scope === scope && bound.latest.part === site.part) return bound.latest.type;
    const type = this.instantiate(syntax, bound, site, scope);
    if (!type.open) bound.latest = { scope, part: site.part, type };
    return type;
  }

  private instantiate(
    syntax: NameSyntax & TupleSyntax,
    { symbol, full }: Bound,
    site: Site,
    scope: TypeArguments,
  ): TypeValue {
    const written = full.parts.flatMap((part) => part.args);
    const isDefinition = written.some((arg) => arg.kind === 'unknown' && arg.text === '');
    const args = isDefinition ? [] : written.map((arg) => this.types.resolve(arg, site, scope));
    if (symbol) {
      const parameters = isDefinition ? [] : typeParametersOf(symbol.parts[0]);
      const implied = parameters.slice(0, Math.max(0, parameters.length - args.length));
      const unknown = (): TypeValue => this.types.open({ kind: 'unknown', reason: 'it is a type parameter' });
      return this.types.of(symbol, [...implied.map((name) => scope.get(name) ?? unknown()), ...args]);
    }
    const type = this.types.library(dottedName(full), ...args);
    if (type.compiled) this.types.mentions.noteWritten(type.name, syntax, site);
    if (WRAPPERS.has(type.name) && args.length === 1) return args[0];
    const { elementNames } = syntax;
    return elementNames ? this.types.tuple(type, args, elementNames) : type;
  }
}

function newNames(): Map<string, TypeValue> {
  return new Map();
}
