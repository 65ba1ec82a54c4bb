// Which compiled type a library's type is, for the evaluator. It knows such a type only by its name, and most of those
// that it meets are never asked about, so no assembly is opened until one is.
import { cached } from '../../model/groups';
import type { NameExpression, TypeExpression } from '../../model/typeExpression';
import type { NameSyntax } from '../syntax/syntax';
import { withAssemblies } from './assemblyBinder';
import type { Binder } from './binder';
import { isCompiled, isModelled, type CompiledSymbol } from './compiledSymbols';
import { fullNameOf, typeParametersOf, type Site, type TypeSymbol } from './symbols';

interface Known {
  readonly symbol?: TypeSymbol;
  compiled?(): CompiledSymbol | undefined;
}

interface Mention {
  /** Null for a name that turns out to be no type's. */
  symbol(): TypeSymbol | null | undefined;
  expression?(): TypeExpression;
}

export class Mentions {
  /** By the type's name, and then by where it is written. */
  private readonly byName = new Map<string, Map<object, Mention>>();
  private readonly binder: Binder;

  constructor(plain: Binder) {
    this.binder = withAssemblies(plain);
  }

  noteWritten(name: string, syntax: NameSyntax, site: Site): void {
    let known: [TypeSymbol | null | undefined] | undefined;
    this.note(name, syntax, {
      symbol: () =>
        (known ??= [this.binder.symbolOf(syntax, site) ?? (this.isMember(syntax, site) ? null : undefined)])[0],
      expression: () => this.binder.expressionOf(syntax, site),
    });
  }

  /** For a type that comes from the model, with the URI of its outline. */
  noteOutlined(fullName: string, arity: number, uri: string): void {
    const isMeant = (each: TypeSymbol): boolean =>
      fullNameOf(each) === fullName && typeParametersOf(each.parts[0]).length === arity;
    const symbol = this.binder.symbols.compiled?.declaredIn(uri).find(isMeant);
    if (symbol) this.note(symbol.parts[0].name, symbol, { symbol: () => symbol });
  }

  /** Undefined where the code has meant several types by the name, as the evaluator cannot tell them apart. */
  symbolCalled(name: string, arity: number): CompiledSymbol | undefined {
    const meant = new Set(
      [...(this.byName.get(name)?.values() ?? [])].map((mention) => mention.symbol()).filter((each) => each !== null),
    );
    const alike = [...meant].filter((each) => !each || typeParametersOf(each.parts[0]).length === arity);
    // Without arguments, a generic type is its definition.
    const fitting = alike.length > 0 || arity > 0 ? alike : [...meant];
    return fitting.length === 1 && isCompiled(fitting[0]) ? fitting[0] : undefined;
  }

  /** For a type that no assembly has: the packages that are not restored, if there are any. */
  whereElse(name: string): Pick<NameExpression, 'elsewhere'> {
    const [first] = this.byName.get(name)?.values() ?? [];
    const written = first?.expression?.();
    return written?.kind === 'name' && written.elsewhere !== undefined ? { elsewhere: written.elsewhere } : {};
  }

  /** Undefined when an assembly that is not read has a say. */
  isAssignable(type: Known, to: Known): boolean | undefined {
    const base = to.compiled?.();
    const symbol = base && (type.symbol ?? type.compiled?.());
    if (!base || !symbol) return undefined;
    const ancestry = this.binder.ancestryOf(symbol);
    if (ancestry.includes(base)) return base.key.includes('`') ? undefined : true;
    // Nothing in .NET or the serializers extends a package's type.
    const isSettled = (each: TypeSymbol): boolean =>
      this.binder
        .baseExpressionsOf(each)
        .every(
          (written) =>
            written.kind === 'name' && (!written.foreign || isModelled(this.binder.symbols.libraries, written.name)),
        );
    return ancestry.every(isSettled) ? false : undefined;
  }

  hasHeirs(type: Known): boolean {
    const base = type.compiled?.();
    if (!base) return false;
    const { binder } = this;
    const { all, compiled } = binder.symbols;
    return compiled?.heirsOf(base).length !== 0 || all.some((each) => binder.basesOf(each).includes(base));
  }

  /** The evaluator tries `Role.User` as a type before it takes it for a member. */
  private isMember(syntax: NameSyntax, site: Site): boolean {
    const holder = (length: number): NameSyntax => ({ ...syntax, parts: syntax.parts.slice(0, length) });
    return syntax.parts.some((_, length) => length > 0 && this.binder.symbolNearby(holder(length), site) !== undefined);
  }

  private note(name: string, place: object, mention: Mention): void {
    if (!this.binder.symbols.projects.canReadAssemblies) return;
    const mentions = cached(this.byName, name, () => new Map<object, Mention>());
    if (!mentions.has(place)) mentions.set(place, mention);
  }
}
