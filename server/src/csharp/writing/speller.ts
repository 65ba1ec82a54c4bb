// Spells types and attributes so that they mean the right thing at one place, and adds the usings that they need.
import type { TextEdit } from '../../json/textEdit';
import { BUILT_INS } from '../../model/builtIns';
import { namespaceOf, simpleNameOf } from '../../model/names';
import { named, withArguments, type TypeExpression } from '../../model/typeExpression';
import type { Type } from '../../model/types';
import { KEYWORD_TYPES } from '../symbols/binder';
import type { Site, TypeSymbol } from '../symbols/symbols';
import { indentAt } from '../syntax/outline';
import { dottedName, nameSyntax, type NamespaceSyntax, type TypeSyntax } from '../syntax/syntax';
import type { ContractContext } from '../contracts/context';
import { endOfLine, escapeKeywords, startsLine } from './style';

export const SERIALIZATION = 'System.Runtime.Serialization';

export function symbolOfType(context: ContractContext, type: Type): TypeSymbol | undefined {
  const origin = type.declaration?.origins.find(({ source }) => source === 'code');
  return (
    origin &&
    context.symbols.all.find(({ parts }) =>
      parts.some((part) => part.file.uri === origin.uri && part.nameSpan.start === origin.start),
    )
  );
}

export function expressionOfType(type: Type): TypeExpression {
  if (type.kind === 'nullable') return { kind: 'nullable', inner: expressionOfType(type.inner) };
  if (!type.declaration && type.kind !== 'unchecked') return { kind: 'array', element: expressionOfType(type.args[0]) };
  return named(type.declaration?.name ?? type.name.split('<')[0], ...type.args.map(expressionOfType));
}

export class Speller {
  /** Namespaces that the spelt names need, and the file does not yet import. */
  readonly needed = new Set<string>();

  constructor(
    readonly context: ContractContext,
    readonly site: Site,
  ) {}

  /** A library's type or attribute. */
  library(namespace: string, name: string): string {
    const { context, site } = this;
    const isShadowed = [name, `${name}Attribute`].some((each) => context.binder.symbolOf(nameSyntax(each), site));
    // Importing a library beside its rival, or `System` beside a game engine, makes existing names ambiguous.
    if (isShadowed || (!this.imports(namespace) && (namespace === 'System' || this.importsRivalOf(namespace))))
      return `${namespace}.${name}`;
    if (!this.imports(namespace)) this.needed.add(namespace);
    return name;
  }

  type(type: TypeExpression): string {
    if (type.kind === 'array') return `${this.type(type.element)}[]`;
    if (type.kind === 'nullable') return `${this.type(type.inner)}?`;
    if (type.kind !== 'name' || type.name === 'any') return 'object';
    const args = type.args.map((arg) => this.type(arg));
    if (KEYWORD_TYPES.has(type.name)) return type.name;
    const symbol = this.context.symbols.find(
      args.length > 0 ? `${type.name}\`${args.length}` : type.name,
      this.site.file,
    );
    const builtIn = symbol
      ? undefined
      : BUILT_INS.find(({ name }) => name === type.name || simpleNameOf(name) === type.name);
    if (builtIn)
      return (
        builtIn.keyword ?? withArguments(this.library(namespaceOf(builtIn.name), simpleNameOf(builtIn.name)), args)
      );
    return withArguments(escapeKeywords(this.shortest(type.name, args.length, symbol)), args);
  }

