// The cells of one evaluation. On an unknown condition each way is tried and taken back, and what they agree on is kept.
import { addToGroup } from '../../../model/groups';
import { Thrown, type Note } from '../notes';
import { derived, either, itemsOf, joinContents } from '../values/unknowns';
import { optionsOf } from '../values/values';
import type { Cell, CellContent, Owner, Unknown, Value } from '../values/values';
import { MOST } from '../limits';

export interface Mark {
  readonly writes: number;
  readonly births: number;
  readonly notes: number;
}

type Changes = Map<Cell<CellContent>, CellContent>;

/** Where a `return`, `break` or `continue` leads. */
export interface Target {
  readonly mark: Mark;
  /** The ways that have got there under an unknown condition, while another way went on. */
  readonly arrivals: {
    readonly value?: Value;
    readonly changes: Changes;
    readonly condition: Unknown;
    readonly mark: Mark;
  }[];
}

export interface Jump {
  readonly target?: Target;
  readonly value?: Value;
}

const NO_CHANGES: Changes = new Map();

/** Every way has arrived at some target already. */
const GONE: Jump = {};

/** A `try` that is under way, with what may have been thrown in it. */
export interface Guard {
  readonly catches: (exception: Value) => boolean | undefined;
  readonly risks: { readonly cause: Thrown | Unknown; readonly changes?: Changes }[];
}

export class State implements Owner {
  readonly notes: Note[] = [];
  readonly guards: Guard[] = [];
  /** The unknown conditions that the current way rests on. */
  readonly conditions: Unknown[] = [];
  mayThrow = false;
  private readonly trail: { readonly cell: Cell<CellContent>; readonly old: CellContent }[] = [];
  private births = 0;

  /** `charge` counts work against the budget. */
  constructor(
    readonly isShared: boolean,
    private readonly keepsAll: boolean,
    private readonly charge: (steps: number) => void,
  ) {}

  get mark(): Mark {
    return { writes: this.trail.length, births: this.births, notes: this.notes.length };
  }

  /** Code that goes through a large document makes a note for each value, so the search does not go far back. */
  recentNote(isWanted: (note: Note) => boolean): Note | undefined {
    const { notes } = this;
    for (let at = notes.length - 1; at >= Math.max(0, notes.length - MOST.recentNotes); at--)
      if (isWanted(notes[at])) return notes[at];
    return undefined;
  }

  nextBirth(): number {
    return this.births++;
  }

  cell<Content extends CellContent>(value: Content): Cell<Content> {
    return { value, owner: this, birth: this.births++ };
  }

  write<Content extends CellContent>(cell: Cell<Content>, value: Content): void {
    this.trail.push({ cell, old: cell.value });
    cell.value = value;
  }

  /** What the cells written since the mark held at it. */
  before(mark: Mark, isWanted = (cell: Cell<CellContent>): boolean => this.isOlder(cell, mark)): Changes {
    const olds: Changes = new Map();
    this.charge((this.trail.length - mark.writes) / 8);
    for (let at = this.trail.length - 1; at >= mark.writes; at--) {
      const { cell, old } = this.trail[at];
      if (isWanted(cell)) olds.set(cell, old);
    }
    return olds;
  }

  /** Puts back what other evaluations can see. */
  rollBack(): void {
    for (const { cell, old } of this.trail.splice(0).reverse())
      if (cell.owner !== this && cell.owner.isShared) cell.value = old;
  }

  /** Something unknown is done, which may throw. */
  risk(cause: Thrown | Unknown, changes?: Changes): void {
    const guard = this.guards.at(-1);
    if (guard) guard.risks.push({ cause, changes });
    else this.mayThrow = true;
  }

