// Reads the names by which attributes hold types: ``Ns.Box`1[[Ns.Item, Other]][], Assembly, Version=1.0.0.0``.
import type { TypeSignature } from '../definitions';
import { LIMITS } from '../limits';
import { damaged } from './bytes';

export function parseSerializedName(text: string): TypeSignature {
  let position = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const found = pattern.exec(text)?.[0];
    position += found?.length ?? 0;
    return found;
  };
  const read = (depth: number, mayHaveAssembly: boolean): TypeSignature => {
    const key = take(/(?:[^[\],*&\\]|\\.){1,4096}/y)
      ?.replace(/\\(.)/g, '$1')
      .trim();
    if (key === undefined || depth > LIMITS.depth) damaged('an attribute names a type wrongly');
    const args: TypeSignature[] = [];
    if (take(/\[(?![\],*])/y)) {
      do {
        const isBracketed = take(/\s*\[/y) !== undefined;
        args.push(read(depth + 1, isBracketed));
        if (isBracketed) take(/\]/y);
      } while (take(/,/y));
      take(/\]/y);
    }
    const suffixes = take(/(?:\[[,*]{0,32}\]|[*&]){0,32}/y)?.match(/\[.*?\]|./g) ?? [];
    const assembly = mayHaveAssembly ? take(/,[^\]]*/y)?.split(',')[1] : undefined;
    return suffixes.reduce(withSuffix, { kind: 'name', key, assembly: assembly?.trim(), args });
  };
  return read(0, true);
}

function withSuffix(element: TypeSignature, suffix: string): TypeSignature {
  if (suffix.startsWith('[')) return { kind: 'array', element, rank: suffix.split(',').length };
  return { kind: suffix === '*' ? 'pointer' : 'reference', element };
}
