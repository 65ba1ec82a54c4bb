// The phrases and spans that several rules share.
import { spanInFile } from '../json/embedded';
import type { JsonNode, JsonTree, Span } from '../json/tree';
import type { Origin, Tag } from '../model/declaration';
import type { Type } from '../model/types';
import type { BoundDocument } from '../resolver/analysis';
import type { ChoiceProblem } from '../resolver/problem';
import { RULE_LIMITS } from './limits';
import type { Related } from './rule';

export function shorten(text: string): string {
  return text.length > RULE_LIMITS.quoted
    ? `${text.slice(0, RULE_LIMITS.quoted).replace(/[\ud800-\udbff]$/, '')}…`
    : text;
}

/** A key or member name. */
export function code(name: string): string {
  return `\`${shorten(JSON.stringify(name).slice(1, -1))}\``;
}

export function quoted(value: string | number | boolean): string {
  return JSON.stringify(typeof value === 'string' ? shorten(value) : value);
}

/** A scalar as JSON writes it, and a container by its kind. */
export function valueWords(tree: JsonTree, node: JsonNode): string {
  const kind = tree.kind(node);
  if (kind === 'object' || kind === 'array') return `an ${kind}`;
  return kind === 'string' || kind === 'key' ? quoted(tree.content(node)) : shorten(tree.source(node));
}

export function listed(items: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  const shown =
    items.length > RULE_LIMITS.listed
      ? [...items.slice(0, RULE_LIMITS.listed - 1), `${items.length - RULE_LIMITS.listed + 1} more`]
      : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export function typeNames(types: readonly Type[], conjunction: 'and' | 'or'): string {
  return listed(
    types.map((type) => type.shortName),
    conjunction,
  );
}

/** Ends a message. `meant` is as it would be written. */
export function didYouMean(written: string, meant: Tag | undefined, spell: (name: string) => string = quoted): string {
  if (meant === undefined || meant === written) return '';
  if (typeof meant !== 'string') return ` Did you mean ${meant}?`;
  return ` Did you mean ${spell(meant)}?${meant.toLowerCase() === written.toLowerCase() ? ' Letter case matters here.' : ''}`;
}

/** Completes "so …". */
export function throwing({ binding }: BoundDocument): string {
  const { serializer } = binding.plan;
  return serializer.title.startsWith('the ') ? 'this does not load' : `${serializer.title} throws`;
}

/** What comes of a choice that went wrong. Completes "so …". */
export function consequence(problem: ChoiceProblem, document: BoundDocument): string {
  const { choice, dropped, effect, place } = problem;
  if (effect === 'throws') return throwing(document);
  if (effect === 'unsure') return 'this is not checked';
  const isUntyped = place.type.kind === 'object' || (problem.code === 'misplaced-hint' && problem.reason === 'untyped');
  const instead =
    choice.by === 'fallback' ? 'the fallback' : isUntyped ? place.plan.serializer.objects.untyped.becomes : 'null';
  const names = dropped.map((key) => code(choice.tree.content(key)));
  const loss = names.length === 0 ? '' : ` and ${listed(names)} ${names.length === 1 ? 'is' : 'are'} dropped`;
  return `this is read as ${choice.type?.shortName ?? instead}${loss}`;
}

/** A container is marked by its opening bracket alone. */
export function smallestSpan(tree: JsonTree, node: JsonNode): Span {
  const kind = tree.kind(node);
  return kind === 'object' || kind === 'array'
    ? { start: tree.start(node), end: tree.start(node) + 1 }
    : tree.span(node);
}

export function relatedAt(origin: Origin | undefined, message: string): Related[] {
  return origin ? [{ uri: origin.uri, start: origin.start, end: origin.end, message }] : [];
}

export function declarationsOf(...types: readonly (Type | undefined)[]): Related[] {
  return [...new Set(types)]
    .slice(0, RULE_LIMITS.listed)
    .flatMap((type) => relatedAt(type?.declaration?.origins[0], `${type?.shortName} is declared here`));
}

export function relatedNode(document: BoundDocument, tree: JsonTree, node: JsonNode, message: string): Related[] {
  return node < 0 ? [] : [{ uri: document.uri, ...spanInFile(tree, tree.span(node)), message }];
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
