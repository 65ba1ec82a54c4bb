// One evaluation: its state, its budgets, and the method that it is in. Nothing here can reach beyond the source text.
import type { JsonNode, Span } from '../../json/tree';
import type { CodeMember, Expr } from '../syntax/code/tree';
import type { SourceFile, TypeSyntax } from '../syntax/syntax';
import type { Codebase, Found } from './codebase';
import { define, frameOf, scopeIn, type Frame, type Scope } from './state/frame';
import { Stopped, Thrown, type LoadNote, type ReadNote } from './notes';
import type { Probe } from './probe';
import { State } from './state/state';
import { NO_TYPE_ARGUMENTS, type Types } from './values/types';
import { derived } from './values/unknowns';
import type {
  Cell,
  CodePlace,
  Document,
  Instance,
  Operand,
  TypeValue,
  Unknown,
  Value,
  Variable,
} from './values/values';
import type { Route } from './route';
import type { Language, World } from './world';
import { MOST, STEPS } from './limits';

/** `reading` follows code on JSON that is at hand, `exploring` looks for loads, and `registering` fills static state. */
export type Purpose = 'reading' | 'exploring' | 'registering';

export interface LiteralTracker {
  /** The same object for the same text; undefined for a value that is no JSON written in the code. */
  documentOf(value: Value): Document | undefined;
  /** `isDirect`: the text itself is read, and not a tree or reader that was made from it. */
  noted(note: LoadNote, source: Value, isDirect: boolean): void;
}

export const TOO_LONG = 'the code runs too long to follow';

export class Run {
  readonly state: State;
  readonly types: Types;
  readonly codebase: Codebase;
  readonly language: Language;
  frame!: Frame;
  /** Of the expression being worked out. */
  span: Span = { start: 0, end: 0 };
  steps: number;
  spent = 0;
  /** Shared with the runs that work out static state for this one. */
  meter = { steps: 0 };
  depth = 0;
  /** The calls of the runs that wait for this one, which share its stack. */
  outerDepth = 0;
  lambdaDepth = 0;
  /** How many runs lie around this one, each waiting for static state. */
  nesting = 0;
  /** The members that have been entered. */
  readonly entered = new Map<CodeMember, SourceFile>();
  /** The lambdas and objects on the route that have been made, and not called. */
  readonly leftovers = new Set<Value>();
  /** While exploring: the calls that have been made. */
  readonly callsMade = new Set<Expr>();
  /** While exploring: the members that lead to a load. Calls to any other get few steps. */
  route: Route | undefined;
  probe: Probe | undefined;
  /** The file that the JSON at hand is in, and whether a text that is parsed here is that file's. */
  script: { readonly path: string; isDocument(document: Document, place: CodePlace): boolean } | undefined;
  /** Set while JSON that the code spells out is followed to where it is read. */
  literals: LiteralTracker | undefined;
  readonly documents = new Map<object, Document>();
  /** All that the program adds to a collection counts as added, whatever the conditions. */
  readonly keepsAll: boolean;
  /** Why a member on the route, or a lambda, was given up while the run went on. */
  unfinished: Unknown | undefined;
  hasListedOwnFile = false;
  hasScannedAll = false;
  hasPassedScan = false;
  /** Whether JSON is being read with what this run finds. */
  isThorough: boolean;
  /** How many of the calls under way lead to nothing that is looked for. */
  asides = 0;
  /** How many scans of classes have earned steps. */
  scans = 0;
  private nodesPaidFor = 0;
  /** What attributes say of the subtypes of the type whose JsonTypeInfo is being made. */
  polymorphism: Value | undefined;

  constructor(
    readonly world: World,
    readonly purpose: Purpose,
    isShared = purpose === 'registering',
  ) {
    ({ codebase: this.codebase, language: this.language } = world);
    this.types = world.codebase.types;
    this.steps = STEPS[purpose];
    this.isThorough = purpose === 'reading';
    this.keepsAll = purpose === 'registering';
    this.state = new State(isShared, this.keepsAll, (steps) => (this.steps -= steps));
  }

  get place(): CodePlace {
    return { file: this.frame.site.file, start: this.span.start, end: this.span.end };
  }

  charge(steps: number): void {
    this.spent += steps;
    this.meter.steps += steps;
    if ((this.steps -= steps) < 0) this.payForProgress();
    if (this.steps < 0) this.stop(TOO_LONG);
  }

  /** Sets up a run that works out a member's state while `outer` waits. A long table gets steps for its length. */
  within(outer: Run, { start, end }: Span, isThorough: boolean): this {
    this.nesting = outer.nesting + 1;
    this.meter = outer.meter;
    this.outerDepth = outer.outerDepth + outer.depth;
    this.isThorough = isThorough;
    this.steps = (isThorough ? STEPS.thorough : STEPS.registering) + (end - start);
    return this;
  }

  reads(probe: Probe): this {
    this.probe = probe;
    this.steps = STEPS.thorough;
    return this;
  }

