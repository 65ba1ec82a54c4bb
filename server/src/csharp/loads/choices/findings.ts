// Draws from the notes of one evaluation what became of each JSON value.
import { NO_NODE, type JsonNode } from '../../../json/tree';
import { addToGroup, countLeading, reachable } from '../../../model/groups';
import type { CodeStep, Test } from '../../../model/program';
import { Stopped, Thrown, type BuiltNote, type Note, type ReadNote, type TestNote } from '../../evaluation/notes';
import type { Probe } from '../../evaluation/probe';
import type { Run } from '../../evaluation/run';
import { explained, originAt } from '../../evaluation/values/unknowns';
import { optionsOf, type Unknown, type Value } from '../../evaluation/values/values';
import { derailmentOf, isBelievable } from './believable';
import { contentsOfValue, asTest } from './contents';

export interface Evaluation {
  readonly run: Run;
  readonly outcome: Value | Thrown | Stopped;
}

/** Nodes are positions among those that the probe met, so that the findings serve any value that answers alike. */
export interface Findings {
  readonly steps: readonly CodeStep[];
  readonly used: readonly number[];
  readonly escaped: readonly number[];
  /** They come after the other steps. */
  readonly misses?: readonly CodeStep[];
  /** The last test on each object that no test found a use for. Absent when it cannot be told what is lost. */
  readonly unmatched?: readonly (readonly [number, Test])[];
}

type Noted<Kind> = Kind & Pick<Note, 'doubt'>;

export function findingsOf({ run, outcome }: Evaluation, probe: Probe, isScript: boolean): Findings {
  return new Judge(run, outcome, probe, isScript).findings();
}

class Judge {
  private readonly notes: readonly Note[];
  private readonly result: Value | undefined;
  /** What the result holds, outermost first. */
  private readonly inResult: ReadonlyMap<Value, number>;
  /** In document order. */
  private readonly used: readonly JsonNode[];
  private readonly steps = new Map<JsonNode, CodeStep>();
  private readonly failures = new Map<JsonNode, ReadNote[]>();

  constructor(
    private readonly run: Run,
    private readonly outcome: Evaluation['outcome'],
    private readonly probe: Probe,
    private readonly isScript: boolean,
  ) {
    this.notes = run.state.notes;
    this.used = [...probe.used].sort((a, b) => a - b);
    this.result = outcome instanceof Thrown || outcome instanceof Stopped ? undefined : outcome;
    this.inResult = new Map(
      [...reachable(this.result ? [this.result] : [], contentsOfValue)].map((value, order) => [value, order]),
    );
  }

  findings(): Findings {
    const { probe, outcome, result, notes, steps } = this;
    const reads = new Map<JsonNode, Noted<ReadNote>[]>();
    const built = new Map<JsonNode, Noted<BuiltNote>[]>();
    for (const note of notes) {
      if (note.kind === 'read') addToGroup(note.hasFailed ? this.failures : reads, note.node, note);
      else if (note.kind === 'built')
        addToGroup(built, !this.isScript && note.instance === result ? probe.root : note.node, note);
    }
    for (const [node, own] of reads) steps.set(node, this.readStep(node, own));
    for (const [node, own] of built) this.addBuilt(node, own);
    // Code that was cut short may have been about to try something else.
    const isFinished = result !== undefined && !this.run.unfinished;
    for (const note of notes) {
      if (note.kind === 'caught' && !note.doubt && isFinished) this.addCaught(note.thrown);
      else if (
        note.kind === 'may-throw' &&
        this.isScript &&
        note.doubt?.from === undefined &&
        note.thrown.test?.isMatch === false &&
        probe.kindOf(note.thrown.test.node) !== 'key'
      )
        this.addThrow(note.thrown, false);
    }
    const isDerailed = outcome instanceof Thrown && !this.addThrow(outcome, false) && this.isScript;
    if (!(outcome instanceof Thrown)) this.addUnknown(outcome instanceof Stopped ? outcome.why : outcome);
    if (this.isScript && steps.size === 0)
      this.addUnknown({ kind: 'unknown', reason: 'no code was found that builds an object from it' });
    for (const value of this.inResult.keys()) {
      if (value.kind === 'json' || (value.kind === 'unknown' && value.from !== undefined))
        probe.escaped.add(value.kind === 'json' ? value.node : (value.from ?? NO_NODE));
    }
    const at = (node: JsonNode): number => probe.positionOf(node);
    const moved = (test: Test): Test => ({ ...test, node: at(test.node) });
    const isWhole =
      !this.isScript && result !== undefined && result.kind !== 'unknown' && notes.every(({ doubt }) => !doubt);
    return {
      steps: [...steps.values()].map((step) => ({ ...step, node: at(step.node), test: step.test && moved(step.test) })),
      used: [...probe.used, ...probe.removedKeys].map(at),
      escaped: [...probe.escaped, ...probe.changed].map(at),
      misses: isDerailed ? derailmentOf(outcome, probe) : [],
      unmatched: isWhole ? this.unmatched().map(([node, test]) => [at(node), moved(test)]) : undefined,
    };
  }

