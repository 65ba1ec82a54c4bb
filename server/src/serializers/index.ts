// The serializers that a map can name.
import type { SerializerOptions, StatedOptions } from '../model/options';
import { dataContract } from './dataContract';
import { generic } from './generic';
import type { DecodedHint } from './hints/hintSpelling';
import { javaScriptSerializer } from './javaScriptSerializer';
import { newtonsoft } from './newtonsoft';
import type { Serializer } from './serializer';
import { serviceStack } from './serviceStack';
import { systemTextJson } from './systemTextJson';

/** The default comes first. */
export const SERIALIZERS: readonly Serializer[] = [
  generic,
  dataContract,
  newtonsoft,
  systemTextJson,
  serviceStack,
  javaScriptSerializer,
];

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
