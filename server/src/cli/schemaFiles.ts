// The folder of written schemas. A file in it that this command did not write is never changed.
import { promises as fs } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { causeOf } from '../node/diskFileSystem';
import { rewriteFile } from '../node/rewriteFile';
import { markOf, SCHEMA_ENDING } from '../schema';
import { decodeText } from '../workspace/files/encoding';
import { CommandError } from './terminal';

type Texts = ReadonlyMap<string, string>;

export function isOwnSchema(text: string): boolean {
  return [true, false].some((isPicked) => text.includes(JSON.stringify(markOf(isPicked))));
}

/** A sentence for each file that is missing, outdated or left over. `isWhole`: these are all the roots there are. */
export async function staleAmong(folder: string, wanted: Texts, isWhole: boolean): Promise<string[]> {
  const present = await schemasIn(folder);
  const outdated = [...wanted].flatMap(([name, text]) => {
    const old = present.get(name);
    return saysTheSame(old, text) ? [] : [`${join(folder, name)} is ${old === undefined ? 'missing' : 'out of date'}.`];
  });
  return [
    ...outdated,
    ...leftOver(present, wanted, isWhole).map((name) => `${join(folder, name)} is for no root any more.`),
  ];
}

/** Returns a sentence for each file that is removed. */
export async function writeSchemas(folder: string, wanted: Texts, isWhole: boolean): Promise<string[]> {
  const present = await schemasIn(folder);
  const isForeign = (text = ''): boolean => !isOwnSchema(text) && /[^\s{}]/.test(text);
  const inTheWay = [...wanted.keys()].find((name) => isForeign(present.get(name)));
  if (inTheWay !== undefined)
    throw new CommandError(
      `${join(folder, inTheWay)} was not written by this command. Move it, or choose another folder.`,
    );
  const removed = leftOver(present, wanted, isWhole).map((name) => join(folder, name));
  await attempt(folder, () => fs.mkdir(folder, { recursive: true }));
  // These go first, as one may be a new name in another case.
  for (const path of removed) await attempt(path, () => fs.rm(path));
  for (const [name, text] of wanted) {
    const [path, old] = [join(folder, name), present.get(name)];
    if (old === undefined) await attempt(path, () => fs.writeFile(path, text, { flag: 'wx' }));
    else if (!saysTheSame(old, text))
      await attempt(path, () => rewriteFile(path, old, old.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text));
  }
  return removed.map((path) => `Removed ${path}, which is for no root any more.`);
}

/** A schema for a type that the user named belongs to no root, and stays. */
function leftOver(present: Texts, wanted: Texts, isWhole: boolean): string[] {
  const mark = JSON.stringify(markOf(false));
  return [...present].flatMap(([name, text]) => (isWhole && !wanted.has(name) && text.includes(mark) ? [name] : []));
}

/** A formatter, or git, may have changed the layout. */
function saysTheSame(old: string | undefined, text: string): boolean {
  try {
    return old !== undefined && isDeepStrictEqual(JSON.parse(old), JSON.parse(text));
  } catch {
    return false;
  }
}

async function schemasIn(folder: string): Promise<Texts> {
  const names = await fs.readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw new CommandError(`Cannot read the folder ${folder}: ${causeOf(error)}.`);
  });
  const texts = new Map<string, string>();
  for (const name of names.filter((each) => each.endsWith(SCHEMA_ENDING)).sort()) {
    const path = join(folder, name);
    texts.set(name, decodeText(await attempt(path, () => fs.readFile(path), 'read')).text);
  }
  return texts;
}

function attempt<Result>(path: string, act: () => Promise<Result>, verb = 'write'): Promise<Result> {
  return act().catch((error: unknown) => {
    throw new CommandError(`Cannot ${verb} ${path}: ${causeOf(error)}.`);
  });
}
