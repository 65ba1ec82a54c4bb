// A new member may take its type from an existing one. That type must be visible where the new one is written.
import { BUILT_INS } from '../../model/builtIns';
import type { Origin } from '../../model/declaration';
import { simpleNameOf } from '../../model/names';
import type { NewMember } from '../../model/sources';
import { named, namesIn, type NameExpression, type TypeExpression } from '../../model/typeExpression';
import { KEYWORD_TYPES } from '../symbols/binder';
import { hasModifier, nestingOf, siteOf, type Site, type TypeSymbol } from '../symbols/symbols';
import { dottedName, type TypePart } from '../syntax/syntax';
import type { Speller } from './speller';

/** `any` where the type would not compile. It may add a using. */
export function usableTypeOf(speller: Speller, { type, like }: NewMember): TypeExpression {
  const { symbols } = speller.context;
  const part = partAround(speller, like);
  const isUsable = ({ name, args }: NameExpression): boolean => {
    const key = args.length > 0 ? `${name}\`${args.length}` : name;
    const symbol = symbols.findReferenced(key, speller.site.file);
    if (symbol) return isAccessible(speller, symbol);
    if (name === 'any' || KEYWORD_TYPES.has(name) || BUILT_INS.some((each) => simpleNameOf(each.name) === name))
      return true;
    // What is left is another project's type, a package's, or a class that is written together with the member.
    return !symbols.declares(key) && (!part || importsAsAt(speller, siteOf(part)));
  };
  return namesIn(type).every(isUsable) ? type : named('any');
}

/** The attribute by which the other member reads an enum's names, without its brackets. It may add usings. */
export function enumConverterOf(speller: Speller, { like }: NewMember): string | undefined {
  const part = partAround(speller, like);
  const member = like && part?.body().members.find(({ span }) => span.start <= like.start && like.end <= span.end);
  const written = member?.attributes.find(({ name }) => name === 'JsonConverter')?.span;
  const text = written && part?.file.text.slice(written.start, written.end);
  const library = speller.context.symbols.libraries.attributeLibraries.find(({ enumConverter }) =>
    text?.split(/\W+/).includes(enumConverter),
  )?.namespace;
  // Each library has a JsonConverter.
  if (!part || library === undefined || (part.file !== speller.site.file && speller.importsRivalOf(library)))
    return undefined;
  for (const { target } of speller.context.symbols.usingsAround(siteOf(part))) {
    const name = target.kind === 'name' ? dottedName(target) : '';
    if (name.startsWith(library) && !name.endsWith('.Linq') && !speller.imports(name)) speller.needed.add(name);
  }
  return text;
}

function partAround({ context }: Speller, origin: Origin | undefined): TypePart | undefined {
  const file = origin && context.symbols.files.find(({ uri }) => uri === origin.uri);
  return origin && file?.types.findLast(({ span }) => span.start <= origin.start && origin.end <= span.end);
}

/** A public member cannot have a type that is less visible than itself. */
function isAccessible({ context, site }: Speller, symbol: TypeSymbol): boolean {
  const isPublic = (each: TypeSymbol): boolean =>
    nestingOf(each.parts[0]).every((part) => hasModifier(context.symbols.of(part), 'public'));
  const isInternal = !symbol.parts[0].outer && symbol.project === context.symbols.projects.of(site.file.uri);
  return isPublic(symbol) || (isInternal && !site.file.types.some((part) => isPublic(context.symbols.of(part))));
}

/** Which using brings a package's type cannot be told, so all that might must be here, bar one that is then added. */
function importsAsAt(speller: Speller, other: Site): boolean {
  const { symbols } = speller.context;
  if (other.file === speller.site.file) return true;
  const usings = symbols.usingsAround(other);
  const own = new Set(symbols.all.map(({ parts }) => parts[0].namespace.name));
  const missing = usings
    .flatMap(({ target }) => (target.kind === 'name' ? [dottedName(target)] : []))
    .filter((name) => !speller.imports(name) && !own.has(name));
  const isSameProject = symbols.projects.of(other.file.uri) === symbols.projects.of(speller.site.file.uri);
  const isPlain = usings.every(({ alias, isStatic }) => !alias && !isStatic);
  const wanted = [...new Set(missing)].filter(
    (name) => !/^System(?:\.(?:Collections\.Generic|Linq|Runtime\.Serialization))?$/.test(name),
  );
  if (!isSameProject || !isPlain || wanted.length > 1 || (wanted.length === 0 && missing.length > 0)) return false;
  for (const name of wanted) speller.needed.add(name);
  return true;
}
