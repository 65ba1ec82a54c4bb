// Parses and resolves data files. Only open ones are kept, so checking a workspace takes the memory of its largest file.
import { parseJson } from '../json/parse';
import { NO_NODE, type JsonTree } from '../json/tree';
import { cached } from '../model/groups';
import type { LiveProgram } from '../model/sources';
import type { BoundDocument } from '../resolver/analysis';
import { Resolution } from '../resolver/resolution';
import { Slices } from '../resolver/slices';
import type { DocumentEntry } from '../typemap/typeMap';
import { UnreadableFileError, type Files, type OpenDocument } from './files/files';
import type { LinkedProject } from './maps/linkedProject';
import { parseDocument } from './parseDocument';
import { Outdated } from './pausing';
import type { Activity } from './progress';
import { resolveFile } from './resolveFile';
import type { SourceIndex, SourceSet } from './sources/sourceIndex';
import { resolveReading, type Reading } from './unmapped/reading';
import { WORKSPACE_LIMITS } from './limits';

/** How an open file was last read, in a state of the C# that may since have changed. */
interface Finished {
  readonly changes: number;
  readonly sources: SourceSet | undefined;
  readonly by: LinkedProject | Reading;
  resolve(tree: JsonTree, focus: number | undefined): BoundDocument;
}

export interface OutdatedAnalysis {
  readonly analysis: BoundDocument;
  /** Its places in C# are those of this program's files. */
  readonly program: LiveProgram;
}

export class Analyses {
  private readonly finished = new Map<string, Finished>();
  private readonly trees = new WeakMap<OpenDocument, JsonTree>();
  private readonly resolutions = new WeakMap<JsonTree, { by: LinkedProject | Reading; document: BoundDocument }>();

  constructor(
    private readonly files: Files,
    private readonly sources: SourceIndex,
    private readonly activity: Activity,
  ) {}

  forget(uri: string): void {
    this.finished.delete(uri);
  }

  /** Whether an open file has yet to follow an edit to the C#, and that takes long enough to be noticed. */
  isBehind(uri: string): boolean {
    const { changes, sources } = this.finished.get(uri) ?? {};
    return changes !== this.sources.changes && (sources?.fileCount ?? 0) >= WORKSPACE_LIMITS.quickProgram;
  }

  /** While a file is behind: its present text, as the C# read it before the edit. */
  async outdated(uri: string, focus?: number): Promise<OutdatedAnalysis | undefined> {
    const last = this.finished.get(uri);
    if (!last?.sources || !this.isBehind(uri)) return undefined;
    return { analysis: this.resolved(last, await this.treeOf(uri), focus), program: last.sources.program };
  }

  async treeOf(uri: string): Promise<JsonTree> {
    const open = this.files.open.get(uri);
    const text = await this.files.read(uri);
    return open ? cached(this.trees, open, () => parseDocument(uri, text, open.languageId)) : parseDocument(uri, text);
  }

  async byEntry(uri: string, linked: LinkedProject, entry: DocumentEntry, focus?: number): Promise<BoundDocument> {
    const { changes } = this.sources;
    let tree: JsonTree;
    try {
      tree = await this.treeOf(uri);
    } catch (error) {
      if (!(error instanceof UnreadableFileError) || error.kind !== 'too-large') throw error;
      tree = parseJson('');
      const binding = linked.bindingFor(entry);
      const resolution = new Resolution(tree, binding.plan, [
        { code: 'limit-exceeded', tree, node: NO_NODE, effect: 'unsure', limit: 'fileSize' },
      ]);
      return { kind: 'bound', uri, tree, binding, resolution };
    }
    const resolve: Finished['resolve'] = (text, at) => resolveFile(linked.bindingsFor(entry, uri), uri, text, at);
    if (this.resolutions.get(tree)?.document.binding.entry !== entry) this.resolutions.delete(tree);
    return this.finish(uri, { changes, sources: linked.sources, by: linked, resolve }, tree, focus);
  }

  async byReading(uri: string, reading: Reading, focus?: number): Promise<BoundDocument> {
    const { changes } = this.sources;
    const resolve: Finished['resolve'] = (text, at) => resolveReading(reading, uri, text, at);
    return this.finish(
      uri,
      { changes, sources: reading.linked.sources, by: reading, resolve },
      await this.treeOf(uri),
      focus,
    );
  }

  /** An open file is read in slices, between which other requests get their turn and an edit to the C# cancels the work. */
  private async finish(uri: string, way: Finished, tree: JsonTree, focus: number | undefined): Promise<BoundDocument> {
    const pass = (): BoundDocument => this.resolved(way, tree, focus);
    if (!this.files.open.has(uri)) return pass();
    const slices = new Slices(tree, WORKSPACE_LIMITS.timeSlice);
    const document = await this.activity.track('following the code that reads this file', async (step) => {
      for (;;) {
        const done = slices.attempt(pass);
        if (done) return done;
        step();
        await new Promise(setImmediate);
        if (way.changes !== this.sources.changes) throw new Outdated();
      }
    });
    if (this.files.open.has(uri)) this.finished.set(uri, way);
    return document;
  }

  private resolved({ by, resolve }: Finished, tree: JsonTree, focus: number | undefined): BoundDocument {
    const known = this.resolutions.get(tree);
    if (known?.by === by) return known.document;
    const document = resolve(tree, ifLarge(tree, focus));
    if (document.resolution.focus === undefined) this.resolutions.set(tree, { by, document });
    return document;
  }
}

function ifLarge(tree: JsonTree, focus: number | undefined): number | undefined {
  return tree.text.length > WORKSPACE_LIMITS.wholeText ? focus : undefined;
}
