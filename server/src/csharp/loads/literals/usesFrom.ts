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
  const glance = follow(world, entry, texts, false);
  const isRead = [...glance.uses.values()].some((uses) => uses.some(({ note }) => note.root));
  return isRead ? follow(world, entry, texts, true) : glance;
}

function follow(world: World, entry: Entry, texts: Texts, takesAsides: boolean): Sight {
  const run = startRun(world, 'exploring', entry.found);
  const tracker = new Tracker(run, texts);
  Object.assign(run, { route: texts.route, literals: tracker, asides: takesAsides ? 0 : Infinity });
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
