// Names the type of each object that does not already say it, and marks where checking stops.
import { spanInFile } from '../json/embedded';
import type { JsonNode, Span } from '../json/tree';
import type { Origin } from '../model/declaration';
import { countLeading } from '../model/groups';
import { simpleNameOf } from '../model/names';
import type { Type } from '../model/types';
import type { BoundDocument } from '../resolver/analysis';
import type { Choice } from '../resolver/choice';
import { coverageOf } from '../resolver/coverage';
import { asPhrase, reasonFor, withoutBackticks } from '../resolver/reason';
import type { Resolution } from '../resolver/resolution';

export type InlayHintMode = 'all' | 'polymorphic' | 'none';

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
  /** Plain text: why this type is built. */
  readonly tooltip: string;
  readonly declaredAt: Origin | undefined;
}

/** Past this length the class is hard to pick out of a hint. */
const LONG_HINT = 60;

export function inlayHints({ resolution }: BoundDocument, range: Span, mode: InlayHintMode): InlayHint[] {
  if (mode === 'none') return [];
  return [...typeHints(resolution, range, mode), ...uncheckedHints(resolution, range)].sort(
    (a, b) => a.offset - b.offset,
  );
}

function typeHints(resolution: Resolution, range: Span, mode: InlayHintMode): InlayHint[] {
  return choicesIn(resolution, range).flatMap((choice) => {
    const { tree, node, type } = choice;
    if (
      !type ||
      tree.kind(node) !== 'object' ||
      saysIt(choice, type) ||
      (mode === 'polymorphic' && !isPolymorphic(choice))
    )
      return [];
    return [
      {
        offset: spanInFile(tree, { start: tree.start(node), end: tree.start(node) + 1 }).end,
        label: type.shortName,
        tooltip: withoutBackticks(reasonFor(choice)),
        declaredAt: type.declaration?.origins[0],
      },
    ];
  });
}

/** At the top of each part that holds objects. A class that is presumed there is named first. */
function uncheckedHints(resolution: Resolution, range: Span): InlayHint[] {
  const { tree } = resolution;
  const { parts } = coverageOf(resolution);
  const [from, to] = [range.start, range.end + 1].map((at) => countLeading(parts, ({ node }) => tree.start(node) < at));
  const holdsObjects = (top: JsonNode): boolean => {
    for (let node = top; node < tree.after(top); node++) if (tree.kind(node) === 'object') return true;
    return false;
  };
  return parts
    .slice(from, to)
    .filter(({ node }) => holdsObjects(node))
    .map(({ node, reason }) => ({
      offset: tree.start(node) + 1,
      label: 'not checked',
      tooltip: withoutBackticks(asPhrase(`Not checked, because ${reason}.`)),
      declaredAt: undefined,
    }));
}

/** Goes by the nodes in the range, so that the size of the file does not count. */
function choicesIn(resolution: Resolution, range: Span): Choice[] {
  const { tree } = resolution;
  const choices: Choice[] = [];
  for (
    let node = Math.max(0, tree.lastStartedBy(range.start));
    node < tree.size && tree.start(node) <= range.end;
    node++
  ) {
    const choice =
      tree.kind(node) === 'object' && tree.start(node) >= range.start ? resolution.choiceAt(node) : undefined;
    if (choice) choices.push(choice);
    for (const inner of resolution.embedded.get(node)?.withEmbedded() ?? [])
      for (const each of inner.choices) choices.push(each);
  }
  return choices;
}

function saysIt(choice: Choice, type: Type): boolean {
  const written = choice.problem || choice.refusal || type.args.length > 0 ? undefined : namingText(choice);
  if (written === undefined) return false;
  const fold = (name: string): string => name.replace(/[-_ ]/g, '').toLowerCase();
  return written.length <= LONG_HINT && fold(written).includes(fold(simpleNameOf(type.name)));
}

function namingText({ evidence, code, tree }: Choice): string | undefined {
  if (evidence?.by === 'shape' || evidence?.by === 'reference') return undefined;
  if (evidence) return evidence.tree.content(evidence.by === 'wrapper' ? evidence.key : evidence.key + 1);
  const test = code?.tests.at(-1);
  return test?.isMatch && tree.kind(test.node) === 'string' ? tree.content(test.node) : undefined;
}

function isPolymorphic({ by, place, type }: Choice): boolean {
  return by !== 'declared' || place.candidates.some((candidate) => candidate.type !== type);
}