  /** Runs each way from the same state. A way gives a jump, or undefined when it goes on. */
  fork(condition: Unknown, ways: readonly (() => Jump | undefined)[]): Jump | undefined {
    const mark = this.mark;
    const open: Changes[] = [];
    const noted: { readonly from: number; readonly to: number }[] = [];
    const failures: [Thrown, Changes][] = [];
    for (const way of ways) {
      const firstNote = this.notes.length;
      this.conditions.push(condition);
      try {
        const jump = way();
        if (jump) this.arrive(jump, condition);
        const changes = this.undo(mark);
        if (!jump) open.push(changes);
        noted.push({ from: firstNote, to: this.notes.length });
      } catch (error) {
        if (!(error instanceof Thrown)) throw error;
        failures.push([error, this.undo(mark)]);
        this.doubt(firstNote, this.notes.length, condition);
        for (const note of this.notes.slice(firstNote)) note.isOnFailure = true;
      } finally {
        this.conditions.pop();
      }
    }
    // Where the other ways throw, this one is taken whenever the program gets on at all.
    if (noted.length > 1) for (const { from, to } of noted) this.doubt(from, to, condition);
    const certain = noted.length === 0 ? failures.pop() : undefined;
    for (const [thrown, changes] of failures) this.risk(thrown, changes);
    if (certain) {
      for (const [cell, value] of certain[1]) this.write(cell, value);
      const [{ exception, place, node, test }] = certain;
      const isAgreed = failures.every(([other]) => other.node === node && other.test === test);
      throw new Thrown(
        either([exception, ...failures.map(([other]) => other.exception)], condition),
        place,
        isAgreed ? node : undefined,
        isAgreed ? test : undefined,
      );
    }
    this.merge(open, condition);
    return open.length > 0 ? undefined : GONE;
  }

  /** The same for ways that give a value. */
  choose(condition: Unknown, ways: readonly (() => Value)[]): Value {
    const values: Value[] = [];
    this.fork(
      condition,
      ways.map((way) => () => void values.push(way())),
    );
    return either(values, condition);
  }

  /** Runs `body` an unknown number of times: whatever a pass changes is given up, until no more is. */
  repeat(condition: Unknown, body: () => Jump | undefined, isThorough: boolean): void {
    const widened = new Set<Cell<CellContent>>();
    for (let isSettled = false; !isSettled;) {
      const mark = this.mark;
      this.fork(condition, [body, () => undefined]);
      isSettled = true;
      for (const [cell, old] of this.before(mark)) {
        if (cell.value === old) continue;
        if (!widened.has(cell) && (isThorough || old.kind !== 'items')) isSettled = false;
        widened.add(cell);
        this.write(cell, this.widen(cell.value, old, condition));
      }
    }
  }

  /** Runs code from which jumps to a new target can be made, and joins all the ways that get there. */
  land(body: (target: Target) => Jump | undefined, onValue?: (value: Value) => void): Jump | undefined {
    const target: Target = { mark: this.mark, arrivals: [] };
    const { arrivals } = target;
    let jump: Jump | undefined;
    try {
      jump = body(target);
    } catch (error) {
      if (!(error instanceof Thrown) || arrivals.length === 0) throw error;
      for (const note of this.notes.slice(arrivals[arrivals.length - 1].mark.notes)) note.isOnFailure = true;
      this.notes.push({ kind: 'may-throw', thrown: error });
      this.risk(error, this.current(target.mark));
      jump = GONE;
    }
    const isHere = !jump || jump.target === target;
    if (arrivals.length === 0) {
      if (isHere && jump?.value) onValue?.(jump.value);
      return isHere ? undefined : jump;
    }
    const { condition } = arrivals.find((each) => each.condition.from !== undefined) ?? arrivals[0];
    this.arrive(jump ?? { target }, condition);
    this.doubt(arrivals[0].mark.notes, this.notes.length, condition);
    const olds = this.before(target.mark, () => true);
    for (const cell of cellsOf(arrivals.map(({ changes }) => changes).concat(olds))) {
      const seen = arrivals.filter(({ mark }) => this.isOlder(cell, mark));
      const contents = seen.map(({ changes }) => changes.get(cell) ?? olds.get(cell) ?? cell.value);
      if (contents.length > 0) this.join(cell, contents, condition);
    }
    const values = arrivals.flatMap(({ value }) => value ?? []);
    if (values.length > 0) onValue?.(either(values, condition));
    return undefined;
  }

