// What an evaluation can call on: the language, and the state that outlasts it.
import type { HandBack } from '../../model/program';
import type { Expr, Statement } from '../syntax/code/tree';
import type { Found, Codebase } from './codebase';
import type { Run } from './run';
import type { Jump } from './state/state';
import type { Changes } from './state/writers';
import type { TypeValue, Value, Operand, Instance, Cell, Collection } from './values/values';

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

/** What outlasts one evaluation. */
export interface World {
  readonly codebase: Codebase;
  readonly language: Language;
  /** The cell of a static member, or of a member of an opaque instance, after all that the program does to it. */
  sharedCell(run: Run, found: Found, self: Instance | undefined): Cell | undefined;
  /** Runs the program's code that adds to a member of a long-lived object. False if it has not been run. */
  fill(run: Run, found: Found, cell: Cell): boolean;
  /** The members that may change a field, or what it holds. */
  changesTo(found: Found, type: TypeValue | undefined): Changes;
  opaque(type: TypeValue): Instance;
  /** A list that a library keeps, such as its default settings, after the code that matches `writers` has run. */
  libraryState(run: Run, name: string, writers?: RegExp): Collection;
  settingsOf(
    run: Run,
    serializer: string,
    settings: Value,
    converters?: readonly Value[],
  ): { settings: HandBack['settings']; isInput: boolean };
}
