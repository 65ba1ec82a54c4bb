// Tells which values of a file were checked, and why the others were not.
import type { JsonNode } from '../json/tree';
import { countLeading, memoized } from '../model/groups';
import { underlying } from '../model/types';
import type { Place } from './plan/place';
import type { Resolution } from './resolution';
import { doubtAboutValues, isScalarType } from './standing/doubts';

/** A value that is not checked, with all that lies in it. Slips in it may still be marked. */
export interface UncheckedPart {
  readonly node: JsonNode;
  /** Completes "Not checked: …". */
  readonly reason: string;
  readonly values: number;
}

export interface Coverage {
  /** Objects, arrays and scalars. */
  readonly values: number;
  readonly checked: number;
  /** In document order, and none inside another. */
  readonly parts: readonly UncheckedPart[];
}

/** Rounded down, so that 100 means all. */
export function percentOf({ values, checked }: Pick<Coverage, 'values' | 'checked'>): number {
  return values === 0 ? 100 : Math.floor((100 * checked) / values);
}

export const coverageOf = memoized((resolution: Resolution): Coverage => {
  const { tree, placeIds, plan } = resolution;
  const reasons = reasonsByNode(resolution);
  const byPlace: (string | null | undefined)[] = [];
  const parts: { node: JsonNode; reason: string; values: number }[] = [];
  const whole = doubtAboutValues(plan);
  let [values, checked, uncheckedUntil] = [0, 0, 0];
  for (let node = 0; node < tree.size; node++) {
    if (tree.kind(node) === 'key') continue;
    values++;
    if (node >= uncheckedUntil) {
      const id = placeIds[node];
      if (byPlace[id] === undefined) byPlace[id] = whyUnchecked(plan.places[id]) ?? null;
      const reason = whole ?? (reasons.size > 0 ? reasons.get(node) : undefined) ?? byPlace[id];
      if (typeof reason === 'string') {
        parts.push({ node, reason, values: 0 });
        uncheckedUntil = tree.after(node);
      }
    }
    if (node < uncheckedUntil) parts[parts.length - 1].values++;
    else checked++;
  }
  return { values, checked, parts };
});

export function whyUncheckedAt(resolution: Resolution, node: JsonNode): string | undefined {
  const { parts } = coverageOf(resolution);
  const part = parts[countLeading(parts, (each) => each.node <= node) - 1] as UncheckedPart | undefined;
  return part && node < resolution.tree.after(part.node) ? part.reason : undefined;
}

function reasonsByNode({ tree, unchecked, choices, placeIds, problems }: Resolution): Map<JsonNode, string> {
  const reasons = new Map(unchecked);
  if (problems.some((each) => each.code === 'limit-exceeded' && each.limit === 'nesting'))
    reasons.set(0, 'it is nested too deeply');
  for (const choice of choices.particular()) {
    const { node, type, problem, refusal } = choice;
    const reason =
      choice.unchecked ?? (type === null && (problem ?? refusal) ? 'the class of this object is unknown' : undefined);
    if (reason === undefined || reasons.has(node)) continue;
    if (type === null && choice.unchecked !== undefined) reasons.set(node, reason);
    // The members that are known, and a faulty tag, have been checked.
    else
      for (const key of tree.keys(node))
        if (placeIds[key] === 0 && placeIds[key + 1] === 0) reasons.set(key + 1, reason);
  }
  return reasons;
}

function whyUnchecked(place: Place | undefined): string | undefined {
  if (!place) return undefined;
  const { declared, plan, code, converter } = place;
  const type = underlying(declared);
  const isSpeltBySettings = isScalarType(type) && type.name !== 'string' && type.name !== 'bool';
  const own = code ? code.unchecked : (converter?.reason ?? (type.kind === 'unchecked' ? type.reason : undefined));
  return own ?? doubtAboutValues(plan) ?? (isSpeltBySettings ? plan.settings?.doubts.get('scalars') : undefined);
}
