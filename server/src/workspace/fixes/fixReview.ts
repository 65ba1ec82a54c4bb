// A rule sees one file, but a fix to a type reaches every file. This holds such fixes against the whole workspace.
import type { FileEdit } from '../../json/textEdit';
import { cached } from '../../model/groups';
import type { Analysis } from '../../resolver/analysis';
import type { Diagnostic } from '../../rules/diagnose';
import { addsErrors } from '../../rules/fixAll';
import type { Fix, Reliance } from '../../rules/rule';
import { withEdits } from './editedWorkspace';
import { faultsOf, filesHarmed, type Faults } from './harm';
import { isMapUri, isSourceFile } from '../maps/project';
import { usableFixes } from './usableFixes';
import type { Workspace } from '../workspace';

/** Up to this size, each fix is tried before it is listed, which reads all the C# twice. Beyond it, only the one that is picked is. */
const SMALL = { files: 300, bytes: 2 ** 20, types: 100 };

interface Knowledge {
  readonly revision: number;
  readonly reliances: Map<string, Promise<boolean>>;
  readonly harms: Map<string, Promise<string[]>>;
  faults?: Promise<Faults>;
  isSmall?: Promise<boolean>;
}

export class FixReview {
  private known: Knowledge | undefined;

  constructor(private readonly workspace: Workspace) {}

  /** Without those that take away what some file rests on. */
  async unopposed(fixes: readonly Fix[]): Promise<Fix[]> {
    const kept: Fix[] = [];
    for (const fix of fixes) {
      const { wouldBreak: reliance } = fix;
      if (!reliance || !(await cached(this.knowledge.reliances, reliance.key, () => this.isAnywhere(reliance))))
        kept.push(fix);
    }
    return kept;
  }

  /** The fixes to list for a problem in `analysis`. */
  async offered(diagnostic: Diagnostic, analysis: Analysis): Promise<Fix[]> {
    const fixes = await this.unopposed(usableFixes(diagnostic.fixes(), analysis));
    if (analysis.kind !== 'bound' || analysis.tree.text.length > SMALL.bytes) return fixes;
    const kept: Fix[] = [];
    for (const fix of fixes) {
      const edits = fix.edits();
      // Behind an error there may be others, which its fix only brings to light.
      const isWorse = changesTypes(edits)
        ? (await (this.knowledge.isSmall ??= this.measure())) && (await this.harmedBy(edits)).length > 0
        : diagnostic.severity !== 'error' &&
          addsErrors(analysis, edits.find(({ uri }) => uri === analysis.uri)?.edits ?? []);
      if (!isWorse) kept.push(fix);
    }
    return kept;
  }

  /** The files that some edits would leave worse off. Only a change to types can reach others. */
  async harmedBy(edits: readonly FileEdit[]): Promise<string[]> {
    if (!changesTypes(edits)) return [];
    const { knowledge, workspace } = this;
    return cached(knowledge.harms, JSON.stringify(edits), async () => {
      // Both sides are copies, so that both see the disk as it is now.
      const before = await (knowledge.faults ??= withEdits(workspace, []).then(faultsOf));
      return filesHarmed(before, await faultsOf(await withEdits(workspace, edits)), edits);
    });
  }

  private get knowledge(): Knowledge {
    const { revision } = this.workspace;
    if (this.known?.revision !== revision) this.known = { revision, reliances: new Map(), harms: new Map() };
    return this.known;
  }

  private async isAnywhere({ word, isIn }: Reliance): Promise<boolean> {
    const { workspace } = this;
    for (const uri of new Set([...workspace.files.open.keys(), ...(await workspace.boundFiles())])) {
      const text = (await workspace.isBound(uri)) ? await workspace.files.read(uri).catch(() => undefined) : undefined;
      const analysis = (text?.includes(word) || text?.includes('\\u')) && (await workspace.analyse(uri));
      if (analysis && analysis.kind === 'bound' && isIn(analysis)) return true;
    }
    return false;
  }

  private async measure(): Promise<boolean> {
    const { workspace } = this;
    const folders = await workspace.unmapped.folders();
    // Counted by name, so that listing fixes starts no search of a large folder.
    const unmapped = await Promise.all(folders.map((folder) => folder.jsonFiles()));
    const uris = [...(await workspace.boundFiles(await workspace.mapUris())), ...unmapped.flat()];
    if (uris.length > SMALL.files) return false;
    let [bytes, types] = [0, 0];
    for (const uri of uris) bytes += (await workspace.folders.fileSystem.stat(uri))?.size ?? 0;
    for (const uri of await workspace.mapUris()) {
      const map = (await workspace.pendingSources(uri)) ? undefined : await workspace.analyse(uri);
      types += map?.kind === 'map' ? map.model.declarations.length : Infinity;
    }
    for (const folder of folders.filter((_, index) => unmapped[index].length > 0))
      types += folder.isIndexing ? Infinity : (await folder.linked()).plan.model.declarations.length;
    return bytes <= SMALL.bytes && types <= SMALL.types;
  }
}

function changesTypes(edits: readonly FileEdit[]): boolean {
  return edits.some(({ uri }) => isMapUri(uri) || isSourceFile(uri));
}
