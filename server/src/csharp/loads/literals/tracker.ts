// Follows the JSON literals of one file through one evaluation, and keeps how each comes to be read.
import { cached } from '../../../model/groups';
import type { LoadNote, Note } from '../../evaluation/notes';
import type { LiteralTracker, Run } from '../../evaluation/run';
import { optionsOf, type Document, type Value } from '../../evaluation/values/values';
import { Route } from '../../evaluation/route';
import type { SourceFile } from '../../syntax/syntax';
import { expectsFailure } from './expectsFailure';
import { Pieces } from './pieces';
import { WrittenText } from './writtenText';

export interface Use {
  readonly note: LoadNote & Pick<Note, 'doubt'>;
  /** The text itself is read, and not a tree or reader that was made from it. */
  readonly isDirect: boolean;
  readonly isExpectedToFail: boolean;
  /** The call may be given another text in its place, as when this is only the first value of a field. */
  readonly isOneOfSeveral: boolean;
}

/** The texts that have been met in a file. Each is one document in all the evaluations. */
export class Texts {
  readonly byDocument = new Map<Document, WrittenText>();
  /** The members that hold them, and the callers of those. Any other is followed only when it is handed one. */
  readonly route = new Route();
  private readonly pieces = new Pieces();
  private readonly byValue = new WeakMap<Value, Document | undefined>();
  private readonly byKey = new Map<string, Document>();

  constructor(readonly file: SourceFile) {}

  documentOf(value: Value): Document | undefined {
    const start = value.kind === 'string' ? value.value : value.kind === 'unknown' && value.spelling ? '{' : '';
    if (!/^\s*[[{]/.test(start)) return undefined;
    if (!this.byValue.has(value)) this.byValue.set(value, this.find(value));
    return this.byValue.get(value);
  }

  private find(value: Value): Document | undefined {
    const pieces = this.pieces.of(value);
    const written = new WrittenText(pieces, this.file);
    const { literals, text } = written;
    // What a hole at the start brings cannot be told, so neither can what the rest is a part of.
    if (literals.length === 0 || written.startsWithHole || !/^\s*[[{]/.test(text)) return undefined;
    return cached(this.byKey, `${literals.map(({ place }) => place.start).join()} ${text}`, () => {
      const document = {};
      this.byDocument.set(document, written);
      return document;
    });
  }
}

export class Tracker implements LiteralTracker {
  readonly uses: Use[] = [];

  constructor(
    private readonly run: Run,
    private readonly texts: Texts,
    private awaited: readonly Use[] = [],
  ) {}

  documentOf(value: Value): Document | undefined {
    return this.texts.documentOf(value);
  }

  noted(note: LoadNote, source: Value, isDirect: boolean): void {
    const { run } = this;
    const isOneOfSeveral = optionsOf(source).length > 1;
    // The condition that picked one of several texts may be the very one that leads here.
    const mayNotMeet = isOneOfSeveral && run.state.conditions.length > run.lambdaDepth;
    if (this.texts.byDocument.has(note.document) && !mayNotMeet)
      this.uses.push({ note, isDirect, isOneOfSeveral, isExpectedToFail: expectsFailure(run) });
    const met = this.awaited.findIndex(
      (use) => use.note.document === note.document && use.note.place.start === note.place.start,
    );
    if (met >= 0) this.awaited = this.awaited.toSpliced(met, 1);
    // What a test goes on to do with the object has no bearing on how that was read.
    if (met >= 0 && this.awaited.length === 0) run.asides = Infinity;
  }
}
