// ServiceStack.Text as C# uses it.
import { deserialize } from '../../csharp/evaluation/library/json/reading';
import { isType, imports } from '../../csharp/evaluation/library/json/serializerCalls';
import { models } from '../../csharp/evaluation/library/model';
import { Configuration } from '../../csharp/loads/settings/configuration';
import { usesIn } from '../../csharp/loads/settings/startup';
import type { SerializerApi } from '../../csharp/serializerApi';
import type { Doubt } from '../../model/program';
import { serviceStack } from '.';

const JS_CONFIG = /\bJsConfig\b(?:\s*<[^;=()]*>)?(?:\s*\.\s*(\w+))?/g;
/** What each member of JsConfig may change in reading. Any other may change all. */
const JS_CONFIG_REACH: readonly (readonly [RegExp, readonly Doubt[]])[] = [
  [/^(?:AllowRuntime\w+|(?:In|Ex)clude(?:TypeInfo|Null\w+|Default\w+)|(?:Raw)?SerializeFn|Escape\w+|TypeWriter)$/, []],
  [/^(?:DateHandler|TimeSpanHandler|DateTimeFormat|\w+Utc\w*|TreatEnumAsInteger)$/, ['scalars']],
  [/^TypeFinder$/, ['hints']],
  [/^(?:TextCase|Emit\w+Names|PropertyConvention|IncludePublicFields)$/, ['members']],
];

/** Its settings are static, and can be changed for a scope or a type, so they are not followed. */
function start(configuration: Configuration): void {
  for (const use of usesIn(configuration.run.codebase)(JS_CONFIG)) {
    const [written, member = ''] = use.match;
    const [, reach = ['all'] as const] = JS_CONFIG_REACH.find(([members]) => members.test(member)) ?? [];
    configuration.doubt(reach, `the program uses \`${written}\``, use);
  }
}

export const api: SerializerApi = {
  id: serviceStack.id,
  conventions: serviceStack.conventions,
  namespaces: ['ServiceStack.Text'],
  mention: /ServiceStack/,
  calls: /\b(?:DeserializeFrom\w+|FromJson)\s*[<(]/,
  models: [
    ...models('JsonSerializer.', {
      'DeserializeFromString DeserializeFromStream DeserializeFromReader DeserializeFromSpan(...)': (call) => {
        const source = call.args.find((arg) => !isType(arg));
        return deserialize(call.run, {
          serializer: serviceStack.id,
          source,
          type: call.typeArgs[0] ?? call.args.find(isType),
        });
      },
    }),
    ...models('unknown#,string#', {
      FromJson: (call) =>
        imports(call, /^ServiceStack/)
          ? deserialize(call.run, { serializer: serviceStack.id, source: call.target, type: call.typeArgs[0] })
          : undefined,
    }),
  ],
  settings: { start },
};