  /** Code that goes through the JSON gets steps for each value that it reaches. */
  private payForProgress(): void {
    const reached = this.probe?.nodes.length ?? 0;
    if (this.spent < STEPS.reading) this.steps += (reached - this.nodesPaidFor) * STEPS.perNode;
    this.nodesPaidFor = reached;
  }

  allowForScan(classes: number): void {
    // A reading's scan is made again for each value, and a nested one for each table on the way.
    if (classes > MOST.classesRescanned && (this.probe || this.nesting > 1)) return;
    if ((!this.isThorough && this.keepsAll) || this.nesting > MOST.nestedScans || this.scans++ >= MOST.scans) return;
    // A helper's constructor that indexes a large program would use up what its caller needs.
    if (this.asides > 0 && this.frame.memberName === '.ctor' && classes > MOST.classesRescanned) return;
    this.steps += classes * (this.isThorough ? STEPS.perClass : STEPS.perClassInSearch);
  }

  stop(reason: string): never {
    throw new Stopped({ kind: 'unknown', reason, place: this.place });
  }

  stopFor(why: Unknown): never {
    throw new Stopped(why);
  }

  /** The result of something that we cannot work out, and that cannot fail. */
  unknown(reason: string, inputs: readonly Value[] = [], type?: TypeValue): Unknown {
    return derived(inputs, reason, this.place, type);
  }

  /** The same for something that may throw. */
  risky(reason: string, inputs: readonly Value[] = [], type?: TypeValue): Unknown {
    const result = this.unknown(reason, inputs, type);
    this.state.risk(result);
    return result;
  }

  /** A library throws. `node` is the JSON at fault, if that is not what was looked at last. */
  fail(exception: string, node?: JsonNode, read?: ReadNote): never {
    this.raise(this.instance(this.types.library(exception)), node, read);
  }

  /** What a script does with the object that it has read is of no interest, unless it goes on to read parts. */
  windDown(): void {
    this.payForProgress();
    this.steps = Math.min(this.steps, STEPS.afterRoot);
  }

  raise(exception: Value, node?: JsonNode, read?: ReadNote): never {
    const test = this.state.recentNote((note) => note.kind === 'test');
    const blamed = node === undefined && test?.kind === 'test' ? test : undefined;
    throw new Thrown(exception, this.place, node ?? this.probe?.latest, blamed, read);
  }

  instance(type: TypeValue, args: readonly Value[] = [], fields: Readonly<Record<string, Value>> = {}): Instance {
    const { state } = this;
    const cells = new Map<string, Cell>();
    for (const name in fields) cells.set(name, state.cell(fields[name]));
    return {
      kind: 'instance',
      type,
      args,
      fields: cells,
      owner: state,
      birth: state.nextBirth(),
      place: this.place,
    };
  }

  resolve(type: TypeSyntax): TypeValue {
    return this.types.resolve(type, this.frame.site, this.frame.typeArguments);
  }

  evaluate(expression: Expr, expected?: TypeValue): Value {
    return this.language.evaluate(this, expression, expected);
  }

  /** Calls a lambda, or whatever stands in the place of one. */
  apply(callable: Value, ...args: Value[]): Value {
    return this.language.call(this, callable, 'Invoke', operands(args));
  }

  /** The frame for code of a member, with nothing declared yet. */
  frameFor(found: Found, self?: Value): Frame {
    const { owner, member } = found;
    const typeArguments = owner ? this.types.argumentsOf(owner) : NO_TYPE_ARGUMENTS;
    return frameOf({ site: this.codebase.siteOf(found), owner, self, typeArguments, memberName: member.name });
  }

  inFrame<Result>(frame: Frame, body: () => Result): Result {
    const { frame: outer, span } = this;
    this.frame = frame;
    try {
      return body();
    } finally {
      this.frame = outer ?? frame;
      this.span = span;
    }
  }

  inScope<Result>(body: () => Result): Result {
    const { frame } = this;
    const parent = frame.scope;
    frame.scope = scopeIn(parent);
    try {
      return body();
    } finally {
      frame.scope = parent;
    }
  }

  declare(name: string, value: Value, type?: TypeValue, isDiscard = name === '_'): Variable {
    const cell = this.state.cell(value);
    const variable: Variable = {
      type,
      get: () => cell.value,
      set: (run, next) => asRun(run).state.write(cell, asRun(run).language.convert(asRun(run), next, type)),
    };
    if (!isDiscard) define(this.frame, name, variable);
    return variable;
  }

  lookUp(name: string): Variable | undefined {
    for (let scope: Scope | undefined = this.frame.scope; scope; scope = scope.parent) {
      const variable = scope.variables?.get(name);
      if (variable) return variable;
    }
    return undefined;
  }
}

/** Values take the run as a mere object, so that their module need not import this one. */
export function asRun(run: object): Run {
  return run as Run;
}

export function operands(values: readonly Value[]): Operand[] {
  return values.map((value) => ({ value }));
}
