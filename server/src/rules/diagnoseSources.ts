// The diagnostics that stand in C#: on the guilty line of each unusable type that a binding can reach.
import { isOutlineUri } from '../model/assemblyDisk';
import { cached } from '../model/groups';
import { SEVERITIES, type Severity } from '../model/ruleCodes';
import type { Binding } from '../resolver/analysis';
import { reachableFaults, type ReachableFault } from '../resolver/plan/reachableFaults';
import type { Diagnostic } from './diagnose';
import { statedLevel } from './levels';
import { faultMessage, repairFixes } from './unusableType';

export interface SourceDiagnostic extends Diagnostic {
  readonly uri: string;
}

const SEVERITY: Readonly<Record<ReachableFault['reach'], Severity>> = {
  'every-document': 'error',
  declared: 'warning',
  possible: 'information',
};

const byBinding = new WeakMap<Binding, SourceDiagnostic[]>();

/** By file and then in its order. Where several roots or classes lead to one line, the gravest report stands. */
export function diagnoseSources(bindings: readonly Binding[]): SourceDiagnostic[] {
  const gravity = ({ severity }: Diagnostic): number => SEVERITIES.indexOf(severity);
  const all = bindings.flatMap((binding) => cached(byBinding, binding, () => diagnosticsOf(binding)));
  const gravestLast = all.sort((a, b) => gravity(a) - gravity(b)).reverse();
  const distinct = new Map(gravestLast.map((diagnostic) => [`${diagnostic.uri} ${diagnostic.start}`, diagnostic]));
  return [...distinct.values()].sort((a, b) => (a.uri === b.uri ? a.start - b.start : a.uri < b.uri ? -1 : 1));
}

function diagnosticsOf({ plan, root, map }: Binding): SourceDiagnostic[] {
  return reachableFaults(plan, root).flatMap(({ type, fault, member, reach }) => {
    const origin = fault.origin ?? member?.declaration.origin;
    const stated = origin && statedLevel(map, origin.uri, 'unusable-type');
    if (origin?.source !== 'code' || isOutlineUri(origin.uri) || stated === 'off') return [];
    return {
      code: 'unusable-type',
      severity: stated ?? SEVERITY[reach],
      message: faultMessage(plan, type, fault, reach === 'every-document' ? root : undefined),
      uri: origin.uri,
      start: origin.start,
      end: origin.end,
      pointer: '',
      related: [],
      fixes: () => repairFixes(fault, member),
    };
  });
}
