// Changes a map's text step by step, keeping its comments and layout.
import { append, memberText, replaceNode, type Entry } from '../json/edits';
import { formatValue, layoutOf, type PlainObject, type PlainValue } from '../json/layout';
import { parseJson } from '../json/parse';
import { followPath } from '../json/pointer';
import { applyEdits, differenceOf, type FileEdit, type TextEdit } from '../json/textEdit';
import { NO_NODE, type JsonNode, type JsonTree } from '../json/tree';
import type { TypeDeclaration } from '../model/declaration';
import { withArguments } from '../model/typeExpression';
import { mapOriginOf } from './checkTypeMap';
import type { DocumentEntry, TypeMap } from './typeMap';

export type Path = readonly (string | number)[];

export class MapEditor {
  private tree: JsonTree;

  constructor(private readonly map: TypeMap) {
    this.tree = map.tree;
  }

  /** Where the map describes a type, or would. */
  pathOfType(declaration: TypeDeclaration): Path {
    const origin = mapOriginOf(declaration);
    const { tree } = this.map;
    return [
      'types',
      origin ? tree.content(tree.nodeAt(origin.start)) : withArguments(declaration.name, declaration.typeParameters),
    ];
  }

  pathOfEntry(entry: DocumentEntry): Path {
    return this.tree.kind(this.find(['documents'])) === 'array' ? ['documents', entry.index] : ['documents'];
  }

  /** Sets members of the object at a path, which is made if need be. */
  set(path: Path, members: PlainObject): this {
    const object = this.find(path);
    if (object === NO_NODE) return this.set(path.slice(0, -1), { [path[path.length - 1]]: members });
    const { tree } = this;
    const layout = layoutOf(tree);
    if (tree.kind(object) !== 'object') return this.apply([replaceNode(tree, object, formatValue(members, layout))]);
    const present = new Map(tree.keys(object).map((key) => [tree.content(key), key]));
    const replaced: TextEdit[] = [];
    const added: Entry[] = [];
    for (const [name, value] of Object.entries(members)) {
      const key = present.get(name);
      if (value === undefined) continue;
      if (key === undefined) added.push((indent) => memberText(tree, name, formatValue(value, layout, indent)));
      else replaced.push(replaceNode(tree, key + 1, formatValue(value, layout)));
    }
    return this.apply([...replaced, ...(added.length > 0 ? append(tree, object, added) : [])]);
  }

  /** Adds to the list at a path, which may be absent or be written as its one item. */
  add(path: Path, items: readonly PlainValue[]): this {
    const list = this.find(path);
    if (list === NO_NODE) return this.set(path.slice(0, -1), { [path[path.length - 1]]: items });
    const { tree } = this;
    if (tree.kind(list) !== 'array')
      return this.apply([replaceNode(tree, list, `[${tree.source(list)}]`)]).add(path, items);
    return this.apply(
      append(
        tree,
        list,
        items.map(
          (item): Entry =>
            (indent) =>
              formatValue(item, layoutOf(tree), indent),
        ),
      ),
    );
  }

  /** All the steps as one edit. */
  finish(): FileEdit[] {
    const edits = differenceOf(this.map.tree.text, this.tree.text);
    return edits.length > 0 ? [{ uri: this.map.uri, edits }] : [];
  }

  private find(path: Path): JsonNode {
    if (this.tree.roots.length === 0 || this.tree.kind(0) !== 'object')
      throw new Error('The map is not a JSON object, so it cannot be changed.');
    return followPath(this.tree, 0, path);
  }

  private apply(edits: readonly TextEdit[]): this {
    this.tree = parseJson(applyEdits(this.tree.text, edits));
    return this;
  }
}
