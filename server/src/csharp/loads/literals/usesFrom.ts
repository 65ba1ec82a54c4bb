// Evaluates one member, to see what becomes of the JSON literals on its way.
import { addToGroup } from '../../../model/groups';
import { contentsOf } from '../../evaluation/values/collections';
import { enter, startRun, valueOf, type Entry } from '../../evaluation/entries';
import { optionsOf, type Document, type Value } from '../../evaluation/values/values';
import type { World } from '../../evaluation/world';
import { Tracker, type Texts, type Use } from './tracker';

export interface Sight {
  readonly uses: ReadonlyMap<Document, readonly Use[]>;
  /** The member's value is a literal, or a list of them, which its callers may read. */
  readonly givesLiteral: boolean;
  readonly steps: number;
}

/** Most strings reach no deserializer, and a glance at the calls that are handed them shows that for little. */
export function usesFrom(world: World, entry: Entry, texts: Texts): Sight {
  const glance = follow(world, entry, texts);
  const read = [...glance.uses.values()].flat().filter(({ note }) => note.root);
  return read.length > 0 ? follow(world, entry, texts, read) : glance;
}

/** It looks closely until it has met the `awaited` uses again. */
function follow(world: World, entry: Entry, texts: Texts, awaited: readonly Use[] = []): Sight {
  const run = startRun(world, 'exploring', entry.found);
  const tracker = new Tracker(run, texts, awaited);
  Object.assign(run, { route: texts.route, literals: tracker, asides: awaited.length > 0 ? 0 : Infinity });
  const itemsOf = (value: Value): Value[] =>
    value.kind === 'collection' ? contentsOf(value).map((item) => item.value) : [value];
  const givesLiteral = optionsOf(valueOf(enter(run, entry)))
    .flatMap(itemsOf)
    .some((value) => texts.documentOf(value));
  run.state.rollBack();
  const uses = new Map<Document, Use[]>();
  for (const use of tracker.uses) addToGroup(uses, use.note.document, use);
  return { uses, givesLiteral, steps: run.spent };
}
