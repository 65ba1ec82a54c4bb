// Tells the text, the type and the settings apart among the arguments of Json.NET's calls.
import { deserialize } from '../../../csharp/evaluation/library/json/reading';
import { copied, typeNameOf, typeAmong } from '../../../csharp/evaluation/library/json/serializerCalls';
import type { Call } from '../../../csharp/evaluation/library/model';
import { Run } from '../../../csharp/evaluation/run';
import { text, type Value } from '../../../csharp/evaluation/values/values';
import { newtonsoft } from '..';

/** The field of a serializer that says whether JsonConvert.DefaultSettings lie under its own. */
export const USES_DEFAULTS = '<defaults>';

export function withDefaults(run: Run, settings: Value | undefined): Value {
  return copied(run, 'JsonSerializer', settings, { [USES_DEFAULTS]: text(run.frame.site.file.uri) });
}

export function convertObject(call: Call, type: Value, rest: readonly Value[]): Value {
  const { run, args } = call;
  const isConverter = (value: Value): boolean =>
    value.kind === 'collection' ||
    (value.kind === 'instance' &&
      !/Settings|inferred/.test(
        run.types
          .ancestryOf(value.type)
          .map(({ name }) => name)
          .join(),
      )) ||
    /Converter|\[\]/.test(typeNameOf(value));
  return deserialize(run, {
    serializer: newtonsoft.id,
    source: args[0],
    type,
    settings: withDefaults(
      run,
      rest.find((arg) => !isConverter(arg)),
    ),
    converters: rest.filter(isConverter),
  });
}

export function onSerializer(call: Call): Value {
  const { run, name, target, args } = call;
  const type = name === 'Populate' ? args[1] : typeAmong(call, args.slice(1))[0];
  return deserialize(run, { serializer: newtonsoft.id, source: args[0], type, settings: target });
}

export function toObject(call: Call): Value {
  const [type, [serializer]] = typeAmong(call, call.args);
  return deserialize(call.run, {
    serializer: newtonsoft.id,
    source: call.target,
    type,
    settings: serializer ?? withDefaults(call.run, undefined),
  });
}
