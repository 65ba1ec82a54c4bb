// Edits that change nothing which has been read. All results then stay, with their places in the text that was analysed.
import { isDeepStrictEqual } from 'node:util';
import { readsOf, wholeOf, type Read } from '../syntax/reads';
import type { SourceFile } from '../syntax/syntax';
import { anchorsBetween } from './anchors';

interface Absorbed {
  readonly present: SourceFile;
  stopListening(): void;
}

export class AbsorbedEdits {
  private readonly byUri = new Map<string, Absorbed>();

  /** `onNeeded` is called when the analysis comes to read what one of them has changed. */
  constructor(private readonly onNeeded: () => void) {}

  /** `programs` are the lists of files in use. False when the edit may change a result. */
  absorb(analysed: SourceFile, present: SourceFile, programs: readonly (readonly SourceFile[])[]): boolean {
    const anchors = anchorsBetween(analysed, present);
    const holds = ({ view, span, seen }: Read): boolean =>
      isDeepStrictEqual(
        seen ? seen.value : view(analysed, span ?? wholeOf(analysed)),
        view(present, span ? anchors.spanOf(span) : wholeOf(present)),
      );
    const all = [analysed, ...programs].map(readsOf);
    const isSame = analysed.unrecorded.text === present.unrecorded.text;
    if (!isSame && !(anchors.isFrameKept && all.every(({ byKey }) => [...byKey.values()].every(holds)))) return false;
    this.byUri.get(analysed.uri)?.stopListening();
    this.byUri.delete(analysed.uri);
    if (isSame) return true;
    const listener = (read: Read): void => void (holds(read) || this.onNeeded());
    for (const { listeners } of all) listeners.add(listener);
    const stopListening = (): void => all.forEach(({ listeners }) => listeners.delete(listener));
    this.byUri.set(analysed.uri, { present, stopListening });
    return true;
  }

  /** Undefined while the file is as it was analysed. */
  presentOf(uri: string): SourceFile | undefined {
    return this.byUri.get(uri)?.present;
  }

  /** Forgets them all, and returns the edited files as they are now. */
  take(): SourceFile[] {
    const all = [...this.byUri.values()];
    this.byUri.clear();
    for (const { stopListening } of all) stopListening();
    return all.map(({ present }) => present);
  }
}
