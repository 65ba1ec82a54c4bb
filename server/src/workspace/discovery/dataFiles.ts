// Reads the files of a folder that may be data.
import { parseJson } from '../../json/parse';
import type { JsonTree } from '../../json/tree';
import { UnreadableFileError } from '../files/files';
import type { Disk } from '../files/listFiles';
import { parseDocument } from '../parseDocument';
import { BINDER_LIMITS } from './limits';
import { isToolFile } from './toolFiles';

export interface DataFile {
  readonly uri: string;
  /** Relative to the folder. */
  readonly path: string;
  readonly tree: JsonTree;
  /** Why the file cannot be read. Its tree is then empty. */
  readonly unreadable?: string;
}

export const JSON_FILE = /\.(?:json[cl5]?|ndjson)$/i;
/** Other extensions can hold JSON, but these never do, and some are large. */
const NEVER_JSON =
  /\.(?:cs|[cm]?[jt]sx?|map|[ch](?:pp)?|java|kt|swift|mm?|py|rs|go|md|html?|s?css|xml|xaml|ya?ml|resx|sln|\w*proj|props|png|jpe?g|gif|ico|svg|webp|pdf|zip|gz|dll|exe|pdb|so|a|lib|jar|nupkg|woff2?|ttf|mp[34]|wav|ipynb)$/i;

/** Whether a file is worth opening, by its name. One that a load names is, whatever tool it seems to belong to. */
export function mayBeData(path: string, isNamed: boolean): boolean {
  const name = path.slice(path.lastIndexOf('/') + 1);
  return isNamed ? name !== 'known-types.json' && !name.endsWith('.cs') : !isToolFile(path) && !NEVER_JSON.test(name);
}

/** Undefined unless the file is JSON, and no JSON Schema. */
export async function readData(
  { files, folders: { fileSystem } }: Disk,
  uri: string,
  path: string,
  isNamed: boolean,
): Promise<DataFile | undefined> {
  if (!mayBeData(path, isNamed)) return undefined;
  const isJson = JSON_FILE.test(path);
  if (!isJson && ((await fileSystem.stat(uri))?.size ?? 0) > BINDER_LIMITS.otherFile) return undefined;
  let text: string;
  try {
    text = await files.read(uri);
  } catch (error) {
    // It stays bound, so that the user is told why it cannot be read.
    const isKept = isNamed && isJson && error instanceof UnreadableFileError && (await files.exists(uri));
    return isKept ? { uri, path, tree: parseJson(''), unreadable: error.reason } : undefined;
  }
  if (!isJson && !(isNamed && text.trim() === '') && !/^\s*(?:\/[/*][^]*?)?[[{]/.test(text.slice(0, 2000)))
    return undefined;
  const tree = parseDocument(path, text);
  const schemaKey = tree.findKey(0, '$schema');
  const isSchema = schemaKey >= 0 && tree.content(schemaKey + 1).includes('json-schema.org');
  // Other formats start with a bracket too, and then have a flaw at nearly every word.
  const flaws = tree.flaws.filter(({ kind }) => kind !== 'comment' && kind !== 'trailing-comma' && kind !== 'empty');
  return (isJson || flaws.length * 4 <= tree.size) && (isNamed || !isSchema) ? { uri, path, tree } : undefined;
}
