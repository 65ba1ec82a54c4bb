// Writes a new subclass where its base's siblings would be.
import type { FileEdit, TextEdit } from '../../json/textEdit';
import { localNameOf, namespaceOf, simpleNameOf } from '../../model/names';
import type { NewClass, SourceChange } from '../../model/sources';
import { named } from '../../model/typeExpression';
import { honoursDataMember, layoutOf } from '../contracts/access';
import { subtypesOf } from '../contracts/subtypes';
import { hasModifier, nestingOf, siteOf, type Site, type TypeSymbol } from '../symbols/symbols';
import { indentAt } from '../syntax/outline';
import type { NamespaceSyntax, TypePart } from '../syntax/syntax';
import type { ContractContext } from '../contracts/context';
import { insertInto, memberLines, namesIn, OBJECT_MEMBERS, type Host } from './addMember';
import { contractArguments, listingAttributeOf, register } from './annotate';
import { constructorLines, stubsFor } from './obligations';
import { compareNamespaces, expressionOfType, SERIALIZATION, Speller, symbolOfType } from './speller';
import { block, endOfLine, escapeKeywords, indented, isIdentifier, styleOf } from './style';

interface Destination {
  readonly site: Site;
  write(lines: readonly string[], speller: Speller): FileEdit;
}

export function addClass(context: ContractContext, newClass: NewClass): SourceChange | undefined {
  const { name, base, registerOn = base } = newClass;
  const symbol = symbolOfType(context, base);
  const canExtend =
    symbol &&
    ['class', 'interface'].includes(symbol.parts[0].kind) &&
    !['sealed', 'static', 'file', 'private'].some((each) => hasModifier(symbol, each));
  if (
    !canExtend ||
    !name.split(/[.+]/).every(isIdentifier) ||
    symbol.parts.some((part) => part.isHeaderBroken || part.body().isBroken)
  )
    return undefined;
  const destination = destinationOf(context, neighbourIn(context, namespaceOf(name), symbol), name);
  const speller = destination && new Speller(context, destination.site);
  const lines = speller && classLines(speller, symbol, newClass);
  if (!destination || !lines) return undefined;
  const registry = symbolOfType(context, registerOn);
  // A way of choosing that only the map knows of has its list there too.
  const isListedInCode =
    registry &&
    registerOn.declaration?.resolveBy === subtypesOf(context, registry).resolveBy &&
    listingAttributeOf(context, registry) !== undefined;
  const registration = isListedInCode ? register(context, registry, named(name), newClass.tag) : { edits: [] };
  if (!registration) return undefined;
  return {
    summary: `class ${simpleNameOf(name)} : ${base.shortName}`,
    edits: joined([...registration.edits, destination.write(lines, speller)]),
  };
}

/** The class beside which one in a namespace goes: its base, unless only siblings from the same project are there. */
function neighbourIn({ symbols, binder }: ContractContext, namespace: string, base: TypeSymbol): TypePart {
  const isSibling = (each: TypeSymbol): boolean =>
    each.parts[0].namespace.name === namespace &&
    !each.parts[0].outer &&
    each.project === base.project &&
    binder.lineageOf(each).includes(base);
  return (base.parts[0].namespace.name === namespace ? base : (symbols.all.find(isSibling) ?? base)).parts[0];
}

/** Both halves may be in one file, and may both want the same using. */
function joined(fileEdits: readonly FileEdit[]): FileEdit[] {
  const [first, second] = [fileEdits[0], fileEdits.at(1)];
  if (first.uri !== second?.uri) return [...fileEdits];
  const isNew = (edit: TextEdit): boolean =>
    !first.edits.some(({ start, text }) => start === edit.start && text === edit.text);
  const edits = [...first.edits, ...second.edits.filter(isNew)];
  const isUsing = (edit: TextEdit): number => Number(/^\s*using /.test(edit.text));
  return [{ uri: first.uri, edits: edits.sort((a, b) => isUsing(b) - isUsing(a)) }];
}

function classLines(
  speller: Speller,
  symbol: TypeSymbol,
  { name, base, members, contract, companions = [] }: NewClass,
): string[] | undefined {
  const { context } = speller;
  const [part] = symbol.parts;
  const simpleName = escapeKeywords(simpleNameOf(name));
  const settings = contract ? contractArguments(contract) : [];
  const inherited = layoutOf(context, symbol);
  // The serializer refuses a contract on a class whose base has none.
  if (settings.length > 0 && inherited === 'public' && part.kind === 'class') return undefined;
  const hasContract =
    settings.length > 0 || (honoursDataMember(context, symbol) && context.attributesOf(symbol).has('DataContract'));
  const host: Host = {
    symbol,
    layout: hasContract ? 'marked' : inherited,
    usesDataMember: hasContract,
    speller,
    style: styleOf(part),
    taken: namesIn(context, symbol).add(simpleNameOf(name)),
    isImmutable: part.isRecord,
  };
  const construction = constructorLines(host, base, simpleName);
  const stubs = stubsFor(host, base, members);
  const own = members
    .filter((member) => !stubs.some((stub) => stub.member === member))
    .map((member) => memberLines(host, member));
  if (!construction || own.includes(undefined)) return undefined;
  const groups = [construction, ...own.map((lines) => lines ?? []), ...stubs.map((stub) => stub.lines)];
  const isPublic = nestingOf(part).every((each) => hasModifier(context.symbols.of(each), 'public'));
  const classOf = (header: string, args: readonly string[], body: readonly string[][], isSpaced: boolean): string[] => [
    ...attributesFor(host, args),
    ...block(
      host.style,
      `${isPublic ? 'public' : 'internal'} ${part.isRecord ? 'record' : 'class'} ${header}`,
      spaced(body, isSpaced),
    ),
  ];
  const lines = classOf(
    `${simpleName} : ${speller.type(expressionOfType(base))}`,
    settings,
    groups,
    construction.length > 0,
  );
  for (const companion of companions) {
    const ownName = simpleNameOf(companion.name);
    const inner = { ...host, taken: new Set([ownName, ...OBJECT_MEMBERS]) };
    const body = companion.members.map((member) => memberLines(inner, member));
    if (!body.every((each) => each !== undefined)) return undefined;
    lines.push('', ...classOf(ownName, [], body, false));
  }
  return lines;
}

