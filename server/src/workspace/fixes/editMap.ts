// Changes a map; or, in a folder that has none, writes one that says nothing but the change.
import { formatValue } from '../../json/layout';
import { applyEdits, type FileEdit } from '../../json/textEdit';
import { SERIALIZERS } from '../../serializers';
import { MapEditor } from '../../typemap/mapEditor';
import { readTypeMap } from '../../typemap/readTypeMap';
import type { TypeMap } from '../../typemap/typeMap';
import { folderOf, relativePath } from '../files/uris';
import { Project } from '../maps/project';
import type { Workspace } from '../workspace';

const ALL_SOURCES = '**/*.cs';
const LAYOUT = { lineEnd: '\n', step: '  ', gap: ' ' };

export async function editMap(
  workspace: Workspace,
  mapUri: string,
  change: (editor: MapEditor) => MapEditor,
): Promise<FileEdit[]> {
  const existing = await workspace.projectAt(mapUri);
  if (existing) return change(new MapEditor(existing.map)).finish();
  const folder = (await workspace.unmapped.folders()).find(({ map }) => map.uri === mapUri);
  if (!folder) return [];
  const all = await new Project(
    read(mapUri, textWith([ALL_SOURCES])),
    workspace.folders,
    workspace.sources,
  ).sourceFilesByGlob();
  const inFolder = (uris: readonly string[]): string[] =>
    uris.flatMap((uri) => relativePath(folderOf(mapUri), uri) ?? []);
  const text = textWith([
    ALL_SOURCES,
    ...exclusions(inFolder([...all.values()].flat()), inFolder(await folder.sourceFiles())),
  ]);
  const edits = change(new MapEditor(read(mapUri, text)))
    .finish()
    .flatMap((each) => each.edits);
  return [{ uri: mapUri, create: true, edits: [{ start: 0, end: 0, text: applyEdits(text, edits) }] }];
}

/** Globs have no escapes, but `?` stands for any character. */
export function asGlob(path: string): string {
  return path.replace(/[*[\]{}]|^!/g, '?');
}

function textWith(sources: readonly string[]): string {
  return `{\n  "sources": ${formatValue(sources, LAYOUT, LAYOUT.step)},\n  "discover": "relaxed"\n}\n`;
}

function read(uri: string, text: string): TypeMap {
  return readTypeMap(
    uri,
    text,
    SERIALIZERS.map(({ id }) => id),
  );
}

/** A glob also finds the C# that git ignores, and that under other maps. Each is left out by its topmost folder that has nothing wanted. */
function exclusions(found: readonly string[], wanted: readonly string[]): string[] {
  const prefixesOf = (path: string): string[] =>
    [...path.matchAll(/\/|$/g)].map(({ 0: slash, index }) => path.slice(0, index) + slash);
  const kept = new Set(wanted.flatMap(prefixesOf));
  const tops = found.flatMap((path) => prefixesOf(path).find((prefix) => !kept.has(prefix)) ?? []);
  return [...new Set(tops)].sort().map((top) => `!${asGlob(top)}${top.endsWith('/') ? '**' : ''}`);
}
