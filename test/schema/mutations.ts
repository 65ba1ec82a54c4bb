// Changes a JSON text at random, in ways that a program may or may not mind.
import { LITERALS } from '../dotnet/generator/literals';
import type { Random } from '../dotnet/generator/random';
import { valueOf } from './validators';

type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

const VALUES = LITERALS.map(valueOf).filter((value) => value !== undefined && value !== Infinity) as Json[];
const KEYS = ['$id', '$ref', '$type', '__type', '$values', '$value', '$schema', '$note', 'spare'];

const RESPELLINGS: readonly ((word: string, other: string) => Json)[] = [
  (word) => word.toUpperCase(),
  (word) => word.toLowerCase(),
  (word) => word.charAt(0).toLowerCase() + word.slice(1),
  (word) => word.replace(/(?<=[a-z])(?=[A-Z])|(?<=^.)/, '_'),
  (word) => word.replace(/[-_]/g, ''),
  (word) => word.replace(/\p{L}(?=[,:`]|$)/u, 'q$&'),
  (word) => word.slice(1),
  (word) => ` ${word} `,
  (word) => word.replace(/^[^,]*\./, ''),
  (word) => word.replace(/,.*/, ''),
  (word) => `${word}, Version=2.0.0.0`,
  (word) => (/^\d+$/.test(word) ? Number(word) : `${word}s`),
  (word, other) => `${other}.${word}`,
  (word, other) => `${word}, ${other}`,
  (word, other) => word.replace(/\w+(?=[,:]|$)/, other),
  (_, other) => other,
];

/** The names and strings of a program, among which are the keys and tags that it knows. */
export function wordsIn(source: string): string[] {
  const strings = [...source.matchAll(/"([^"\\\n]{1,60})"/g)].map(([, text]) => text);
  const names = [...source.matchAll(/(?:class|record|enum) (\w+)|\b(\w{1,40})(?= \{ get|[;,] | \})/g)];
  return [...strings, ...names.map(([, ...found]) => found.join(''))];
}

export function mutate(text: string, words: readonly string[], random: Random): string {
  const holder = [valueOf(text) as Json];
  for (let left = random.pick([1, 1, 1, 2, 3]); left > 0; left--) changeOne(holder, words, random);
  return JSON.stringify(holder[0]);
}

function changeOne(holder: Json[], words: readonly string[], random: Random): void {
  const slots: [owner: Record<string, Json>, key: string][] = [];
  const collect = (owner: Json): void => {
    if (typeof owner !== 'object' || owner === null) return;
    for (const [key, value] of Object.entries(owner)) {
      slots.push([owner as Record<string, Json>, key]);
      collect(value);
    }
  };
  collect(holder);
  const [owner, key] = random.pick(slots);
  const value = owner[key];
  const respelt = (word: string): Json => random.pick(RESPELLINGS)(word, random.pick(words));
  const anyValue = (): Json => {
    const [other, name] = random.pick(slots);
    return structuredClone(random.pick([random.pick(VALUES), random.pick(words), other[name], null]));
  };
  const edit = (change: (entries: [string, Json][]) => void, object: object = owner): void => {
    if (Array.isArray(object)) return;
    const entries = Object.entries(object);
    for (const [name] of entries) delete (object as Record<string, Json>)[name];
    change(entries);
    Object.assign(object, Object.fromEntries(entries));
  };
  const at = Object.keys(owner).indexOf(key);
  const added = (): [string, Json] => [random.pick(random.pick([KEYS, words, words])), anyValue()];
  random.pick([
    () => (owner[key] = anyValue()),
    () => (owner[key] = typeof value === 'object' ? anyValue() : respelt(String(value))),
    () => (owner[key] = typeof value === 'string' ? respelt(value) : typeof value === 'number' ? value + 1 : [value]),
    () => (owner[key] = Array.isArray(value) ? random.pick([{ $values: value }, value[0] ?? null]) : String(value)),
    () => edit((entries) => entries.splice(at, 1)),
    () => edit((entries) => (entries[at][0] = String(respelt(key)))),
    () => edit((entries) => entries.splice(random.below(entries.length + 1), 0, added())),
    () => edit((entries) => entries.push(...entries.splice(at, 1))),
  ])();
}
