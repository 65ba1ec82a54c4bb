// Reads typed values out of a map's tree. A wrong value is reported and then counts as absent.
import { spanOfContent } from '../json/embedded';
import type { JsonKind, JsonNode, JsonTree, Span } from '../json/tree';
import type { Origin } from '../model/declaration';
import { nearest } from '../model/names';
import { namesIn, parseTypeExpression, type TypeExpression } from '../model/typeExpression';
import { problemAt } from './checkTypeMap';
import type { MapProblem, TypeReference } from './typeMap';

type FieldReaders = Record<string, (value: JsonNode) => unknown>;
export type Fields<Readers extends FieldReaders> = {
  -readonly [Key in keyof Readers]?: NonNullable<ReturnType<Readers[Key]>>;
};

export class ValueReading {
  readonly problems: MapProblem[] = [];
  readonly references: TypeReference[] = [];

  constructor(
    readonly uri: string,
    readonly tree: JsonTree,
  ) {}

  report(span: Span, message: string, rest: Partial<MapProblem> = {}): undefined {
    this.problems.push(problemAt(span, message, rest));
    return undefined;
  }

  origin(node: JsonNode): Origin {
    return { uri: this.uri, source: 'map', ...this.tree.contentSpan(node) };
  }

  is(node: JsonNode, kind: JsonKind, expected: string): boolean {
    const actual = this.tree.kind(node);
    // The syntax check has spoken for a value that is missing or is no JSON at all.
    if (actual !== kind && actual !== 'missing' && actual !== 'word')
      this.report(this.tree.span(node), `Expected ${expected}.`);
    return actual === kind;
  }

  readonly string = (node: JsonNode): string | undefined =>
    this.is(node, 'string', 'a string') ? this.tree.content(node) : undefined;

  readonly boolean = (node: JsonNode): boolean | undefined =>
    this.is(node, 'boolean', 'true or false') ? this.tree.source(node) === 'true' : undefined;

  readonly positiveInteger = (node: JsonNode): number | undefined => {
    const expected = 'a whole number above 0';
    if (!this.is(node, 'number', expected)) return undefined;
    const value = Number(this.tree.source(node));
    return Number.isInteger(value) && value > 0 ? value : this.report(this.tree.span(node), `Expected ${expected}.`);
  };

  readonly strings = (node: JsonNode): string[] => this.list(node, this.string);

  oneOf<Choice extends string>(node: JsonNode, choices: readonly Choice[], what: string): Choice | undefined {
    if (this.tree.kind(node) !== 'key' && !this.is(node, 'string', `one of ${choices.join(', ')}`)) return undefined;
    const written = this.tree.content(node);
    const choice = choices.find((each) => each === written);
    if (choice !== undefined) return choice;
    const suggestion = nearest(written, choices, (each) => each);
    const advice = suggestion === undefined ? ` Expected one of ${choices.join(', ')}.` : '';
    return this.report(this.tree.contentSpan(node), `${JSON.stringify(written)} is not ${what}.${advice}`, {
      suggestion,
    });
  }

  /** One item may stand for a list of one. */
  list<Item>(node: JsonNode, readItem: (item: JsonNode, index: number) => Item | undefined): Item[] {
    const items = this.tree.kind(node) === 'array' ? this.tree.elements(node) : [node];
    return items.map(readItem).filter((item) => item !== undefined);
  }

  /** Reads an object whose keys are the user's own. The first of two equal keys counts. */
  entries<Item>(node: JsonNode, readEntry: (name: string, key: JsonNode, value: JsonNode) => Item | undefined): Item[] {
    if (!this.is(node, 'object', 'an object')) return [];
    const seen = new Set<string>();
    return this.tree.keys(node).flatMap((key) => {
      const name = this.tree.content(key);
      const item = seen.has(name)
        ? this.report(this.tree.span(key), `${JSON.stringify(name)} appears twice; this one is ignored.`)
        : readEntry(name, key, this.tree.valueOf(key));
      seen.add(name);
      return item === undefined ? [] : [item];
    });
  }

  /** Reads an object with fixed keys. The result has only those that were given and sound. */
  fields<Readers extends FieldReaders>(node: JsonNode, what: string, readers: Readers): Fields<Readers> {
    const entries = this.entries(node, (_, key, value) => {
      const name = this.oneOf(key, Object.keys(readers), what);
      const field = name === undefined ? undefined : readers[name](value);
      return field === undefined ? undefined : ([name, field] as const);
    });
    return Object.fromEntries(entries) as Fields<Readers>;
  }

  /** A broken expression gives an unchecked type, so that its place raises no false error. */
  expression(node: JsonNode, from?: TypeReference['from']): TypeExpression {
    const text = this.is(node, 'string', 'a type, such as "List<Person>"') ? this.tree.content(node) : undefined;
    const broken: TypeExpression = { kind: 'unchecked', name: 'any', reason: 'its type in the map has a mistake' };
    if (text === undefined) return broken;
    const parsed = parseTypeExpression(text);
    if (parsed.error !== undefined) {
      const span =
        parsed.span.start < parsed.span.end ? spanOfContent(this.tree, node, parsed.span) : this.tree.span(node);
      this.report(span, `This is not a type: ${parsed.error}.`, parsed.isPastLimit ? { code: 'limit-exceeded' } : {});
      return broken;
    }
    for (const expression of namesIn(parsed.expression)) {
      if (expression.span)
        this.references.push({ expression, from, ...spanOfContent(this.tree, node, expression.span) });
    }
    return parsed.expression;
  }
}
