// Enumerators that code moves by hand. Each is a sequence of its own, and has its position beside it.
import { cached } from '../../../../model/groups';
import { iterate } from '../../values/collections';
import { bool, integer, numberOf, type Cell, type Item, type Value } from '../../values/values';
import { models, modelsOn, type Family } from '../model';

const cursors = new WeakMap<Value, { readonly items: readonly Item[]; readonly position: Cell }>();

export const ENUMERATORS: Family = [
  ...models('collection#,sequence#', {
    GetEnumerator: ({ run, target }) => {
      const items = [...iterate(run, target)];
      return { kind: 'sequence', items: () => items.values() };
    },
  }),
  ...modelsOn('sequence', {
    MoveNext: (target, { run }) => {
      // A position that is made on one way of a branch would be seen from the other.
      if (!cursors.has(target) && run.state.conditions.length > 0) return undefined;
      const { items, position } = cached(cursors, target, () => ({
        items: [...iterate(run, target)],
        position: run.state.cell(integer(-1)),
      }));
      const at = numberOf(position.value);
      if (at === undefined || items.some(({ certainty }) => certainty !== 'sure')) return undefined;
      run.state.write(position, integer(at + 1));
      return bool(at + 1 < items.length);
    },
    Current: (target) => {
      const cursor = cursors.get(target);
      return cursor?.items[numberOf(cursor.position.value) ?? -1]?.value;
    },
  }),
];
