// Fixtures that look like the user's files:
//
//   === zoo.json
//   { "kind": "d‸go" }
//   //        ^^^^^ a note on the line above
//   === zoo.json after: Change to "dog"
//   { "kind": "dog" }
//
// Marker lines and the cursor are taken out of the text. Common indentation is ignored.
import type { BoundDocument } from '../../server/src/resolver/analysis';
import { Workspace } from '../../server/src/workspace/workspace';
import { loadSourceAnalyzer } from './sourceAnalyzer';
import { MemoryFileSystem, ROOT, uriOf } from './memoryFileSystem';

export interface Marker {
  path: string;
  start: number;
  end: number;
  note: string;
}

export interface Fixture {
  files: Record<string, string>;
  markers: Marker[];
  cursor?: { path: string; offset: number };
  /** What a file must be after the action with this title. */
  afters: { path: string; title: string; text: string }[];
}

export function parseFixture(source: string): Fixture {
  const indent = /^( *)=== /m.exec(source)?.[1] ?? '';
  const flush = source.replace(new RegExp(`^${indent}`, 'gm'), '').trimEnd();
  const fixture: Fixture = { files: {}, markers: [], afters: [] };
  for (const section of flush.split(/^=== /m).slice(1)) {
    const [heading, ...lines] = section.replace(/\n$/, '').split('\n');
    const after = /^(.*?) after: (.*)$/.exec(heading);
    if (after) fixture.afters.push({ path: after[1], title: after[2], text: lines.join('\n') });
    else fixture.files[heading] = takeMarkers(fixture, heading, lines);
  }
  return fixture;
}

function takeMarkers(fixture: Fixture, path: string, lines: string[]) {
  const kept: string[] = [];
  let lineStart = 0;
  let nextStart = 0;
  let cursorColumn = Infinity;
  for (const line of lines) {
    // `//^` marks from the first column, which the slashes themselves cover.
    const marker = /^(\s*\/\/\s*)(\^+) ?(.*)$/.exec(line);
    if (marker) {
      const end = marker[1].length + marker[2].length;
      const offsetOf = (column: number) => lineStart + column - (column > cursorColumn ? 1 : 0);
      fixture.markers.push({
        path,
        start: offsetOf(marker[1] === '//' ? 0 : marker[1].length),
        end: offsetOf(end),
        note: marker[3],
      });
      continue;
    }
    lineStart = nextStart;
    cursorColumn = line.includes('‸') ? line.indexOf('‸') : Infinity;
    if (cursorColumn !== Infinity) fixture.cursor = { path, offset: lineStart + cursorColumn };
    kept.push(line.replace('‸', ''));
    nextStart += kept[kept.length - 1].length + 1;
  }
  return kept.join('\n');
}

export function openWorkspace(files: Record<string, string | Uint8Array>) {
  const fileSystem = new MemoryFileSystem(files);
  return { fileSystem, workspace: new Workspace({ fileSystem, folders: [ROOT], loadSourceAnalyzer }) };
}

export function openFixture(source: string) {
  const fixture = parseFixture(source);
  return { ...fixture, ...openWorkspace(fixture.files) };
}

/** Resolves one JSON text against a map, which is given without its `documents`. */
export async function resolveText(
  map: object,
  root: string,
  json: string,
  otherFiles: Record<string, string | Uint8Array> = {},
) {
  const mapText = JSON.stringify({ documents: [{ files: ['data.json'], root }], ...map });
  const { workspace } = openWorkspace({ 'known-types.json': mapText, 'data.json': json, ...otherFiles });
  return (await workspace.analyse(uriOf('data.json'))) as BoundDocument;
}
