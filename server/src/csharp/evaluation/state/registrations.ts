// Runs the writers of static state, each once. Where what one adds depends on its parameters, its callers run in its place.
import { cached } from '../../../model/groups';
import type { PlacedMember } from '../../syntax/code/fileCode';
import type { CodeMember } from '../../syntax/code/tree';
import type { Found } from '../codebase';
import { enter, startRun, type Entry } from '../entries';
import { followLeftovers } from '../leftovers';
import { MOST, STEPS } from '../limits';
import { Stopped, Thrown } from '../notes';
import { callersOf } from '../references';
import { Route } from '../route';
import type { Run } from '../run';
import type { Cell, Unknown } from '../values/values';
import { leaveOpen, listsOpaque, restsOnInput } from './openState';
import { isInTests } from './scans';

const TOO_MANY = 'the program adds to it in too many places to follow';

/** The state that is to be filled. */
export interface Subject {
  readonly cell: Cell;
  readonly name: string;
  readonly isThorough: boolean;
  /** Whether only a caller can lead a writer to the object that holds it. */
  readonly needsCaller?: (writer: Found) => boolean;
}

/** One run of a writer, which serves all the state that it touches. */
interface Attempt {
  readonly isThorough: boolean;
  /** The other cells that have come to rely on it. */
  readonly cells: Cell[];
  doubt?: Unknown;
}

export class Registrations {
  /** The steps of writers, fruitful scans apart, since state was last asked for from outside. */
  spent = 0;
  /** The members that have added to static state, in which a new entry can be written. */
  readonly registrars = new Set<PlacedMember>();
  private readonly attempts = new Map<CodeMember, Map<string, Attempt>>();
  /** The steps of each writer's fruitless runs. One writer may be run again for each state that it touches. */
  private readonly wasted = new Map<CodeMember, number>();

  forget(writer: CodeMember): void {
    this.attempts.delete(writer);
  }

  /** Leaves the cell open if more may be added than is seen. */
  run(outer: Run, subject: Subject, writers: readonly Entry[]): void {
    const cells = [subject.cell];
    const doubt = this.climb(outer, subject, writers, cells);
    for (const cell of new Set(cells)) if (doubt) leaveOpen(cell, doubt);
  }

