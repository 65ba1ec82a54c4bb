// What a run of `check` has looked at, and what it has not.
import { groundsOf, type Grounds } from '../features/grounds';
import type { BoundDocument } from '../resolver/analysis';
import { coverageOf, percentOf } from '../resolver/coverage';
import { counted, listed } from '../rules/wording';
import { JSON_FILE } from '../workspace/discovery/dataFiles';
import { isToolFile } from '../workspace/discovery/toolFiles';
import { ignoreUnreadable } from '../workspace/files/files';
import { listFiles } from '../workspace/files/listFiles';
import { folderOf, joinUri } from '../workspace/files/uris';
import { isMapUri } from '../workspace/maps/project';
import { displayPath, type Targets } from './targets';

/** The keys and their order are those of the JSON output. */
export interface FileRow {
  readonly file: string;
  readonly root: string | null;
  /** `string`: it is JSON in a C# string. `none`: the file was named, and nothing binds it. */
  readonly grounds: Grounds | 'map' | 'string' | 'none';
  readonly values: number;
  readonly checked: number;
}

export class RunCoverage {
  readonly files: FileRow[] = [];
  /** The JSON files of the folders that nothing binds. They do not count towards the share. */
  readonly leftOut: string[] = [];
  private readonly valuesByReason = new Map<string, number>();

  add(uri: string, document: BoundDocument, grounds: FileRow['grounds'] = groundsOf(document) ?? 'map'): void {
    const { values, checked, parts } = coverageOf(document.resolution);
    this.files.push({ file: displayPath(uri), root: document.binding.root.name, grounds, values, checked });
    for (const part of parts) this.note(part.reason, part.values);
  }

  async addUnbound({ workspace, uris, skipped, folders }: Targets): Promise<void> {
    for (const uri of skipped) {
      const tree = await workspace.treeOf(uri).catch(ignoreUnreadable);
      let values = 0;
      for (let node = 0; tree && node < tree.size; node++) values += Number(tree.kind(node) !== 'key');
      this.files.push({ file: displayPath(uri), root: null, grounds: 'none', values: values || 1, checked: 0 });
      this.note(`nothing says which type ${displayPath(uri)} holds`, values || 1);
    }
    const taken = new Set([...uris, ...skipped]);
    for (const folder of new Set([...folders, ...(folders.length > 0 ? uris.filter(isMapUri).map(folderOf) : [])])) {
      for (const path of await listFiles(workspace, folder)) {
        const uri = workspace.keyOf(joinUri(folder, path));
        if (JSON_FILE.test(path) && !isToolFile(path) && !taken.has(uri) && taken.add(uri))
          this.leftOut.push(displayPath(uri));
      }
    }
  }

  get totals(): { values: number; checked: number } {
    const sum = (key: 'values' | 'checked'): number => this.files.reduce((total, row) => total + row[key], 0);
    return { values: sum('values'), checked: sum('checked') };
  }

  /** Plain text; none when all was checked. */
  sentences(): string[] {
    const { totals, leftOut } = this;
    const [reason] = [...this.valuesByReason].sort((a, b) => b[1] - a[1]).at(0) ?? [];
    const cause = this.valuesByReason.size > 1 ? 'The largest part is unchecked' : 'The rest is unchecked';
    return [
      ...(reason === undefined
        ? []
        : [`Checked ${percentOf(totals)}% of ${counted(totals.values, 'value')}. ${cause} because ${reason}.`]),
      ...(leftOut.length > 0
        ? [`Left out ${counted(leftOut.length, 'JSON file')} of unknown type: ${listed(leftOut)}.`]
        : []),
    ];
  }

  private note(reason: string, values: number): void {
    this.valuesByReason.set(reason, (this.valuesByReason.get(reason) ?? 0) + values);
  }
}
