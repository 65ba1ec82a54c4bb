// A serialization binder, or JavaScriptSerializer's type resolver: code that turns a hint into a type.
import type { HintBinder } from '../../../model/program';
import { valueOf } from '../../evaluation/entries';
import { DEFAULT_BINDING } from '../../evaluation/library/json/overridable';
import { Thrown } from '../../evaluation/notes';
import { operands } from '../../evaluation/run';
import { contentsOf } from '../../evaluation/values/collections';
import type { Types } from '../../evaluation/values/types';
import { explained } from '../../evaluation/values/unknowns';
import { NULL, stringOf, text, UNASSIGNED, type Collection, type Value } from '../../evaluation/values/values';
import { evaluated, type Host } from './host';

export function binderOf(host: Host, binder: Value): HintBinder | undefined {
  const { codebase } = host.world;
  if (binder.kind === 'collection') return tableBinder(codebase.types, binder);
  if (binder.kind !== 'instance' || binder.type.name === 'DefaultSerializationBinder') return undefined;
  const isResolver = Boolean(codebase.find(binder.type, 'ResolveType')?.length);
  return {
    bind(hint) {
      const outcome = evaluated(host, (run) =>
        run.language.call(
          run,
          binder,
          isResolver ? 'ResolveType' : 'BindToType',
          operands(isResolver ? [text(hint)] : split(hint)),
        ),
      );
      const result = outcome instanceof Thrown ? NULL : valueOf(outcome);
      const rewritten =
        result.kind === 'instance' && result.type.name === DEFAULT_BINDING ? stringOf(result.args[0]) : undefined;
      if (result.kind === 'null') return undefined;
      if (result.kind === 'type' && !result.open) return { type: codebase.types.nameOf(result) };
      return rewritten === undefined
        ? {
            unknown: result.kind === 'unknown' ? explained(result) : `${binder.type.name} gives an unknown type`,
          }
        : { hint: rewritten };
    },
    nameOf(type) {
      const value = codebase.types.fromModel(type);
      const outcome =
        value &&
        evaluated(host, (run) => {
          if (isResolver) return run.language.call(run, binder, 'ResolveTypeId', operands([value]));
          const [assembly, name] = [run.declare('_', UNASSIGNED), run.declare('_', UNASSIGNED)];
          run.language.call(run, binder, 'BindToName', [
            { value },
            { value: UNASSIGNED, variable: assembly },
            { value: UNASSIGNED, variable: name },
          ]);
          const [own, home] = [stringOf(name.get(run)), stringOf(assembly.get(run))];
          return own === undefined ? NULL : text(home ? `${own}, ${home}` : own);
        });
      return outcome && stringOf(valueOf(outcome));
    },
  };
}

/** Of pairs of a name, in any case, and its type. */
function tableBinder(types: Types, table: Collection): HintBinder {
  const entries = contentsOf(table).flatMap(({ value }) =>
    value.kind === 'tuple' && value.values[1].kind === 'type'
      ? { name: stringOf(value.values[0]), type: value.values[1] }
      : [],
  );
  return {
    bind(hint) {
      const entry = entries.find(({ name }) => name?.toLowerCase() === hint.toLowerCase());
      return entry && { type: types.nameOf(entry.type) };
    },
    nameOf: (type) => entries.find((entry) => entry.type === types.fromModel(type))?.name,
  };
}

/** The assembly and the type, cut at the first comma outside square brackets. */
function split(hint: string): Value[] {
  let open = 0;
  for (let at = 0; at < hint.length; at++) {
    if (hint[at] === '[') open++;
    else if (hint[at] === ']') open--;
    else if (hint[at] === ',' && open === 0) return [text(hint.slice(at + 1).trim()), text(hint.slice(0, at).trim())];
  }
  return [NULL, text(hint)];
}
