// Picks the overload that a call means.
import { cached } from '../../../model/groups';
import type { Routine } from '../../syntax/code/tree';
import type { Found } from '../codebase';
import { shapeOf } from '../values/collections';
import { defaultOf, isOfType, typeOf } from '../language/conversions';
import { isIntegerType, isNumberType } from '../values/numberTypes';
import { assignArguments } from './parameters';
import type { Run } from '../run';
import { builtInOf, isValueType, kindOf } from '../values/types';
import { integer, type Operand, type TypeValue, type Unknown, type Value } from '../values/values';

const ANY_TYPE: Unknown = { kind: 'unknown', reason: 'it is a type parameter' };

interface Scored {
  readonly found: Found;
  readonly score: number;
  readonly types: readonly (TypeValue | undefined)[];
}

const parameterTypes = new WeakMap<Found, Scored['types']>();

/** By static types, as the compiler does; by the values where those do not settle it. Null when neither does. */
export function pickOverload(
  run: Run,
  candidates: readonly Found[],
  args: readonly Operand[],
  typeArgCount: number,
): Found | null | undefined {
  if (candidates.length === 1) return scoreOf(run, candidates[0], args, typeArgCount)?.found;
  const declared = args.map((arg, index) => asDeclared(run, candidates, arg, index));
  const differs = declared.some((arg, index) => arg !== args[index]);
  return (
    (differs ? bestOf(run, candidates, declared, typeArgCount) : undefined) ??
    bestOf(run, candidates, args, typeArgCount)
  );
}

/** An argument of which no more is known than its static type. */
function asDeclared(run: Run, candidates: readonly Found[], arg: Operand, index: number): Operand {
  const { value } = arg;
  const type = arg.declared?.();
  const number = type ?? (value.kind === 'integer' ? typeOf(run, value) : undefined);
  // A small number goes to the narrowest parameter that takes it.
  if (number && !number.symbol && /^(?:s?byte|u?short|char)$/.test(number.name)) {
    const takes = ({ member }: Found): boolean => {
      const written = member.code?.parameters[index]?.type;
      return written?.kind === 'name' && run.resolve(written) === number;
    };
    if (!candidates.some(takes)) return { ...arg, value: integer(0) };
  }
  if (!type || type.open || value.kind === 'callable' || value.kind === 'reader' || type === typeOf(run, value))
    return arg;
  return { ...arg, value: isNumberType(type) ? defaultOf(run, type) : run.unknown('', [], type) };
}

/** Of equals the first wins, which is the override. */
function bestOf(
  run: Run,
  candidates: readonly Found[],
  args: readonly Operand[],
  typeArgCount: number,
): Found | null | undefined {
  const scored = candidates
    .map((found) => scoreOf(run, found, args, typeArgCount))
    .filter((each) => each !== undefined);
  if (scored.length <= 1) return scored.at(0)?.found;
  const best = scored.filter(({ score }) => scored.every((other) => other.score <= score));
  const chosen = best.find(({ found }) => found.member.code?.body && found.owner === best[0].found.owner) ?? best[0];
  if (run.purpose !== 'reading' || run.script) return chosen.found;
  const signatureOf = ({ types }: Scored): string => types.map((type) => (type?.open ? '?' : type?.key)).join();
  const isClear = best.every(
    (each) => each.found.owner !== chosen.found.owner || signatureOf(each) === signatureOf(chosen),
  );
  return isClear ? chosen.found : null;
}

/** Undefined when the member cannot take the arguments. */
function scoreOf(run: Run, found: Found, args: readonly Operand[], typeArgCount: number): Scored | undefined {
  const { code, kind, name } = found.member;
  if (!code || (kind !== 'method' && name !== 'this')) return undefined;
  const { parameters, typeParameters } = code;
  const given =
    typeArgCount > 0 && typeParameters.length !== typeArgCount ? undefined : assignArguments(parameters, args);
  if (!given) return undefined;
  const types = parameterTypesOf(run, found, code);
  let score = typeParameters.length > typeArgCount ? -0.5 : 0;
  for (let index = 0; index < parameters.length; index++)
    score +=
      given[index].length === 0 || parameters[index].modifiers.includes('params')
        ? -0.1
        : fitOf(run, given[index][0].value, types[index]);
  return score > -Infinity ? { found, score, types } : undefined;
}

function parameterTypesOf(run: Run, found: Found, { parameters, typeParameters }: Routine): Scored['types'] {
  return cached(parameterTypes, found, () => {
    const { site, typeArguments } = run.frameFor(found);
    const scope =
      typeParameters.length === 0
        ? typeArguments
        : new Map([...typeArguments, ...typeParameters.map((each) => [each, run.types.open(ANY_TYPE)] as const)]);
    return parameters.map(({ type }) => type && run.types.resolve(type, site, scope));
  });
}

function fitOf(run: Run, value: Value, type: TypeValue | undefined): number {
  if (!type || type.name === '?' || value.kind === 'pending') return 1;
  if (type.name === 'object') return 0;
  const isPlain = builtInOf(type)?.role === 'primitive' || kindOf(type) === 'enum';
  if (value.kind === 'null') return isValueType(type) ? -Infinity : 1;
  if (value.kind === 'callable')
    return isPlain || type.symbol ? -Infinity : type.name === 'Func' && type.args.length !== value.arity + 1 ? 0 : 2;
  const own = value.kind === 'unknown' ? (value.parts ? run.types.library('string') : value.type) : typeOf(run, value);
  if (own === type) return 4;
  if (value.kind === 'reader')
    return type.name.endsWith('Reader') && (type.name === 'Utf8JsonReader') === (value.flavour === 'element')
      ? 4
      : -Infinity;
  if (
    value.kind === 'integer' &&
    !type.symbol &&
    (isIntegerType(type.name) || /^(?:float|double|decimal)$/.test(type.name))
  )
    return type.name === 'long' ? 3 : 2;
  const verdict = value.kind === 'unknown' ? own && run.types.isAssignable(own, type) : isOfType(run, value, type);
  if (verdict) return 3 - (own ? Math.max(0, run.types.ancestryOf(own).indexOf(type)) / 100 : 0);
  if (value.kind === 'collection' || value.kind === 'sequence')
    return shapeOf(type) ? 2 : isPlain || type.symbol ? -Infinity : 0;
  // It may still be converted by an operator.
  const isLoose = value.kind === 'unknown' || type.symbol !== undefined || own?.symbol !== undefined || !isPlain;
  return verdict === undefined ? 1 : isLoose ? -10 : -Infinity;
}
