// The closed files that answers have lately pointed into. Each is read again, but not cut into lines while it is the same.
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isOutlineUri } from '../model/assemblyDisk';
import { fileForOutline } from '../node/outlineFiles';
import type { Files, FileVersion } from '../workspace/files/files';

const MOST_KEPT = 8;
/** In characters. */
const LARGEST_KEPT = 2 ** 22;

export class ClosedDocuments {
  /** The most recent comes last. */
  private readonly kept = new Map<string, { readonly version: FileVersion; readonly document: TextDocument }>();

  constructor(private readonly files: Files) {}

  async at(uri: string): Promise<TextDocument> {
    const earlier = this.kept.get(uri);
    const version = await this.files.readVersion(uri, earlier?.version);
    const shown = isOutlineUri(uri) ? fileForOutline(uri, version.text) : uri;
    const document = version === earlier?.version ? earlier.document : TextDocument.create(shown, '', 0, version.text);
    this.kept.delete(uri);
    if (version.text.length <= LARGEST_KEPT) this.kept.set(uri, { version, document });
    for (const old of [...this.kept.keys()].slice(0, -MOST_KEPT)) this.kept.delete(old);
    return document;
  }
}
