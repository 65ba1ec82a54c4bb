// Edits that change no result. The analysis goes on with the text that it has, and they only shift its offsets.
import type { Absorption } from '../../model/sources';
import { dependencesOn, type Dependence, type Searched } from '../syntax/dependence';
import type { SourceFile } from '../syntax/syntax';
import { bodyEditsBetween, replacementOf, type BodyEdit } from './bodyEdits';

interface Absorbed extends Absorption {
  readonly present: SourceFile;
  stopListening(): void;
}

export class AbsorbedEdits {
  private readonly byUri = new Map<string, Absorbed>();

  /** `onNeeded` is called when the analysis comes to depend on one of them after all. */
  constructor(private readonly onNeeded: () => void) {}

  /** `programs` are the lists of files in use. False when the edit may change a result. */
  absorb(analysed: SourceFile, present: SourceFile, programs: Iterable<Searched>): boolean {
    const edits = present.text === analysed.text ? [] : bodyEditsBetween(analysed, present);
    const all = [analysed, ...programs].map(dependencesOn);
    if (!edits || all.some((each) => [...each].some((dependence) => affects(edits, dependence)))) return false;
    const listener = (dependence: Dependence): void => void (affects(edits, dependence) && this.onNeeded());
    const stopListening = (): void => all.forEach(({ listeners }) => listeners.delete(listener));
    this.byUri.get(analysed.uri)?.stopListening();
    this.byUri.delete(analysed.uri);
    if (edits.length === 0) return true;
    for (const { listeners } of all) listeners.add(listener);
    this.byUri.set(analysed.uri, {
      analysedText: analysed.text,
      replacements: edits.map(replacementOf),
      present,
      stopListening,
    });
    return true;
  }

  in(uri: string): Absorbed | undefined {
    return this.byUri.get(uri);
  }

  /** Forgets them all, and returns the edited files as they are now. */
  take(): SourceFile[] {
    const all = [...this.byUri.values()];
    this.byUri.clear();
    for (const { stopListening } of all) stopListening();
    return all.map(({ present }) => present);
  }
}

function affects(edits: readonly BodyEdit[], dependence: Dependence): boolean {
  switch (dependence.kind) {
    case 'member':
      return edits.some(({ before }) => before.start === dependence.start);
    case 'line':
      return edits
        .filter(({ before }) => before.start < dependence.offset)
        .some(({ before, after }) => before.text.split('\n').length !== after.text.split('\n').length);
    case 'search':
      return edits.some(({ before, after }) =>
        (['text', 'masked'] as const).some(
          (form) => linesMatching(before[form], dependence.pattern) !== linesMatching(after[form], dependence.pattern),
        ),
      );
  }
}

/** Whole lines, as a search may go on to look at what stands beside its match. */
function linesMatching(text: string, pattern: RegExp): string {
  return Array.from(text.matchAll(pattern), ({ 0: found, index }) => {
    const end = text.indexOf('\n', index + found.length);
    return text.slice(text.lastIndexOf('\n', index) + 1, end < 0 ? undefined : end);
  }).join('\0');
}
