// Follows a converter's reading method on the JSON at hand.
import type { CodeReader } from '../../../model/program';
import { defaultOf } from '../../evaluation/language/conversions';
import { outcomeOf } from '../../evaluation/entries';
import { readerAt } from '../../evaluation/library/json/readers';
import { operands } from '../../evaluation/run';
import { isValueType } from '../../evaluation/values/types';
import { FALSE, NULL, type Instance, type TypeValue } from '../../evaluation/values/values';
import { EvaluatedReader } from './evaluatedReader';
import { runIn, type Host } from './host';

export function uncheckedReader(name: string, reason: string): CodeReader {
  return { name, unchecked: reason, read: (_, node) => [{ kind: 'unknown', node, reason }], tags: () => undefined };
}

/** System.Text.Json mostly keeps null from a converter, so unless `takesNull` is set a null is let pass. */
export function converterReader(
  host: Host,
  converter: Instance,
  type: TypeValue,
  method: 'Read' | 'ReadJson',
  takesNull: boolean,
): CodeReader {
  const { codebase } = host.world;
  const overloads = codebase.find(converter.type, method) ?? [];
  const isTyped = overloads.some(({ member }) => member.code?.parameters.length === 5);
  const [part] = converter.type.symbol?.parts ?? [];
  return new EvaluatedReader(
    host.world,
    converter.type.name,
    part && { uri: part.file.uri, source: 'code', ...part.nameSpan },
    false,
    (probe) => {
      const run = runIn(host).reads(probe);
      const outcome = outcomeOf(() => {
        if (probe.shape(probe.root) === 'null' && !takesNull) return NULL;
        const reader = readerAt(run, method === 'Read' ? 'element' : 'token', probe.root, true);
        if (method === 'Read')
          return run.language.call(run, converter, method, [
            { value: reader, variable: run.declare('_', reader) },
            ...operands([type, host.asObject(run, 'JsonSerializerOptions')]),
          ]);
        const existing = isValueType(type) ? defaultOf(run, type) : NULL;
        return run.language.call(
          run,
          converter,
          method,
          operands([reader, type, existing, ...(isTyped ? [FALSE] : []), host.asObject(run, 'JsonSerializer')]),
        );
      });
      return { run, outcome };
    },
  );
}
