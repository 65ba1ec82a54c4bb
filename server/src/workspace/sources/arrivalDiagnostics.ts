// What is wrong with the classes that a program's frameworks read. No JSON is needed to tell.
import { cached } from '../../model/groups';
import type { Binding } from '../../resolver/analysis';
import { classesReachedFrom, diagnoseArrivals } from '../../rules/arrivingClasses';
import { diagnoseSources, type SourceDiagnostic } from '../../rules/diagnoseSources';
import { bindingOf } from '../discovery/entries';
import type { LinkedProject } from '../maps/linkedProject';
import { pausing } from '../pausing';
import type { CodeFolder } from '../unmapped/codeFolder';
import type { Workspace } from '../workspace';

const known = new WeakMap<LinkedProject, Promise<SourceDiagnostic[] | undefined>>();

export async function arrivalDiagnostics(workspace: Workspace, folder: CodeFolder): Promise<SourceDiagnostic[]> {
  for (;;) {
    const linked = await folder.linked();
    const isCurrent = async (): Promise<boolean> => (await folder.linked()) === linked;
    const found = await cached(known, linked, () => diagnoseAll(workspace, linked, isCurrent));
    if (found) return found;
  }
}

/** It pauses after each entry point, and gives undefined when the C# changes meanwhile. */
async function diagnoseAll(
  workspace: Workspace,
  linked: LinkedProject,
  isCurrent: () => Promise<boolean>,
): Promise<SourceDiagnostic[] | undefined> {
  const { program } = linked;
  const pause = pausing();
  const sure: Binding[] = [];
  for (const load of program?.arrivals ?? []) {
    const { isGuess, misfit, mayBeUnread } = load.arrival ?? {};
    const binding = isGuess || misfit || mayBeUnread ? undefined : bindingOf(linked, load);
    if (binding?.plan.settings?.doubts.size === 0) {
      sure.push(binding);
      // What is found for each is kept.
      diagnoseSources([binding]);
    }
    if ((await pause()) && !(await isCurrent())) return undefined;
  }
  const found = diagnoseArrivals(sure);
  // The other loads can only excuse a stray attribute, so they are searched for only when there is one.
  if (found.some(({ stray }) => stray) && !(await workspace.loads.finish(linked, isCurrent))) return undefined;
  const others = new Map<string, ReadonlySet<string>>();
  const readByOthers = (serializer: string): ReadonlySet<string> =>
    cached(others, serializer, () => {
      const loads = program?.loads.filter(({ settings, isRaw }) => !isRaw && settings.serializer !== serializer) ?? [];
      const classes = loads
        .map((load) => bindingOf(linked, load))
        .flatMap(({ plan, root }) => classesReachedFrom(plan, root));
      return new Set(classes.map(({ name }) => name));
    });
  // Nothing shows that an entry point is ever used, so its faults are no errors yet.
  const faults = diagnoseSources(sure).map((each) =>
    each.severity === 'error' && !linked.map.rules.has(each.code) ? { ...each, severity: 'warning' as const } : each,
  );
  const unexcused = found.filter(({ stray }) => !stray || !readByOthers(stray.serializer).has(stray.className));
  return [...faults, ...unexcused.map(({ diagnostic }) => diagnostic)];
}
