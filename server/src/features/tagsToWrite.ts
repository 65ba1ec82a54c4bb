// The line of a hover that says what to write in the place of a hint or tag that picks no type.
import { distance } from 'fastest-levenshtein';
import { NO_NODE, type JsonNode } from '../json/tree';
import type { Tag } from '../model/declaration';
import type { Type } from '../model/types';
import type { Choice } from '../resolver/choice';
import { tagsAround } from '../resolver/codeTags';
import { tagsBeside } from '../rules/byCode';
import { typesFitting } from '../rules/fixes/hints';
import { typeNamedLike } from '../rules/fixes/nearestType';
import { code, few, LINE } from './markdown';

interface Options {
  readonly key: string | undefined;
  readonly entries: readonly { readonly tag?: Tag; readonly type: Type }[];
  /** The tag that is there, or NO_NODE. */
  readonly written: JsonNode;
  /** The types whose name the written tag has, or else that the members fit. */
  readonly likeliest: readonly Type[];
}

/** Characters that are compared. The cost of a comparison grows with the product of the lengths. */
const COMPARED = 200;

/** Those of the likeliest types come first, and then those nearest to what is written. */
export function tagsToWrite(choice: Choice): string | undefined {
  const options = optionsFor(choice);
  if (!options) return undefined;
  const { key, entries, written, likeliest } = options;
  const { tree } = choice.problem ?? choice;
  const fold = (tag: Tag): string => String(tag).slice(0, COMPARED).toLowerCase();
  const typed = written === NO_NODE ? undefined : fold(tree.content(written));
  const tags = entries
    .flatMap(({ tag, type }) => {
      if (tag === undefined) return [];
      return {
        tag,
        rank: Number(!likeliest.includes(type)),
        distance: typed === undefined ? 0 : distance(typed, fold(tag)),
      };
    })
    .sort((a, b) => a.rank - b.rank || a.distance - b.distance);
  if (tags.length === 0) return undefined;
  const shown = few(tags, ({ tag }) => code(JSON.stringify(tag)), 2 * LINE, ' · ');
  const which = tags.length === 1 ? '' : ' one of';
  return typed === undefined && key !== undefined
    ? `Add ${code(key)} with${which}: ${shown}`
    : `Write${which}: ${shown}`;
}

function optionsFor(choice: Choice): Options | undefined {
  const { problem, refusal } = choice;
  if (refusal) {
    const { tree, node, step, evidence, place } = refusal;
    const missing = step.test?.missingKey;
    const tags = missing === undefined ? tagsBeside(refusal) : tagsAround(evidence, place, tree, NO_NODE);
    const isTag = tags && (missing === undefined || missing === tags.key);
    return isTag ? { ...tags, written: missing === undefined ? node : NO_NODE, likeliest: [] } : undefined;
  }
  if (!problem || problem.effect === 'unsure' || !/-type$|^missing-hint$/.test(problem.code)) return undefined;
  const { place, node } = problem;
  if (place.selector.by === 'hint' && !place.readsHints) return undefined;
  const isMissing = problem.code === 'missing-hint';
  const named = problem.code === 'unknown-type' ? typeNamedLike(problem) : undefined;
  return {
    key: place.selector.keys.at(0),
    entries: place.candidates,
    written: isMissing ? NO_NODE : node,
    likeliest: isMissing ? typesFitting(choice, place) : named ? [named] : [],
  };
}