  /** The edit that adds the needed usings, in order among those that are there. */
  usingEdits(lineEnd: string): TextEdit[] {
    const { file } = this.site;
    const { text } = file;
    const usings = this.levels()
      .map((level) => level.usings.filter((using) => !using.isGlobal && !isUnderIf(text, using.span.start)))
      .find((each) => each.length > 0);
    return [...this.needed].sort(compareNamespaces).map((namespace) => {
      const line = `using ${namespace};`;
      if (!usings) {
        const start = placeForFirstUsing(text, file.top.usings.at(-1)?.span.end);
        return { start, end: start, text: line + lineEnd + (/^[\r\n]/.test(text.slice(start)) ? '' : lineEnd) };
      }
      const before = usings.findLast(
        ({ target, alias, isStatic }) =>
          !alias && !isStatic && target.kind === 'name' && compareNamespaces(dottedName(target), namespace) < 0,
      );
      const { start, end } = (before ?? usings[0]).span;
      const separator = startsLine(text, start) ? lineEnd + indentAt(text, start) : ' ';
      const after = /^\s*(?:\/\/.*)?$/.test(text.slice(end, endOfLine(text, end))) ? endOfLine(text, end) : end;
      return before
        ? { start: after, end: after, text: separator + line }
        : { start, end: start, text: line + separator };
    });
  }

  imports(namespace: string): boolean {
    return this.context.symbols
      .usingsAround(this.site)
      .some(
        ({ target, alias, isStatic }) =>
          !alias && !isStatic && target.kind === 'name' && dottedName(target) === namespace,
      );
  }

  importsRivalOf(namespace: string): boolean {
    return this.context.symbols.libraries.rivalsOf(namespace).some((rival) => this.imports(rival));
  }

  private levels(): NamespaceSyntax[] {
    const levels = [];
    for (let level: NamespaceSyntax | undefined = this.site.namespace; level; level = level.parent) levels.push(level);
    return levels;
  }

  /** Without a symbol, the type is one that is about to be written, or a package's. */
  private shortest(fullName: string, arity: number, symbol: TypeSymbol | undefined): string {
    const { context, site } = this;
    const parts = fullName.split(/[.+]/);
    const args = Array.from({ length: arity }, (): TypeSyntax => ({ kind: 'unknown', text: '' }));
    const meaningOf = (name: string): TypeSymbol | undefined => context.binder.symbolOf(nameSyntax(name, args), site);
    const endings = parts.map((_, index) => parts.slice(-index - 1).join('.'));
    if (symbol) return endings.find((ending) => meaningOf(ending) === symbol) ?? `global::${parts.join('.')}`;
    const namespace = namespaceOf(fullName);
    const local = fullName.slice(namespace.length).replace(/^\./, '').replaceAll('+', '.');
    if (`${site.namespace.name}.`.startsWith(`${namespace}.`) || namespace === '')
      return meaningOf(local) ? `global::${parts.join('.')}` : local;
    const isCaptured = site.namespace.name.split('.').slice(1).includes(parts[0]) || meaningOf(parts[0]) !== undefined;
    return (isCaptured ? 'global::' : '') + parts.join('.');
  }
}

export function compareNamespaces(a: string, b: string): number {
  const rank = (name: string): number => (/^System\b/.test(name) ? 0 : 1);
  return rank(a) - rank(b) || a.localeCompare(b, 'en');
}

function isUnderIf(text: string, offset: number): boolean {
  const before = text.slice(0, offset);
  return before.split(/^[^\S\r\n]*#\s*if\b/m).length > before.split(/^[^\S\r\n]*#\s*endif\b/m).length;
}

/** Below the file's heading, its `#define`s and its global usings, but above the first type's own comment. */
function placeForFirstUsing(text: string, afterUsings: number | undefined): number {
  if (afterUsings !== undefined && !isUnderIf(text, afterUsings))
    return afterUsings + (/^(?:[ \t]*(?:\/\/.*)?(?:\r\n?|\n))?/.exec(text.slice(afterUsings))?.[0].length ?? 0);
  const heading =
    /\ufeff?(?:[ \t]*(?:\/\/(?!\/).*|\/\*[^]*?\*\/[ \t]*|#\s*(?:define|undef|nullable|pragma).*|extern alias.*)?(?:\r\n?|\n))*/y;
  return heading.exec(text)?.[0].length ?? 0;
}
