// Evaluates one member for the loads that it makes, and tells what its callers may add.
import { addToGroup } from '../../model/groups';
import type { Load, PathPattern } from '../../model/program';
import { enter, startRun, type Entry } from '../evaluation/entries';
import { followLeftovers } from '../evaluation/leftovers';
import type { LoadNote } from '../evaluation/notes';
import { patternsOf } from '../evaluation/values/paths';
import type { Route } from '../evaluation/route';
import type { Document } from '../evaluation/values/values';
import type { World } from '../evaluation/world';
import type { CodeMember } from '../syntax/code/tree';
import { loadsOf } from './load';
import { unreachedCalls } from './unreached';

export interface Exploration {
  /** A provisional load's settings are a parameter. */
  readonly loads: readonly { readonly load: Load; readonly isProvisional: boolean }[];
  readonly configurationPaths: readonly PathPattern[];
  readonly entered: Iterable<CodeMember>;
  readonly unreached: readonly Entry[];
  /** What the callers may know. `root` also stands for the settings. */
  readonly lacks: 'root' | 'path' | undefined;
  readonly steps: number;
}

export function explore(world: World, entry: Entry, route: Route, steps: number): Exploration {
  const run = Object.assign(startRun(world, 'exploring', entry.found), { route });
  run.steps = Math.min(run.steps, steps);
  const outcome = enter(run, entry);
  followLeftovers(run);
  const { notes } = run.state;
  // Code that reads an error's text and then throws says nothing of how the same response is read otherwise.
  const [usual, onFailure] = [new Map<Document, LoadNote[]>(), new Map<Document, LoadNote[]>()];
  for (const note of notes)
    if (note.kind === 'load') addToGroup(note.isOnFailure ? onFailure : usual, note.document, note);
  const groups = [...usual.values(), ...onFailure.values()];
  // A helper that only parses leaves the reading to its callers.
  const returnsTree =
    'kind' in outcome &&
    outcome.kind === 'unknown' &&
    outcome.document !== undefined &&
    usual.get(outcome.document)?.every(({ use }) => use === 'parsed');
  const loads = groups.flatMap((own) =>
    loadsOf(run, entry, route, own).map((load) => ({ load, isProvisional: own.some((note) => note.isInput) })),
  );
  const all = groups.flat();
  const lacksPath = all.some(({ document }) => document.isInput);
  run.state.rollBack();
  return {
    loads,
    configurationPaths: notes.flatMap((note) => (note.kind === 'configuration' ? patternsOf(note.path) : [])),
    entered: loads.length > 0 ? run.entered.keys() : [],
    unreached: unreachedCalls(entry, run.callsMade, route),
    lacks: returnsTree === true || all.some(lacksRoot) ? 'root' : lacksPath ? 'path' : undefined,
    steps: run.spent,
  };
}

/** The type or the settings are a parameter. */
export function lacksRoot({ root, isInput }: LoadNote): boolean {
  return isInput || (root?.kind === 'type' ? root.open?.isInput : root?.kind === 'unknown' && root.isInput) === true;
}