  /** For a `catch` that may be entered at any point since the mark: each cell may hold anything that it has held. */
  blur(mark: Mark, risks: Guard['risks'], condition: Unknown): void {
    const held = new Map<Cell<CellContent>, CellContent[]>();
    for (const { cell, old } of this.trail.slice(mark.writes)) addToGroup(held, cell, old);
    for (const { changes = [] } of risks) for (const [cell, value] of changes) addToGroup(held, cell, value);
    for (const [cell, contents] of held) this.join(cell, [cell.value, ...contents], condition);
  }

  /** Lists that differ are put one after the other, which may double them each time. So what they gain is charged. */
  private join(cell: Cell<CellContent>, contents: readonly CellContent[], condition: Unknown): void {
    const joined = joinContents(contents, condition, this.keepsAll);
    if (joined.kind === 'items' && !this.keepsAll) {
      const longest = contents.reduce((most, each) => Math.max(most, each.kind === 'items' ? each.length : 0), 0);
      this.charge((joined.length - longest) / 16);
    }
    this.write(cell, joined);
  }

  private arrive({ target, value }: Jump, condition: Unknown): void {
    target?.arrivals.push({ value, changes: this.current(target.mark), condition, mark: this.mark });
  }

  private current(mark: Mark): Changes {
    const changes = this.before(mark, () => true);
    changes.forEach((_, cell) => changes.set(cell, cell.value));
    return changes;
  }

  /** A cell that was made since the mark is left alone, as no other way can reach it. */
  private undo(mark: Mark): Changes {
    if (this.trail.length === mark.writes) return NO_CHANGES;
    const changes = this.before(mark);
    changes.forEach((old, cell) => {
      changes.set(cell, cell.value);
      cell.value = old;
    });
    this.trail.length = mark.writes;
    return changes;
  }

  private merge(ways: readonly Changes[], condition: Unknown): void {
    if (ways.every(({ size }) => size === 0)) return;
    for (const cell of cellsOf(ways)) {
      const contents = ways.map((changes) => changes.get(cell) ?? cell.value);
      if (cell.value.kind === 'items' && !this.keepsAll) this.charge(cell.value.length / 16);
      this.write(cell, joinContents(contents, condition, this.keepsAll));
    }
  }

  private widen(value: CellContent, old: CellContent, condition: Unknown): CellContent {
    if (value.kind === 'position') return derived([condition], '');
    // Each line of a file is as much its text as the last.
    if (value.kind === 'unknown' && optionsOf(value).some((each) => each.kind === 'unknown' && each.isWhole))
      return value;
    if (value.kind !== 'items') {
      const isKept =
        this.keepsAll &&
        value.kind !== 'integer' &&
        !(value.kind === 'unknown' && value.options?.some(({ kind }) => kind === 'integer'));
      return isKept
        ? value
        : derived([condition, value], '', undefined, value.kind === 'unknown' ? value.type : undefined);
    }
    if (this.keepsAll || old.kind !== 'items') return value;
    const items = value.buffer.slice(0, value.length);
    return itemsOf(
      items.map((item, index) =>
        index < old.length && item === old.buffer[index] ? item : { ...item, certainty: 'many' },
      ),
    );
  }

  private doubt(from: number, to: number, condition: Unknown): void {
    const isAboutJson = condition.from !== undefined || condition.document !== undefined;
    this.charge((to - from) / 16);
    for (let at = from; at < to; at++) if (isAboutJson || !this.notes[at].doubt) this.notes[at].doubt = condition;
  }

  private isOlder(cell: Cell<CellContent>, mark: Mark): boolean {
    return cell.owner !== this || cell.birth < mark.births;
  }
}

function cellsOf(ways: readonly Changes[]): Set<Cell<CellContent>> {
  const cells = new Set<Cell<CellContent>>();
  for (const changes of ways) changes.forEach((_, cell) => cells.add(cell));
  return cells;
}
