// Whether the sources show all of a class. Whatever is out of sight could be just what it seems to lack.
import { simpleNameOf } from '../../../model/names';
import { hasModifier, siteOf, type TypeSymbol } from '../../symbols/symbols';
import type { AttributeSyntax, TypePart } from '../../syntax/syntax';
import { Attributes } from '../attributes';
import { isReadAsCompiled } from '../unreadCode';
import { isCollectionName, perClass, type ContractContext } from '../context';
import { ask, type View } from '../../syntax/reads';

const BRANCHING = /^[^\S\r\n]*#\s*(?:if|elif|else|endif)\b/m;

export function isFullyVisible(context: ContractContext, symbol: TypeSymbol): boolean {
  return context.binder.ancestryOf(symbol).every((each) => isSeen(context, each));
}

/** A base with thousands of subtypes is asked about for each of them. */
const isSeen = perClass((context, symbol) => {
  const isSeenBase = (name: string): boolean => /^(?:I[A-Z]|[oO]bject$)/.test(name) || isCollectionName(name);
  const hasSeenBases = context.binder
    .baseExpressionsOf(symbol)
    .every((base) => base.kind === 'name' && (!base.foreign || isSeenBase(simpleNameOf(base.name))));
  if (symbol.compiled && !isReadAsCompiled(context, symbol.compiled)) return false;
  return hasSeenBases && symbol.parts.every(isCertain) && !mayHaveMoreParts(context, symbol);
});

function isCertain(part: TypePart): boolean {
  const { file, span } = part;
  const branches: View<boolean> = ({ unrecorded: { text } }, { start, end }) => BRANCHING.test(text.slice(start, end));
  return !part.isHeaderBroken && !part.body().isBroken && !ask(file, 'branches', branches, span);
}

/** A source generator writes a further part when an attribute asks it to. Parts without `partial` are rivals. */
function mayHaveMoreParts(context: ContractContext, symbol: TypeSymbol): boolean {
  if (!hasModifier(symbol, 'partial')) return symbol.parts.length > 1;
  return symbol.parts.some((part) => {
    const written: AttributeSyntax[] = [part, ...part.body().members].flatMap(({ attributes }) => attributes);
    return Attributes.read(context, written, siteOf(part)).all.length < written.length;
  });
}

/** A lone part of a partial class may have another outside the sources. */
export function mayLackParts(context: ContractContext, symbol: TypeSymbol): boolean {
  return context.binder.lineageOf(symbol).some((each) => each.parts.length === 1 && hasModifier(each, 'partial'));
}

export function isConcrete(symbol: TypeSymbol): boolean {
  return symbol.parts[0].kind !== 'interface' && !hasModifier(symbol, 'abstract') && !hasModifier(symbol, 'static');
}

/** Whether the serializer reads the type by its members. */
export function readsByMembers(context: ContractContext, symbol: TypeSymbol): boolean {
  return !context.isCollection(symbol) || context.attributesOf(symbol).has('JsonObject');
}
