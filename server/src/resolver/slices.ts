// Breaks off a pass that spends long in the program's own code. What that came to is kept, so the next pass gets further.
import { NO_NODE, type JsonNode, type JsonTree } from '../json/tree';
import type { CodeReader, CodeStep } from '../model/program';
import type { Place } from './plan/place';

const underWay = new WeakMap<JsonTree, Slices>();

class BrokenOff extends Error {}

interface Reading {
  readonly node: JsonNode;
  readonly place: Place;
  readonly reader: CodeReader;
}

export class Slices {
  private readonly kept = new Map<JsonNode, Reading & { readonly steps: readonly CodeStep[] }>();
  /** The last value that a pass has given to code. Only later ones count as progress, so the passes come to an end. */
  private reached: JsonNode = NO_NODE;
  private start = 0;
  private gained = 0;

  /** `length` is in milliseconds. */
  constructor(
    private readonly tree: JsonTree,
    private readonly length: number,
  ) {}

  /** Undefined when the pass was broken off. */
  attempt<Result>(pass: () => Result): Result | undefined {
    [this.start, this.gained] = [performance.now(), 0];
    underWay.set(this.tree, this);
    try {
      return pass();
    } catch (error) {
      if (error instanceof BrokenOff) return undefined;
      throw error;
    } finally {
      underWay.delete(this.tree);
    }
  }

  /** Runs the program's code on a value. No evaluation may be under way around it, as that would take the break for a fault. */
  static reading(tree: JsonTree, reading: Reading, read: () => readonly CodeStep[]): readonly CodeStep[] {
    const { node, place, reader } = reading;
    const slices = underWay.get(tree);
    const known = slices?.kept.get(node);
    if (known?.place === place && known.reader === reader) return known.steps;
    if (!slices || node <= slices.reached) return read();
    const before = performance.now();
    const steps = read();
    slices.kept.set(node, { ...reading, steps });
    const now = performance.now();
    [slices.reached, slices.gained] = [node, slices.gained + now - before];
    // A pass gains at least as much as it repeats, so the breaks at most double the work.
    if (slices.gained > Math.max(slices.length, (now - slices.start) / 2)) throw new BrokenOff();
    return steps;
  }
}
