// A program with a converter and a load, and no map: the files of examples/no-map.
import { readFileSync } from 'node:fs';

const read = (name: string) => readFileSync(`examples/no-map/${name}`, 'utf8');

export const kitchen = { 'Steps.cs': read('Steps.cs'), 'Cookbook.cs': read('Cookbook.cs') };
export const kitchenMap = JSON.stringify({
  sources: ['*.cs'],
  documents: [{ files: ['recipes/*.json'], root: 'Recipe' }],
});

export const SOUP = '{ "name": "Soup", "steps": [{ "op": "heat", "degrees": 90 }, { "op": "stir", "seconds": 30 }] }';
export const BAD_SOUP = SOUP.replace('"stir"', '"stirr"');

/** Counts from 1. */
export const lineOf = (name: keyof typeof kitchen, text: string) =>
  kitchen[name].split('\n').findIndex((line) => line.includes(text)) + 1;
