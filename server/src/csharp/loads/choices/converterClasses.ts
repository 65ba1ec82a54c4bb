// The converters that the program declares.
import { cached, memoized } from '../../../model/groups';
import type { Codebase } from '../../evaluation/codebase';
import type { TypeValue } from '../../evaluation/values/values';
import { hasModifier } from '../../symbols/symbols';
import { says } from '../../syntax/search';
import type { TypePart } from '../../syntax/syntax';

export function converterClasses({ types, binder }: Codebase): TypeValue[] {
  const mayBeConverter = ({ bases }: TypePart): boolean =>
    bases.some((base) => base.kind === 'name' && base.parts.at(-1)?.name.includes('Converter'));
  const nearest = binder.symbols.all.filter(({ parts }) => parts.some(mayBeConverter));
  return [...new Set([...nearest, ...nearest.flatMap((symbol) => types.descendantsOf(symbol))])]
    .filter((symbol) => !hasModifier(symbol, 'abstract') && !symbol.key.includes('`'))
    .map((symbol) => types.of(symbol))
    .filter((type) => types.extending(type, 'JsonConverter'));
}

const loosenessIn = memoized<Codebase, Map<string, boolean>>(() => new Map());

/** Whether some code may add it to settings: it is made with `new`, or no attribute names it. */
export function isLoose(codebase: Codebase, { name }: TypeValue): boolean {
  const isUsed = (use: string): boolean => {
    const pattern = new RegExp(`\\b${use}[\\s(]+(?:\\w+\\.)*${name}\\b`);
    return codebase.filesWith(name).some((file) => says(file, pattern));
  };
  return cached(loosenessIn(codebase), name, () => isUsed('new') || !isUsed('typeof'));
}

/** Whether its text makes, names or looks up classes, as one that chooses by a tag must. */
export function mayChoose({ symbol }: TypeValue): boolean {
  const chooses = /\bswitch\b|typeof|GetType|ToObject|Deserialize|\bnew\s+\w+\s*[({]/;
  return symbol?.parts.some(({ file, span }) => says(file, chooses, span)) === true;
}
