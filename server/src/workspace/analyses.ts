// Parses and resolves data files. Only open ones are kept, so checking a workspace takes the memory of its largest file.
import { parseJson } from '../json/parse';
import { NO_NODE, type JsonTree } from '../json/tree';
import { cached } from '../model/groups';
import type { BoundDocument } from '../resolver/analysis';
import { Resolution } from '../resolver/resolution';
import type { DocumentEntry } from '../typemap/typeMap';
import { UnreadableFileError, type Files, type OpenDocument } from './files/files';
import type { LinkedProject } from './maps/linkedProject';
import { parseDocument } from './parseDocument';
import { resolveFile } from './resolveFile';
import { resolveReading, type Reading } from './unmapped/reading';
import { WORKSPACE_LIMITS } from './limits';

export class Analyses {
  private readonly trees = new WeakMap<OpenDocument, JsonTree>();
  private readonly resolutions = new WeakMap<JsonTree, { by: LinkedProject | Reading; document: BoundDocument }>();

  constructor(private readonly files: Files) {}

  async treeOf(uri: string): Promise<JsonTree> {
    const open = this.files.open.get(uri);
    const text = await this.files.read(uri);
    return open ? cached(this.trees, open, () => parseDocument(uri, text, open.languageId)) : parseDocument(uri, text);
  }

  async byEntry(uri: string, linked: LinkedProject, entry: DocumentEntry, focus?: number): Promise<BoundDocument> {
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
    const known = this.resolutions.get(tree);
    if (known?.by === linked && known.document.binding.entry === entry) return known.document;
    return this.keep(linked, resolveFile(linked.bindingsFor(entry, uri), uri, tree, ifLarge(tree, focus)));
  }

  async byReading(uri: string, reading: Reading, focus?: number): Promise<BoundDocument> {
    const tree = await this.treeOf(uri);
    const known = this.resolutions.get(tree);
    return known?.by === reading
      ? known.document
      : this.keep(reading, resolveReading(reading, uri, tree, ifLarge(tree, focus)));
  }

  private keep(by: LinkedProject | Reading, document: BoundDocument): BoundDocument {
    if (document.resolution.focus === undefined) this.resolutions.set(document.tree, { by, document });
    return document;
  }
}

function ifLarge(tree: JsonTree, focus: number | undefined): number | undefined {
  return tree.text.length > WORKSPACE_LIMITS.wholeText ? focus : undefined;
}
