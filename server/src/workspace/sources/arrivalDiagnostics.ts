// What is wrong with the classes that a program's frameworks read. No JSON is needed to tell.
import { cached, memoized } from '../../model/groups';
import type { Binding } from '../../resolver/analysis';
import { classesReachedFrom, diagnoseArrivals } from '../../rules/arrivingClasses';
import { diagnoseSources, type SourceDiagnostic } from '../../rules/diagnoseSources';
import { bindingOf } from '../discovery/entries';
import type { LinkedProject } from '../maps/linkedProject';

export const arrivalDiagnostics = memoized((linked: LinkedProject): SourceDiagnostic[] => {
  const { program } = linked;
  const sure = (program?.arrivals ?? [])
    .filter(({ arrival }) => !arrival?.isGuess && !arrival?.misfit && !arrival?.isWrittenOnly)
    .map((load) => bindingOf(linked, load))
    .filter(({ plan }) => plan.settings?.doubts.size === 0);
  const others = new Map<string, ReadonlySet<string>>();
  const readByOthers = ({ plan: { serializer } }: Binding): ReadonlySet<string> =>
    cached(others, serializer.id, () => {
      const loads =
        program?.loads.filter(({ settings, isRaw }) => !isRaw && settings.serializer !== serializer.id) ?? [];
      const classes = loads
        .map((load) => bindingOf(linked, load))
        .flatMap(({ plan, root }) => classesReachedFrom(plan, root));
      return new Set(classes.map(({ name }) => name));
    });
  // Nothing shows that an entry point is ever used, so its faults are no errors yet.
  const faults = diagnoseSources(sure).map((each) =>
    each.severity === 'error' && !linked.map.rules.has(each.code) ? { ...each, severity: 'warning' as const } : each,
  );
  return [...faults, ...diagnoseArrivals(sure, readByOthers)];
});
