// What reflection calls a type.
import type { Run } from '../../run';
import { builtInOf } from '../../values/types';
import { text, type TypeValue, type Value } from '../../values/values';

/** Undefined where it lies in a package, or holds the versions of assemblies. */
function nameOf(type: TypeValue, isFull: boolean): string | undefined {
  const { symbol, name, args } = type;
  if (name === '[]' || name === '?' || (isFull && args.length > 0)) return undefined;
  if (args.length > 0 && !symbol) return `${name}\`${args.length}`;
  const full = symbol?.key ?? builtInOf(type)?.name;
  return isFull ? full : (full?.replace(/.*[.+]/, '') ?? name);
}

/** A name that cannot be told still differs from every text that lacks the simple name. */
export function nameValue(run: Run, type: TypeValue, isFull: boolean): Value {
  const whole = nameOf(type, isFull);
  if (whole !== undefined) return text(whole);
  let element = type;
  while (element.name === '[]' && element.args.length > 0) [element] = element.args;
  const why = run.unknown('the name of a type is unknown', [type], run.types.library('string'));
  return { ...why, isNotNull: true, holds: nameOf(element, false) };
}