  private climb(outer: Run, subject: Subject, writers: readonly Entry[], cells: Cell[]): Unknown | undefined {
    const { codebase, world } = outer;
    const { isThorough, needsCaller } = subject;
    if (writers.length > (isThorough ? MOST.writers : MOST.minorWriters))
      return outer.unknown('the program changes it in too many places to follow');
    const route = new Route(new RegExp(`\\b${subject.name}\\b`, 'g'));
    let doubt: Unknown | undefined;
    let count = 0;
    /** The static member that each caller surely names. */
    const named = new Map<CodeMember, string>();
    // What tests do to the program's state comes last, and is not followed once the state is open anyway.
    const isTest = ({ found }: Entry): boolean =>
      isInTests(codebase, found.file) && !isInTests(codebase, outer.place.file);
    const ofTests = needsCaller ? [] : writers.filter(isTest);
    let level = writers.filter((entry) => !ofTests.includes(entry));
    for (let height = 0; level.length > 0 || (ofTests.length > 0 && !doubt); height++) {
      if (level.length === 0) [level, height] = [ofTests.splice(0), 0];
      const callers = new Set<PlacedMember>();
      for (const { found } of level) route.add(found);
      for (const entry of level) {
        const { member, owner } = entry.found;
        const attempts = cached(this.attempts, member, () => new Map<string, Attempt>());
        const key = `${entry.selfType?.key} ${owner?.key}`;
        const earlier = attempts.get(key);
        if (earlier && (earlier.isThorough || !isThorough || !earlier.doubt)) {
          earlier.cells.push(subject.cell);
          doubt ??= earlier.doubt;
          continue;
        }
        if (Math.max(this.spent, this.wasted.get(member) ?? 0) > STEPS.writers)
          return outer.unknown('the code that fills it runs too long to follow');
        const attempt: Attempt = { isThorough, cells: [] };
        attempts.set(key, attempt);
        const run = Object.assign(innerRun(outer, entry.found, isThorough), { route });
        const result = height === 0 && needsCaller?.(entry.found) ? { isOpen: true } : this.follow(run, entry);
        if (result.isOpen && !isThorough && isWidelyCalled(outer, entry.found)) {
          run.state.rollBack();
          attempts.delete(key);
          cells.push(...attempt.cells);
          return outer.unknown(TOO_MANY);
        }
        const above = result.isOpen && height < MOST.levels ? callersOf(world, entry.found) : [];
        if (result.isOpen && (above.length > 0 || (isOnlyCalledByName(member) && height < MOST.levels))) {
          run.state.rollBack();
          attempts.delete(key);
          cells.push(...attempt.cells);
          for (const caller of above) if (!route.has(caller.member)) callers.add(caller);
          for (const caller of above) if (member.modifiers.includes('static')) named.set(caller.member, member.name);
          const place = codebase.unparsedMention(entry.found);
          if (place) doubt ??= { kind: 'unknown', reason: `code that calls \`${member.name}\` does not parse`, place };
          continue;
        }
        if (result.hasChanged) this.registrars.add(entry.found);
        const callee = named.get(member);
        const isMissed = callee !== undefined && ![...run.entered.keys()].some(({ name }) => name === callee);
        const why = result.doubt ?? (isMissed ? run.unknown(`how \`${callee}\` is called is unknown`) : undefined);
        attempt.doubt = why;
        doubt ??= why;
        for (const cell of attempt.cells) if (why) leaveOpen(cell, why);
      }
      if ((count += callers.size) > (isThorough ? MOST.callers : MOST.minorWriters)) return outer.unknown(TOO_MANY);
      level = [...callers].map((caller) => entryAt(codebase.placed(caller)));
    }
    return doubt;
  }

  /** `isOpen`: what it adds depends on its caller. */
  private follow(run: Run, entry: Entry): { isOpen: boolean; hasChanged?: boolean; doubt?: Unknown } {
    const { member, owner } = entry.found;
    const { mark } = run.state;
    const outcome = enter(run, entry);
    followLeftovers(run);
    const changes = [...run.state.before(mark, (cell) => cell.owner !== run.state)];
    const isGeneric = owner?.symbol?.key.includes('`') === true && owner.args.length === 0;
    const isOpen = changes.some(
      ([cell, old]) =>
        isGeneric || (member.name === '.ctor' && listsOpaque(cell.value, owner)) || restsOnInput(cell.value, old),
    );
    const hasAdded = changes.length > 0 && !isOpen && !(outcome instanceof Stopped);
    this.spent += run.scans === 0 ? run.spent : hasAdded ? 0 : Math.min(run.spent, STEPS.thorough);
    if (!hasAdded && run.scans === 0) this.wasted.set(member, (this.wasted.get(member) ?? 0) + run.spent);
    const doubt: Unknown | undefined =
      outcome instanceof Thrown
        ? { kind: 'unknown', reason: 'code that fills a table seems to throw', place: outcome.place }
        : outcome instanceof Stopped
          ? outcome.why
          : run.unfinished;
    return { isOpen, hasChanged: changes.length > 0, doubt };
  }
}

function isWidelyCalled({ codebase }: Run, found: Found): boolean {
  const word = found.member.name === '.ctor' ? found.part?.name : found.member.name;
  return codebase.filesSeeing(found, word).length > MOST.minorFiles;
}

/** What nobody calls adds nothing, unless a framework or an operator may be the caller. */
function isOnlyCalledByName({ name, modifiers, attributes }: CodeMember): boolean {
  return /^(?!Main$|this$|implicit$)\w+$/.test(name) && !modifiers.includes('override') && attributes.length === 0;
}

export function entryAt(found: Found): Entry {
  return { found, selfType: found.owner };
}

export function innerRun(outer: Run, found: Found, isThorough: boolean): Run {
  return startRun(outer.world, 'registering', found).within(outer, found.member, isThorough);
}
