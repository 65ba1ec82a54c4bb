// JSON that the program's source spells out in strings, as a source analyzer tells it.
import type { TextEdit } from '../json/textEdit';
import type { Span } from '../json/tree';

/** The opening quote of a string whose text starts as a JSON object or array does, however it is escaped. */
export const JSON_STRING =
  /"(?:\s|\\[nrt])*(?:\{\{?(?:\s|\\[nrt])*(?:\\?["']|\}+\s*"|\/[/*]|[A-Za-z_$]\w*\s*:[\s'"\\[{]|\{\{)|\[(?:\s|\\[nrt])*(?:\\?["']|[[{\]\d-]|\/[/*]|true|false|null))/;

/** The text that one or more string literals come to. Offsets "in source" are into the file that was asked about. */
export interface LiteralText {
  /** With a stand-in for each hole. */
  readonly text: string;
  /** The whole file, as it was read. */
  readonly source: string;
  readonly holes: readonly Hole[];
  /** Its literals stand in one expression, so an edit to them changes no other text. */
  readonly isInOnePlace: boolean;
  /** What turns the source into that of this text, after `edited`. */
  readonly changes: readonly TextEdit[];
  /** Undefined when none of the span is written in the file. */
  spanInSource(span: Span): Span | undefined;
  /** Undefined outside the literals' own characters. */
  offsetInText(sourceOffset: number): number | undefined;
  /** Undefined when an edit touches a hole, or its text cannot be written in that kind of literal. */
  edited(edits: readonly TextEdit[]): LiteralText | undefined;
}

/** Where the program puts in something that source does not show. The span is that of the stand-in. */
export interface Hole extends Span {
  /** `value`: a whole value. `part`: some of a string or number. `members`: any number of members or items. */
  readonly kind: 'value' | 'part' | 'members';
}
