// Outlines a file by the types that its objects become.
import { NO_NODE, type JsonNode, type JsonTree, type Span } from '../json/tree';
import type { BoundDocument } from '../resolver/analysis';

export type OutlineMode = 'whereMissing' | 'always' | 'never';

export interface OutlineItem {
  readonly name: string;
  readonly detail: string | undefined;
  readonly kind: 'object' | 'array';
  readonly span: Span;
  /** The key or the opening bracket. */
  readonly head: Span;
  readonly children: OutlineItem[];
}

const MOST = { items: 5000, depth: 50, characters: 60 };
const NAMING_KEYS = ['name', 'title', 'label', 'text', 'key', 'id'];

/** Objects and arrays only. The one root of a file is left out, as everything is in it. */
export function outline({ tree, resolution }: BoundDocument): OutlineItem[] {
  const top: OutlineItem[] = [];
  const hasOneRoot = tree.roots.length === 1;
  const lists = new Map<JsonNode, { items: OutlineItem[]; depth: number }>([
    [hasOneRoot ? tree.roots[0] : NO_NODE, { items: top, depth: 0 }],
  ]);
  for (let node = 0; node < tree.size && lists.size <= MOST.items; node++) {
    const kind = tree.kind(node);
    const outer = kind === 'object' || kind === 'array' ? lists.get(tree.parent(node)) : undefined;
    if (!outer || outer.depth >= MOST.depth) continue;
    const key = tree.keyOf(node);
    const type = (resolution.choiceAt(node)?.type ?? resolution.placeAt(node)?.declared)?.shortName;
    const head = key === NO_NODE ? { start: tree.start(node), end: tree.start(node) + 1 } : tree.span(key);
    const name = key === NO_NODE ? [type ?? kind, ownNameOf(tree, node)].join(' ') : tree.content(key);
    const item: OutlineItem = {
      // An editor refuses the whole outline for one empty name.
      name:
        name
          .replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ')
          .trim()
          .slice(0, MOST.characters) || '""',
      detail: key === NO_NODE ? undefined : type,
      kind: kind === 'array' ? 'array' : 'object',
      span: { start: head.start, end: Math.max(head.end, tree.end(node)) },
      head,
      children: [],
    };
    outer.items.push(item);
    lists.set(node, { items: item.children, depth: outer.depth + 1 });
  }
  return top;
}

function ownNameOf(tree: JsonTree, node: JsonNode): string {
  const keys = tree.kind(node) === 'object' ? tree.keys(node) : [];
  const scalars = keys.filter((key) => tree.kind(key + 1) === 'string' || tree.kind(key + 1) === 'number');
  const [key] = NAMING_KEYS.flatMap((name) => scalars.find((each) => tree.content(each).toLowerCase() === name) ?? []);
  return key === undefined ? '' : tree.source(key + 1);
}
