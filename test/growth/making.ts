// What the growing inputs are made of.
import { each, hierarchy, PROJECT, type Files } from './hierarchies';

/** What checking every file must find: so many objects with a class, problems, and fixes that start with "Change". */
export interface Tally {
  objects: number;
  problems: number;
  changes: number;
}

export interface Input extends Partial<Tally> {
  files: Files;
}

export type Family = Record<string, (count: number) => Input>;

export const entries = <Value>(count: number, make: (index: number) => [string, Value]) =>
  Object.fromEntries(each(count, make));
const WORDS = 'amber basil cedar delta ember fjord grove heron ivory jewel'.split(' ');
/** As far from one another as real names are. */
export const nameOf = (index: number) =>
  [...String(index).padStart(4, '0')].map((digit) => WORDS[Number(digit)]).join('_');
export const misspelt = (index: number) => nameOf(index).slice(0, 8) + nameOf(index).slice(9);

export function mapped(map: object, root: string, json: unknown, others: Files = {}): Files {
  const documents = [{ files: ['data.json'], root }];
  return { 'known-types.json': JSON.stringify({ documents, ...map }), 'data.json': JSON.stringify(json), ...others };
}

export function inCode(serializer: string, code: string, root: string, json: unknown): Files {
  return mapped({ serializer, sources: ['*.cs'] }, root, json, { ...PROJECT, 'Code.cs': code });
}

export function stated(serializer: string, statement: Parameters<typeof hierarchy>[1], spell = (tag: string) => tag) {
  return (count: number): Input => {
    const { files, key, tagOf } = hierarchy(serializer, statement, count);
    const json = each(count, (index) => ({ [key]: spell(tagOf(index)), [`value${index}`]: index }));
    return { files: { ...files, 'data.json': JSON.stringify(json) }, objects: count };
  };
}

export const hinted = (index: number) => ({ __type: `Node${index}:#N` });
export const contracts = (types: object, root: string, json: unknown) =>
  mapped({ serializer: 'datacontract', types }, root, json);
export const membersOf = (count: number, typeOf: (index: number) => string) => ({
  members: entries(count, (index) => [`m${index}`, typeOf(index)]),
});
