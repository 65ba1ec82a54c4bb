// Writing JSON is not followed, but it leaves the settings as they are.
import { cloneOf, textAt } from './values';
import { models, type Call, type Family } from '../model';
import type { Value } from '../../values/values';

function write({ run, args, name }: Call): Value | undefined {
  const [first] = args;
  if (first?.kind === 'json' && /^Serialize(?:Object|ToUtf8Bytes)?$/.test(name)) return textAt(run, first.node);
  if (first?.kind === 'json' && name === 'FromObject') return cloneOf(first);
  const isOfJson = (arg: Value): boolean => arg.kind === 'json' || (arg.kind === 'unknown' && arg.from !== undefined);
  return args.some(isOfJson) ? undefined : run.risky('it is written by a serializer');
}

export const WRITING: Family = [
  ...models('JsonSerializer.', {
    'Serialize SerializeAsync SerializeToUtf8Bytes SerializeToNode SerializeToElement SerializeToDocument(...)': write,
  }),
  ...models('JsonConvert.', { 'SerializeObject(value, ...)': write }),
  ...models('JObject.,JToken.,JArray.', { 'FromObject(o, ...)': write }),
  ...models('JsonSerializer#,JavaScriptSerializer#,DataContractJsonSerializer#', {
    'Serialize WriteObject(...)': write,
  }),
];
