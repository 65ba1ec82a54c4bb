// Subtypes that code lists for a serializer to choose from.
import type { ListedSubtype, ListedSubtypes } from '../../../model/program';
import type { Type } from '../../../model/types';
import { enumName } from '../../evaluation/values/enums';
import type { Run } from '../../evaluation/run';
import { symbolBehind } from '../../evaluation/values/types';
import { explained, originAt } from '../../evaluation/values/unknowns';
import { isScalar, NULL, stringOf, type Instance, type TypeValue, type Value } from '../../evaluation/values/values';
import type { Host } from './host';

/** The type as the evaluator has it, if it is one for which code can list subtypes. */
export function listableType({ world }: Host, type: Type): TypeValue | undefined {
  const value = world.codebase.types.fromModel(type);
  return value && symbolBehind(value) ? value : undefined;
}

/** Whether a converter comes from one of JsonSubTypes' builders, and so is only a list. */
export function isBuilt(converter: Value): converter is Instance {
  return converter.kind === 'instance' && converter.type.name === 'JsonSubtypes' && converter.args.length > 0;
}

export function entriesOf(
  run: Run,
  pairs: readonly (readonly Value[])[],
): Pick<ListedSubtypes, 'entries' | 'openBecause'> {
  const entries: ListedSubtype[] = [];
  let openBecause: string | undefined;
  for (const [type, tag = NULL] of pairs) {
    const written =
      tag.kind === 'enum'
        ? enumName(run, tag)
        : tag.kind === 'integer'
          ? Number(tag.value)
          : tag.kind === 'bool'
            ? tag.value
            : stringOf(tag);
    if (type?.kind !== 'type' || type.open || written === undefined) {
      openBecause ??= explained(run.unknown('a subtype is unknown', [type ?? NULL, tag]));
      continue;
    }
    const tagEnum = tag.kind === 'enum' ? run.types.nameOf(tag.type) : undefined;
    entries.push({
      type: run.types.nameOf(type),
      tag: written,
      tagEnum,
      origin: isScalar(tag) && tag.place ? originAt(tag.place) : undefined,
    });
  }
  return { entries, openBecause };
}
