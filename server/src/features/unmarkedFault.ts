// The editor puts a diagnostic into the hover only on its squiggle. Elsewhere on what it is about, we have to say it.
import type { JsonNode } from '../json/tree';
import type { BoundDocument } from '../resolver/analysis';
import type { Problem } from '../resolver/problem';
import type { Resolution } from '../resolver/resolution';
import { findingOf } from '../rules/diagnose';
import { withRepeatsFolded } from '../rules/repeats';
import { sentence } from './markdown';

/** Undefined where the squiggle at this offset of the file says it, and for a fault that is not reported at all. */
export function unmarkedFault(fault: Problem | undefined, document: BoundDocument, offset: number): string | undefined {
  const alike = fault ? document.resolution.problems.filter(({ code }) => code === fault.code) : [];
  const diagnostic = fault && alike.includes(fault) ? findingOf(fault, document)?.word() : undefined;
  if (!fault || !diagnostic) return undefined;
  const isMarked =
    diagnostic.start <= offset &&
    offset <= diagnostic.end &&
    withRepeatsFolded(alike).some(({ tree, node }) => tree === fault.tree && node === fault.node);
  return isMarked ? undefined : sentence(diagnostic.message);
}

/** Why a key sets nothing: a fault of its own, or that of its object's hint. */
export function faultOfKey(
  { resolution: file }: BoundDocument,
  resolution: Resolution,
  key: JsonNode,
): Problem | undefined {
  const { tree } = resolution;
  const ofObject = resolution.choiceAt(tree.parent(key))?.problem;
  return ofObject?.dropped.includes(key)
    ? ofObject
    : file.problems.find((each) => each.tree === tree && each.node === key);
}
