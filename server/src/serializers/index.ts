// The serializers that a map can name.
import type { SerializerOptions, StatedOptions } from '../model/options';
import type { SerializerApi } from '../csharp/serializerApi';
import { dataContract } from './dataContract';
import { generic } from './generic';
import type { DecodedHint } from './hints/hintSpelling';
import { javaScriptSerializer } from './javaScriptSerializer';
import { newtonsoft } from './newtonsoft';
import type { Serializer } from './serializer';
import { serviceStack } from './serviceStack';
import { systemTextJson } from './systemTextJson';

/** Each with its `csharp` part, which only a workspace with C# needs. The default comes first. */
const FOLDERS: readonly (readonly [Serializer, () => Promise<{ api: SerializerApi }>])[] = [
  [generic, () => import('./generic/csharp')],
  [dataContract, () => import('./dataContract/csharp')],
  [newtonsoft, () => import('./newtonsoft/csharp')],
  [systemTextJson, () => import('./systemTextJson/csharp')],
  [serviceStack, () => import('./serviceStack/csharp')],
  [javaScriptSerializer, () => import('./javaScriptSerializer/csharp')],
];

export const SERIALIZERS: readonly Serializer[] = FOLDERS.map(([serializer]) => serializer);

export function loadSerializerApis(): Promise<SerializerApi[]> {
  return Promise.all(FOLDERS.map(async ([, load]) => (await load()).api));
}

export const HINT_KEYS: readonly string[] = [...new Set(SERIALIZERS.flatMap((serializer) => serializer.hint.keys))];

export function serializerWithId(id: string): Serializer {
  const serializer = SERIALIZERS.find((each) => each.id === id);
  if (!serializer) throw new Error(`There is no serializer called ${id}.`);
  return serializer;
}

export function optionsFor(serializer: Serializer, stated: StatedOptions): SerializerOptions {
  const { preset, ...options } = stated;
  const merged = { ...serializer.defaults, ...(preset && serializer.webPreset), ...options, ...serializer.fixed };
  return merged.metadata ? merged : { ...merged, typeNames: false, preserveReferences: false };
}

/** Reads a hint without a map, and guesses which serializer wrote it. */
export function decodeHint(key: string, hint: string): { serializer: Serializer; decoded: DecodedHint } | undefined {
  const [fallback, ...libraries] = SERIALIZERS.filter((serializer) => serializer.hint.keys.includes(key));
  for (const serializer of libraries) {
    const decoded = serializer.decode(hint);
    if (decoded?.contract ?? decoded?.assembly) return { serializer, decoded };
  }
  const decoded = fallback?.decode(hint);
  return decoded && { serializer: fallback, decoded };
}
