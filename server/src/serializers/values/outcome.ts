// What a serializer does with one value, before it is put into words.
import type { ValueFault } from './valueRules';

/** Undefined when the value is read as meant. */
export type Outcome = Pick<ValueFault, 'effect' | 'becomes'> | undefined;

export const THROWS: Outcome = { effect: 'throws' };
export const HARMLESS: Outcome = { effect: 'harmless' };
export const UNSURE: Outcome = { effect: 'unsure' };

export function becomes(value: string | number | bigint): Outcome {
  return { effect: 'loses', becomes: String(value) };
}

export function throwsUnless(isRead: boolean): Outcome {
  return isRead ? undefined : THROWS;
}