function attributesFor({ speller, usesDataMember, layout }: Host, args: readonly string[]): string[] {
  if (usesDataMember)
    return [`[${speller.library(SERIALIZATION, 'DataContract')}${args.length > 0 ? `(${args.join(', ')})` : ''}]`];
  return layout === 'fields' && speller.context.honours('Serializable')
    ? [`[${speller.library('System', 'Serializable')}]`]
    : [];
}

function spaced(groups: readonly string[][], isAlwaysSpaced: boolean): string[] {
  const isSpaced = isAlwaysSpaced || groups.some((lines) => lines.length > 1);
  return groups
    .filter((lines) => lines.length > 0)
    .flatMap((lines, index) => (isSpaced && index > 0 ? ['', ...lines] : lines));
}

function destinationOf(context: ContractContext, base: TypePart, name: string): Destination | undefined {
  const { file } = base;
  const { lineEnd } = styleOf(base);
  const namespace = namespaceOf(name);
  if (localNameOf(name).includes('+')) {
    const outer = context.symbols.find(name.slice(0, name.lastIndexOf('+')), file)?.parts[0];
    return (
      outer && {
        site: siteOf(outer),
        write: (lines, speller) => ({
          uri: outer.file.uri,
          edits: [...speller.usingEdits(styleOf(outer).lineEnd), insertInto(outer, lines, 'last')],
        }),
      }
    );
  }
  const folder = file.uri.slice(0, file.uri.lastIndexOf('/') + 1);
  const uri = `${folder}${encodeURIComponent(simpleNameOf(name))}.cs`;
  const neighbours = context.symbols.files.filter((each) => each !== file && each.uri.startsWith(folder));
  const canCreate =
    context.symbols.projects.compilesAlike(uri, file.uri) &&
    !neighbours.some((each) => each.uri.toLowerCase() === uri.toLowerCase());
  const topLevel = file.types.filter((part) => !part.outer);
  const isOnePerFile =
    topLevel.length === 1 && neighbours.length > 0 && file.uri.endsWith(`/${encodeURIComponent(topLevel[0].name)}.cs`);
  const isSameNamespace = namespace === base.namespace.name;
  const fitsInFile = isSameNamespace || !base.namespace.isFileScoped;
  if (canCreate && (isOnePerFile || !fitsInFile)) return inNewFile(base, uri, namespace);
  if (!fitsInFile) return undefined;
  const last = topLevel.findLast((part) => part.namespace === base.namespace) ?? base;
  const lineRest = file.text.slice(last.span.end, endOfLine(file.text, last.span.end));
  const start = !isSameNamespace
    ? file.text.trimEnd().length
    : last.span.end + (/^;?\s*(?:\/\/.*)?$/.test(lineRest) ? lineRest.length : 0);
  return {
    site: {
      file,
      namespace: isSameNamespace
        ? base.namespace
        : { name: namespace, parent: file.top, usings: [], isFileScoped: false },
    },
    write: (lines, speller) => {
      const placed = isSameNamespace
        ? indented(lines, indentAt(file.text, last.headerStart))
        : inNamespace(base, namespace, lines);
      return {
        uri: file.uri,
        edits: [...speller.usingEdits(lineEnd), { start, end: start, text: ['', '', ...placed].join(lineEnd) }],
      };
    },
  };
}

/** The new file takes the usings of its base's file, which the signatures of abstract members rest on. */
function inNewFile(base: TypePart, uri: string, name: string): Destination {
  const { file } = base;
  const levels: NamespaceSyntax[] = [];
  for (let level: NamespaceSyntax | undefined = base.namespace; level; level = level.parent) levels.unshift(level);
  const usings = levels.flatMap((level) => level.usings).filter((using) => !using.isGlobal);
  const namespace = { name, parent: file.top, usings, isFileScoped: base.namespace.isFileScoped };
  return {
    site: { file, namespace },
    write: (lines, speller) => {
      const isBeside = base.namespace.name === '' || `${name}.`.startsWith(`${base.namespace.name}.`);
      const needsBase = !isBeside && lines.some((line) => /\boverride |throw new /.test(line));
      const added = [...speller.needed, ...(needsBase ? [base.namespace.name] : [])]
        .sort(compareNamespaces)
        .map((each) => `using ${each};`);
      const head = [...new Set([...usings.map(({ span }) => file.text.slice(span.start, span.end)), ...added])];
      const nullable = /^#nullable enable/m.test(file.text) ? ['#nullable enable', ''] : [];
      const text = [...nullable, ...head, ...(head.length > 0 ? [''] : []), ...inNamespace(base, name, lines), ''].join(
        styleOf(base).lineEnd,
      );
      return { uri, create: true, edits: [{ start: 0, end: 0, text }] };
    },
  };
}

function inNamespace(base: TypePart, name: string, lines: readonly string[]): readonly string[] {
  const header = `namespace ${escapeKeywords(name)}`;
  return name === ''
    ? lines
    : base.namespace.isFileScoped
      ? [`${header};`, '', ...lines]
      : block(styleOf(base), header, lines);
}
