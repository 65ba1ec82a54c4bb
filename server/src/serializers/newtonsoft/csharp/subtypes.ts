// The subtypes that code lists with JsonSubTypes' builders.
import { iterate } from '../../../csharp/evaluation/values/collections';
import { originAt } from '../../../csharp/evaluation/values/unknowns';
import { stringOf } from '../../../csharp/evaluation/values/values';
import { runIn, type Host } from '../../../csharp/loads/choices/host';
import { isBuilt, listableType, entriesOf } from '../../../csharp/loads/choices/listedSubtypes';
import { memoized, groupBy } from '../../../model/groups';
import type { ListedSubtypes } from '../../../model/program';
import type { Type } from '../../../model/types';

/** By the base that each is for. */
const buildersOf = memoized(({ listed }: Host) =>
  groupBy(listed.map(({ value }) => value).filter(isBuilt), ({ args }) => [args[0]]),
);

export function subtypesFromBuilders(host: Host, modelled: Type): ListedSubtypes | undefined {
  const type = buildersOf(host).size > 0 ? listableType(host, modelled) : undefined;
  const builder = type && buildersOf(host).get(type)?.at(0);
  if (!builder) return undefined;
  const run = runIn(host, 'registering');
  const [, key] = builder.args;
  const listed = builder.fields.get('Subtypes')?.value;
  const pairs = [...(listed ? iterate(run, listed) : [])].map(({ value }) =>
    value.kind === 'tuple' ? value.values : [value],
  );
  const fallback = builder.fields.get('Fallback')?.value;
  const found = entriesOf(run, pairs);
  return {
    ...found,
    by: key ? 'property' : 'shape',
    key: stringOf(key),
    entries: key ? found.entries : found.entries.map(({ tag, ...entry }) => ({ ...entry, when: String(tag) })),
    fallback: fallback?.kind === 'type' ? run.types.nameOf(fallback) : undefined,
    origin: builder.place && originAt(builder.place),
  };
}
