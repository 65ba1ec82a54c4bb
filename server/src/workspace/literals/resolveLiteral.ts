// Resolves the JSON of a literal, and leaves out whatever rests on a hole in it.
import type { UnmappedDocument } from '../../features/grounds';
import { spanInFile } from '../../json/embedded';
import { parseJson } from '../../json/parse';
import { VALUE_STAND_INS } from '../../json/standIns';
import { applyEdits } from '../../json/textEdit';
import { NO_NODE, type FlawKind, type JsonNode, type JsonTree, type Span } from '../../json/tree';
import type { LiteralText } from '../../model/literals';
import type { Type } from '../../model/types';
import type { Binding, BoundDocument } from '../../resolver/analysis';
import type { Choice } from '../../resolver/choice';
import { tagsAround } from '../../resolver/codeTags';
import type { Problem } from '../../resolver/problem';
import type { LinkedProject } from '../maps/linkedProject';
import { resolveFile } from '../resolveFile';
import { resolveReading } from '../unmapped/reading';

export interface LiteralReading {
  /** Of the C# file, or the file of requests. */
  readonly uri: string;
  readonly linked: LinkedProject;
  readonly bindings: readonly Binding[];
  /** Some code reads it to see it fail, so its faults are meant. */
  readonly isMeantToFail: boolean;
  /** It is the body of a request, all of which its writer means the program to get. */
  readonly isRequest?: boolean;
}

export interface ResolvedLiteral extends LiteralReading {
  readonly literal: LiteralText;
  /** Its URI is its own, which tells a fix's edits to the JSON from those to a class in the same file. */
  readonly document: BoundDocument;
  /** The values of which nothing can be told, as a hole decides what they are. */
  readonly untold: readonly Span[];
}

/** The flaws that no text in a hole could mend. */
const OF_ONE_TOKEN: ReadonlySet<FlawKind> = new Set(['single-quotes', 'bare-key', 'comment', 'control-character']);

/** Undefined when the holes leave even the structure open. */
export function resolveLiteral(reading: LiteralReading, literal: LiteralText): ResolvedLiteral | undefined {
  const { uri, linked, bindings } = reading;
  const resolve = (text: string): BoundDocument =>
    reading.isRequest
      ? withGrounds(resolveFile(bindings, `${uri}#literal`, parseJson(text)))
      : resolveReading({ linked, bindings, grounds: 'path' }, `${uri}#literal`, parseJson(text));
  const { text, holes } = literal;
  const document = resolve(text);
  const { tree, resolution } = document;
  const isOpen = holes.some(({ start }) => !tree.isQuoted(tree.nodeAt(start)) || text[start] === '"');
  if (isOpen && tree.flaws.some(({ kind }) => !OF_ONE_TOKEN.has(kind))) {
    // A body that is being typed still gets completions.
    resolution.problems.length = 0;
    return reading.isRequest ? { ...reading, literal, document, untold: [tree.span(0)] } : undefined;
  }

  const values = holes.filter(({ kind }) => kind === 'value');
  const variants = (values.length > 0 ? VALUE_STAND_INS.slice(1) : []).map((standIn) =>
    resolve(
      applyEdits(
        text,
        values.map((hole) => ({ ...hole, text: standIn })),
      ),
    ),
  );
  const untold = holes.length > 0 ? untoldIn(document, literal, variants) : [];
  const isTold = ({ tree: own, node }: Problem): boolean => {
    const { start } = node === NO_NODE ? { start: -1 } : spanInFile(own, own.span(node));
    return !untold.some((span) => span.start <= start && start < span.end);
  };
  const lists = variants.map((variant) => new Set(variant.resolution.problems.map(keyOf)));
  // An `$id` may be in a hole, and a stream may be meant to hold further values.
  const mayBeSound = (problem: Problem): boolean =>
    (problem.code === 'invalid-reference' && holes.length > 0) ||
    (problem.code === 'syntax' && problem.flaw?.kind === 'trailing-content' && problem.effect !== 'throws');
  for (const problem of resolution.problems.splice(0))
    if (isTold(problem) && !mayBeSound(problem) && lists.every((list) => list.has(keyOf(problem))))
      resolution.problems.push(problem);
  if (mayForgiveSyntax(document))
    for (const problem of resolution.problems) if (problem.code === 'syntax') problem.effect = 'unsure';
  return { ...reading, literal, document, untold };
}

