// Binds the files that requests send as their body, with `< ./order.json`.
import { posix } from 'node:path';
import { addToGroup } from '../../model/groups';
import type { DataFile } from '../discovery/dataFiles';
import { bindingOf } from '../discovery/entries';
import type { Bound } from '../discovery/trials';
import type { Disk } from '../files/listFiles';
import { joinUri } from '../files/uris';
import type { LinkedProject } from '../maps/linkedProject';
import { fileRequestsIn, isRequestFile, VARIABLE, type FileRequest } from './requestFile';
import { readersOf } from './resolveRequests';

export class SentFiles {
  private byPath: Promise<ReadonlyMap<string, FileRequest[]>> | undefined;

  /** `paths` are relative to the folder `uri`. */
  constructor(
    private readonly project: LinkedProject,
    private readonly disk: Disk,
    private readonly uri: string,
    private readonly paths: readonly string[],
  ) {}

  forget(path: string): void {
    if (isRequestFile(path)) this.byPath = undefined;
  }

  /** Undefined for a file with variables, which is no JSON until they are filled in. */
  async bind(file: DataFile): Promise<Bound | undefined> {
    const { project } = this;
    const requests = (await (this.byPath ??= this.read())).get(file.path);
    if (!requests || file.tree.text.search(VARIABLE) >= 0) return undefined;
    const all = requests.flatMap((request) => readersOf(project, request, file) ?? []);
    const bindings = all.map(({ loads }) => bindingOf(project, loads[0]));
    if (bindings.length === 0 || bindings.some(({ root }) => root.name !== bindings[0].root.name)) return undefined;
    return { binding: bindings[0], grounds: all.some(({ isSure }) => isSure) ? 'path' : 'fit' };
  }

  private async read(): Promise<Map<string, FileRequest[]>> {
    const byPath = new Map<string, FileRequest[]>();
    for (const path of this.paths.filter(isRequestFile)) {
      const text = await this.disk.files.read(joinUri(this.uri, path)).catch(() => '');
      for (const request of fileRequestsIn(text))
        addToGroup(byPath, posix.join(posix.dirname(path), request.path), request);
    }
    return byPath;
  }
}