  private readStep(node: JsonNode, notes: readonly Noted<ReadNote>[]): CodeStep {
    const { probe, inResult, isScript } = this;
    const kept = notes.filter(({ result }) => inResult.has(result));
    const chosen = kept.at(-1) ?? notes[notes.length - 1];
    const { read, doubt } = chosen;
    const common = { node, test: this.testOf(chosen.test, node), origin: originAt(chosen.place) };
    const nameOf = (note: ReadNote): string => JSON.stringify('type' in note.read && note.read.type);
    const isRivalled = notes.some((note) => note.doubt && nameOf(note) !== nameOf(chosen));
    if ('kind' in read || (doubt && isRivalled))
      return { ...common, kind: 'unknown', reason: explained('kind' in read ? read : (doubt as Unknown)) };
    const isChanged =
      [...probe.changed].some((each) => probe.holds(node, each)) ||
      [...probe.removedKeys].some((key) => probe.holds(node, key) && probe.parentOf(key) !== node);
    const isUnsure = doubt !== undefined && (!isScript || doubt.from !== undefined);
    // What is read only to be looked into, and then dropped, loses nothing.
    const isPeek =
      kept.length === 0 &&
      this.result?.kind !== 'unknown' &&
      !(isScript && common.test?.isMatch) &&
      probe.holds(node, this.used[countLeading(this.used, (each) => each <= node)] ?? NO_NODE);
    const removedKeys = [...probe.removedKeys]
      .filter((key) => probe.parentOf(key) === node)
      .map((key) => probe.positionOf(key));
    return {
      ...common,
      kind: 'handed-back',
      read,
      usedKeys: [],
      removedKeys,
      checks: isChanged || isUnsure ? 'none' : isPeek ? 'peek' : 'all',
    };
  }

  private addBuilt(node: JsonNode, notes: readonly Noted<BuiltNote>[]): void {
    const { inResult, probe, steps, result } = this;
    const read = steps.get(node);
    const kept = notes
      .filter(({ instance }) => inResult.has(instance))
      .sort((a, b) => (inResult.get(a.instance) ?? 0) - (inResult.get(b.instance) ?? 0));
    if (
      (read && !(read.kind === 'handed-back' && read.checks === 'peek' && kept.length > 0)) ||
      probe.kindOf(node) !== 'object'
    )
      return;
    // Without a result to go by, only what a tag has chosen counts.
    const isResultless = !result || result.kind === 'unknown' || this.isScript;
    const chosen =
      kept.at(0) ??
      (isResultless
        ? notes.findLast(({ test, isSettled }) => isSettled || (test && probe.holds(node, test.node)))
        : undefined);
    if (!chosen) return;
    const { instance, doubt } = chosen;
    const common = { node, test: this.testOf(chosen.test, node), origin: instance.place && originAt(instance.place) };
    const isRivalled =
      doubt &&
      notes.some((note) => note.instance.type !== instance.type && (inResult.has(note.instance) || kept.length === 0));
    steps.set(
      node,
      isRivalled || instance.type.open
        ? { ...common, kind: 'unknown', reason: explained(doubt ?? instance.type.open ?? { reason: '' }) }
        : { ...common, kind: 'built', type: this.run.types.nameOf(instance.type), droppedKeys: [] },
    );
  }

  /** A failure that is caught matters only if nothing else is then made of the value. */
  private addCaught(thrown: Thrown): void {
    const node = thrown.read?.node ?? this.objectAround(thrown.test?.node ?? thrown.node ?? NO_NODE);
    if (node === NO_NODE || this.steps.get(node)?.kind === 'handed-back' || this.steps.get(node)?.kind === 'unknown')
      return;
    if (!this.isScript && this.probe.kindOf(node) !== 'object') return;
    const since = this.notes.slice(this.notes.findIndex((note) => note.kind === 'caught' && note.thrown === thrown));
    const isRead = (note: Note): boolean =>
      note.kind === 'read' && !note.hasFailed && this.probe.holds(node, note.node);
    if (this.steps.has(node) && since.some(isRead)) return;
    this.addThrow(thrown, !this.isScript || this.steps.has(node));
  }

