// What an evaluation can call on: the language, and the state that outlasts it.
import type { HandBack } from '../../model/program';
import type { Expr, Statement } from '../syntax/code/tree';
import type { Found, Codebase } from './codebase';
import type { Run } from './run';
import type { Jump } from './state/state';
import type { SharedState } from './state/sharedState';
import type { TypeValue, Value, Operand, Instance, Collection } from './values/values';

/** The parts of the language, which call one another through the run. */
export interface Language {
  evaluate(run: Run, expression: Expr, expected?: TypeValue): Value;
  execute(run: Run, statement: Statement): Jump | undefined;
  get(run: Run, target: Value, name: string): Value;
  set(run: Run, target: Value, name: string, value: Value): void;
  call(run: Run, target: Value, name: string, args: readonly Operand[], typeArgs?: readonly TypeValue[]): Value;
  callMember(
    run: Run,
    found: Found,
    self: Value | undefined,
    args: readonly Operand[],
    typeArgs?: readonly TypeValue[],
  ): Value;
  construct(run: Run, type: TypeValue, args: readonly Operand[]): Value;
  convert(run: Run, value: Value, type: TypeValue | undefined, isCast?: boolean): Value;
  /** Undefined when the table has no model for it. */
  model(
    run: Run,
    keys: readonly string[],
    target: Value,
    args: readonly Operand[],
    typeArgs?: readonly TypeValue[],
  ): Value | undefined;
}

/** Picks the writers that bear on one part of a library's list. */
export interface Wanted {
  readonly for: object;
  test(writer: Found): boolean;
}

/** What outlasts one evaluation. */
export interface World {
  readonly codebase: Codebase;
  readonly language: Language;
  readonly shared: SharedState;
  opaque(type: TypeValue): Instance;
  /** A list that a library keeps, such as its default settings, after the code that matches `writers` has run. */
  libraryState(run: Run, name: string, writers?: RegExp, wanted?: Wanted): Collection;
  settingsOf(
    run: Run,
    serializer: string,
    settings: Value,
    converters?: readonly Value[],
  ): { settings: HandBack['settings']; isInput: boolean };
}
