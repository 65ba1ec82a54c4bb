// Lists what each object of a file becomes, and why.
import { spanInFile } from '../json/embedded';
import { pointerTo } from '../json/pointer';
import type { Origin } from '../model/declaration';
import type { BoundDocument } from '../resolver/analysis';
import { plainText, reasonFor } from '../resolver/reason';
import type { Choice, ChosenBy } from '../resolver/choice';
import { decidedAt } from './provenance';

export interface Explanation {
  readonly offset: number;
  readonly pointer: string;
  readonly declared: string;
  /** Null when nothing is built, or we cannot tell. */
  readonly type: string | null;
  readonly by: ChosenBy;
  readonly reason: string;
  /** The C# that chose the type. */
  readonly decidedAt: Origin | undefined;
}

export function explain({ resolution }: BoundDocument): Explanation[] {
  // A string that was picked as Json<T> shares its pointer with its content, which says more.
  const isShown = (choice: Choice): boolean => choice.type?.kind !== 'json';
  return resolution
    .withEmbedded()
    .flatMap(({ choices }) => [...choices].filter(isShown))
    .map((choice) => ({
      offset: spanInFile(choice.tree, choice.tree.span(choice.node)).start,
      pointer: pointerTo(choice.tree, choice.node),
      declared: choice.declared.name,
      type: choice.type?.name ?? null,
      by: choice.by,
      reason: plainText(reasonFor(choice)),
      decidedAt: decidedAt(choice),
    }))
    .sort((a, b) => a.offset - b.offset);
}
