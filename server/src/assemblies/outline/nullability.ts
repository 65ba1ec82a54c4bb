// The compiler's record of which reference types were written with a `?`.
import type { AttributeValue, Declared } from '../definitions';

/** `#nullable` was off. Where it was on, 1 stands for a type without a `?`, and 2 for one with. */
export const OBLIVIOUS = 0;

function flagsIn({ attributes }: Pick<Declared, 'attributes'>, name: string): number[] | undefined {
  const attribute = attributes.find(({ type }) => type.key === `System.Runtime.CompilerServices.${name}Attribute`);
  const numbers = (value: AttributeValue): number[] =>
    value.kind === 'array' ? value.items.flatMap(numbers) : value.kind === 'literal' ? [Number(value.value)] : [];
  return attribute?.arguments(() => undefined).positional.flatMap(numbers);
}

/** The flag that holds within a type or a method wherever nothing else is said. */
export function contextOf(holder: Declared, outer: number): number {
  return flagsIn(holder, 'NullableContext')?.at(0) ?? outer;
}

/** Gives a flag for each part of the member's type in turn. A single one holds for them all. */
export function flagsOf(member: Declared, context: number): () => number {
  const flags = flagsIn(member, 'Nullable') ?? [context];
  let next = 0;
  return () => flags[flags.length === 1 ? 0 : next++] ?? OBLIVIOUS;
}