/** No map's entry binds a request, so no fix that edits the map would mend it. */
function withGrounds(document: BoundDocument): UnmappedDocument {
  return { ...document, grounds: document.binding.entry.isInferred ? 'fit' : 'path' };
}

/** An error handler also gets what the reader throws. Json.NET takes some broken text when it is asked for no type. */
function mayForgiveSyntax({ binding: { plan, root }, resolution }: BoundDocument): boolean {
  const hasHandler = (type: Type | null): boolean => type?.declaration?.converter?.isForgiving === true;
  return (
    (root.kind === 'object' && plan.serializer.syntax['single-quotes'] === 'harmless') ||
    plan.options.skipErrors === true ||
    plan.settings?.doubts.has('all') === true ||
    hasHandler(root) ||
    [...resolution.choices].some(({ type }) => hasHandler(type))
  );
}

function keyOf({ code, node, effect }: Problem): string {
  return `${code} ${node} ${effect}`;
}

function untoldIn(
  { tree, resolution }: BoundDocument,
  { holes }: LiteralText,
  variants: readonly BoundDocument[],
): Span[] {
  const touched = new Set<JsonNode>();
  const untold: Span[] = [];
  for (const { end, kind } of holes) {
    const node = tree.nodeAt(end - 1);
    if (node === NO_NODE) continue;
    touched.add(node);
    const [key, holder] = [tree.kind(node) === 'key' ? node : tree.keyOf(node), tree.parent(node)];
    const isKeyOpen = key === node || (key !== NO_NODE && kind === 'members');
    const isMetadata = key !== NO_NODE && /^(?:\$|__)/.test(tree.content(key));
    // An unknown key may be any member or a hint, and so may decide all the object.
    if (isMetadata || (isKeyOpen && resolution.placeAt(holder)?.type.kind !== 'dictionary'))
      untold.push(tree.span(holder));
    else untold.push(isKeyOpen ? { start: tree.start(key), end: tree.end(key + 1) } : tree.span(node));
  }
  for (const choice of resolution.choices) {
    const differs = ({ resolution: other }: BoundDocument): boolean =>
      other.choiceAt(choice.node)?.type !== choice.type;
    if (
      decidersOf(choice, tree).some((node) => touched.has(node)) ||
      variants.some(differs) ||
      mayTurnOn(choice, touched)
    )
      untold.push(tree.span(choice.node));
  }
  return untold;
}

/** A converter may have compared a hole in vain, and gone on to tests that it would otherwise never reach. */
function mayTurnOn({ tree, node, place, code, refusal }: Choice, holes: ReadonlySet<JsonNode>): boolean {
  const inside = code ? [...holes].filter((hole) => node < hole && hole < tree.after(node)) : [];
  if (!code || inside.length === 0) return false;
  if (refusal && tree.kind(refusal.node) !== 'string') return true;
  return inside.some((hole) => tree.keyOf(hole) !== NO_NODE && tagsAround(code, place, tree, tree.keyOf(hole)));
}

/** The values that were read to choose a type. */
function decidersOf({ steps, code, problem, refusal }: Choice, tree: JsonTree): JsonNode[] {
  return [
    ...steps.filter((step) => step.tree === tree).map(({ key }) => key + 1),
    ...(code?.tests ?? []).map(({ node }) => node),
    ...[problem, refusal].flatMap((each) => each?.node ?? []),
  ];
}