  /** False if the JSON may not be the cause. */
  private addThrow(thrown: Thrown, isCaught: boolean): boolean {
    const { probe, steps, failures } = this;
    const latest = thrown.node ?? NO_NODE;
    const lastFailure = [...failures.keys()].findLast((node) => !steps.has(node));
    const isTestLatest =
      thrown.test !== undefined &&
      (thrown.test.node === latest ||
        (thrown.test.isMatch === false && probe.holds(this.objectAround(thrown.test.node), latest)));
    const failedAt = thrown.read?.node ?? (isTestLatest ? undefined : lastFailure);
    const tried = failedAt === undefined ? [] : (failures.get(failedAt) ?? []);
    const test = failedAt === undefined && isTestLatest ? thrown.test : undefined;
    const node = failedAt ?? (test ? this.objectAround(test.node) : latest);
    const origin = originAt(thrown.place);
    if (node === NO_NODE || (tried.length === 0 && !isBelievable(this.run, probe, thrown, test))) {
      // Nor is what a `catch` then makes of the value to be believed.
      if (isCaught && !this.isScript) steps.delete(probe.root);
      const reason = 'the code throws, and the JSON may not be the cause';
      this.addUnknown({ kind: 'unknown', reason, place: thrown.place });
      return false;
    }
    const built = steps.get(node);
    const instead = isCaught && built?.kind === 'built' ? built.type : undefined;
    const [only] = tried;
    if (tried.length === 1 && !instead && !('kind' in only.read)) {
      steps.set(node, {
        kind: 'handed-back',
        node,
        origin,
        test: this.testOf(only.test, node),
        read: only.read,
        usedKeys: [],
        removedKeys: [],
        checks: isCaught ? 'caught' : 'all',
      });
    } else {
      steps.set(node, {
        kind: 'throws',
        node,
        origin,
        test: test && asTest(test),
        isCaught,
        instead,
        tried: tried.flatMap(({ read }) => ('kind' in read ? [] : [read.type])),
      });
    }
    return true;
  }

  private addUnknown(result: Value): void {
    const { probe, steps } = this;
    if (result.kind !== 'unknown') return;
    const known = steps.get(probe.root);
    const hasRivals = optionsOf(result).filter(({ kind }) => kind !== 'null').length > 1 && !this.isScript;
    const isScalarAlready = probe.kindOf(probe.root) !== 'object' && probe.kindOf(probe.root) !== 'array';
    if (
      known?.kind === 'unknown' ||
      (known && !hasRivals) ||
      (!known && isScalarAlready && result.from !== undefined && !result.options)
    )
      return;
    if (this.isScript && !(this.outcome instanceof Stopped) && steps.size > 0) return;
    const open = this.notes.findLast((note) => note.kind === 'test' && note.isMatch === undefined);
    steps.set(probe.root, {
      kind: 'unknown',
      node: probe.root,
      reason: explained(result),
      origin: result.place && originAt(result.place),
      test: open?.kind === 'test' ? this.testOf(open, probe.root) : undefined,
    });
  }

  private unmatched(): [JsonNode, Test][] {
    const last = new Map<JsonNode, TestNote>();
    for (const note of this.notes) if (note.kind === 'test') last.set(this.objectAround(note.node), note);
    const isLost = (node: JsonNode): boolean =>
      node === this.probe.root
        ? this.result?.kind === 'null'
        : this.probe.kindOf(this.probe.parentOf(node)) === 'array';
    return [...last]
      .filter(([node, test]) => test.isMatch === false && isLost(node) && this.probe.kindOf(node) === 'object')
      .map(([node, test]) => [node, asTest(test)]);
  }

  /** The test counts if it is about the object itself, or about a member beside it. */
  private testOf(note: TestNote | undefined, node: JsonNode): Test | undefined {
    if (!note || (this.probe.kindOf(note.node) === 'key' && note.soughtKey === undefined && note.node + 1 !== node))
      return undefined;
    const owner = this.objectAround(note.node);
    const isBeside =
      owner === this.probe.parentOf(node) &&
      (note.node + 1 === node
        ? note.soughtKey === undefined && note.constant === undefined
        : this.probe.kindOf(note.node) !== 'key' && note.node !== owner);
    return owner === node || (isBeside && this.steps.get(owner)?.test?.node !== note.node && node !== note.node)
      ? asTest(note)
      : undefined;
  }

  private objectAround(node: JsonNode): JsonNode {
    const { probe } = this;
    return node === NO_NODE ||
      node === probe.root ||
      probe.kindOf(node) === 'object' ||
      probe.kindOf(probe.parentOf(node)) !== 'object'
      ? node
      : probe.parentOf(node);
  }
}
