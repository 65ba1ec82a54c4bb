// Tells whether a new instance of a class holds items in a list, to which Json.NET then adds those of the file.
import type { Member, Type } from '../../../model/types';
import { valueOf } from '../../evaluation/entries';
import { contentsOf } from '../../evaluation/values/collections';
import { bool, truthOf } from '../../evaluation/values/values';
import { says } from '../../syntax/search';
import { evaluated, type Host } from '../choices/host';

/** An array, a set or a read-only list gets no item twice. */
const GROWS = /^(?:I?List|I?Collection|ObservableCollection|BindingList|LinkedList)$/;
/** A callback is the usual way to clear the default, or to drop what came twice. */
const CALLBACK = /\bOnDeserializ(?:ing|ed)/;

export function startsWithItems(host: Host, type: Type, { declaration: { codeName } }: Member): boolean {
  const { types } = host.world.codebase;
  const owner = types.fromModel(type);
  const parts = owner ? types.ancestryOf(owner).flatMap(({ symbol }) => symbol?.parts ?? []) : [];
  const mayClear = parts.some(({ file, span }) => says(file, CALLBACK, span));
  if (!owner || codeName === undefined || mayClear) return false;
  const outcome = evaluated(host, (run) => {
    const instance = run.language.construct(run, owner, []);
    const list = run.language.get(run, instance, codeName);
    // A getter that makes a copy keeps nothing that is added to it.
    const isKept = list.kind === 'collection' && list === run.language.get(run, instance, codeName);
    return bool(
      isKept && GROWS.test(list.type?.name ?? '') && contentsOf(list).some(({ certainty }) => certainty === 'sure'),
    );
  });
  return truthOf(valueOf(outcome)) === true;
}
