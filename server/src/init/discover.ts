// Finds the C# in a folder, and the JSON that carries hints or tags.
import type { JsonTree } from '../json/tree';
import { parseDocument } from '../workspace/parseDocument';
import { isSourceFile } from '../workspace/project';
import { joinUri } from '../workspace/uris';
import type { Workspace } from '../workspace/workspace';

export { listFiles } from '../workspace/listFiles';

export interface DataFile {
  /** Relative to the new map. */
  readonly path: string;
  readonly tree: JsonTree;
}

const WELL_KNOWN =
  /^(?:package|composer|deno|bower|global|project|manifest|launchSettings|appsettings|[tj]sconfig|tslint|typedoc|lerna|nx|angular|renovate|swagger|openapi|cgmanifest|known-types|\.\w+rc)(?:[.-].*)?\.json$|[.-](?:lock|schema|deps|runtimeconfig|assets|shrinkwrap)\.json$/i;
const JSON_FILE = /\.(?:json[cl5]?|ndjson)$/i;
/** Other extensions can hold JSON, but these never do, and some are large. */
const NEVER_JSON =
  /\.(?:[cm]?[jt]sx?|map|[ch](?:pp)?|java|kt|swift|mm?|py|rs|go|md|html?|s?css|xml|xaml|ya?ml|resx|sln|\w*proj|props|png|jpe?g|gif|ico|svg|webp|pdf|zip|gz|dll|exe|pdb|so|a|lib|jar|nupkg|woff2?|ttf|mp[34]|wav|meta|asset|ipynb)$/i;
const LARGEST_OTHER_FILE = 16 * 2 ** 20;

export function readIfPossible(workspace: Workspace, folder: string, path: string): Promise<string | undefined> {
  return workspace.files.read(joinUri(folder, path)).catch(() => undefined);
}

/** Undefined unless the file is JSON with one of the keys. */
export async function readData(
  workspace: Workspace,
  folder: string,
  path: string,
  keys: readonly string[],
): Promise<DataFile | undefined> {
  if (WELL_KNOWN.test(path.slice(path.lastIndexOf('/') + 1)) || NEVER_JSON.test(path) || isSourceFile(path))
    return undefined;
  const isJson = JSON_FILE.test(path);
  if (!isJson && ((await workspace.folders.fileSystem.stat(joinUri(folder, path)))?.size ?? 0) > LARGEST_OTHER_FILE)
    return undefined;
  const text = await readIfPossible(workspace, folder, path);
  if (
    text === undefined ||
    !(isJson || /^\s*[[{]/.test(text)) ||
    !keys.some((key) => text.includes(`"${key}"`) || text.includes(`'${key}'`))
  )
    return undefined;
  const tree = parseDocument(path, text);
  const schemaKey = tree.size > 0 && tree.kind(0) === 'object' ? tree.findKey(0, '$schema') : -1;
  const isSchema = schemaKey >= 0 && tree.content(schemaKey + 1).includes('json-schema.org');
  return tree.size > 0 &&
    !isSchema &&
    (isJson || tree.flaws.every(({ kind }) => kind === 'comment' || kind === 'trailing-comma'))
    ? { path, tree }
    : undefined;
}
