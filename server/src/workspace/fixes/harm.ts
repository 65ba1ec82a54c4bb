// Compares the problems of a workspace before and after a change to its types.
import { spanInFile } from '../../json/embedded';
import type { FileEdit, TextEdit } from '../../json/textEdit';
import type { Span } from '../../json/tree';
import type { Workspace } from '../workspace';

interface Fault {
  readonly code: string;
  readonly start: number;
  readonly throws: boolean;
  readonly isReported: boolean;
  /** What goes unchecked for as long as it stands. */
  readonly hides: Span;
}

/** By file. */
export type Faults = ReadonlyMap<string, readonly Fault[]>;

export async function faultsOf(workspace: Workspace): Promise<Faults> {
  const faults = new Map<string, Fault[]>();
  for (const mapUri of await workspace.scopes()) {
    const map = (await workspace.projectAt(mapUri)) && (await workspace.analyse(mapUri));
    const errors = map?.kind === 'map' ? map.problems.filter(({ severity }) => severity === 'error') : [];
    const hides = { start: 0, end: 0 };
    faults.set(
      mapUri,
      errors.map(({ message }) => ({ code: message, start: 0, throws: true, isReported: true, hides })),
    );
    for await (const { uri, resolution } of workspace.documentsOf(mapUri)) {
      const found = resolution.problems.map((problem): Fault => {
        const { code, tree, node, effect, unknown } = problem;
        const own = spanInFile(tree, node < 0 ? hides : tree.span(node));
        return {
          code,
          start: own.start,
          throws: effect === 'throws' && unknown === undefined,
          isReported: effect === 'throws' || effect === 'loses',
          hides:
            'choice' in problem ? spanInFile(problem.choice.tree, problem.choice.tree.span(problem.choice.node)) : own,
        };
      });
      if (found.length > 0) faults.set(uri, found);
    }
  }
  return faults;
}

/**
 * The files that are worse off. A value that was not checked may turn out to have problems of its own, and that is
 * no harm, as long as there are no more errors than before.
 */
export function filesHarmed(before: Faults, after: Faults, fileEdits: readonly FileEdit[]): string[] {
  const errorsIn = (faults: readonly Fault[] = []): number => faults.filter(({ throws }) => throws).length;
  const hasMoreErrors = errorsIn([...after.values()].flat()) > errorsIn([...before.values()].flat());
  const edits = new Map(fileEdits.map((each) => [each.uri, each.edits]));
  return [...after.keys()].filter((uri) => {
    const [earlier, later] = [before.get(uri) ?? [], after.get(uri) ?? []];
    if (hasMoreErrors && errorsIn(later) > errorsIn(earlier)) return true;
    return hasNewFault(
      earlier.map((fault) => moved(fault, edits.get(uri) ?? [])),
      later,
    );
  });
}

function hasNewFault(earlier: readonly Fault[], later: readonly Fault[]): boolean {
  const keyOf = ({ code, start, throws }: Fault): string => `${start} ${throws} ${code}`;
  const [old, remaining] = [new Set(earlier.map(keyOf)), new Set(later.map(keyOf))];
  const cured = earlier.filter((fault) => !remaining.has(keyOf(fault)));
  const isUncovered = ({ start, throws }: Fault): boolean =>
    cured.some((each) => each.hides.start <= start && start < each.hides.end && (each.throws || !throws));
  return later.some((fault) => fault.isReported && !old.has(keyOf(fault)) && !isUncovered(fault));
}

function moved(fault: Fault, edits: readonly TextEdit[]): Fault {
  const shift = (offset: number): number =>
    edits.reduce(
      (at, { start, end, text }) => (end <= offset && offset > 0 ? at + text.length - (end - start) : at),
      offset,
    );
  return {
    ...fault,
    start: shift(fault.start),
    hides: { start: shift(fault.hides.start), end: shift(fault.hides.end) },
  };
}
