// Tries a new map on its files, and says how it did and what it could not tell.
import { addToGroup, groupBy } from '../model/groups';
import { coverageOf } from '../resolver/coverage';
import { findingsIn, type Finding } from '../rules/diagnose';
import { counted } from '../rules/wording';
import { HINT_KEYS } from '../serializers';
import type { DataFile } from '../workspace/discovery/dataFiles';
import type { LinkedProject } from '../workspace/maps/linkedProject';
import { resolveFile } from '../workspace/resolveFile';
import type { Group } from './mapText';

export interface Report {
  readonly summary: string;
  readonly doubts: readonly string[];
}

const MOST_EXAMPLES = 5;

/** `groups` has the files of each `documents` entry, and `strays` those that the map leaves out. */
export async function tryOut(
  project: LinkedProject,
  groups: readonly Group[],
  strays: readonly DataFile[],
  pause: () => Promise<void>,
): Promise<Report> {
  const objects = { real: 0, presumed: 0, learnt: 0 };
  const serious = new Map<string, { path: string; finding: Finding }[]>();
  const unchecked = new Map<string, DataFile[]>();
  for (const entry of project.map.documents) {
    for (const file of groups[entry.index].files.filter(({ unreadable }) => unreadable === undefined)) {
      const document = resolveFile(project.bindingsFor(entry, file.uri), file.uri, file.tree);
      let presumedUntil = 0;
      for (const choice of document.resolution.choices) {
        if (choice.code?.isGuess) presumedUntil = Math.max(presumedUntil, file.tree.after(choice.node));
        const source = choice.type?.declaration?.origins[0]?.source;
        if (source) objects[source !== 'code' ? 'learnt' : choice.node < presumedUntil ? 'presumed' : 'real']++;
      }
      for (const finding of findingsIn(document))
        if (finding.severity !== 'information') addToGroup(serious, finding.severity, { path: file.path, finding });
      for (const reason of new Set(coverageOf(document.resolution).parts.map((part) => part.reason)))
        addToGroup(unchecked, reason, file);
      await pause();
    }
  }
  const bound = groups.flatMap(({ files }) => files);
  const unreadable = groupBy(bound, (file) => (file.unreadable === undefined ? [] : [file.unreadable]));
  const filesOn = (...grounds: Group['grounds'][]): DataFile[] =>
    groups.filter((group) => grounds.includes(group.grounds)).flatMap(({ files }) => files);
  const some = (files: readonly DataFile[], sentence: (these: string) => string): string[] =>
    files.length > 0
      ? [sentence(`${counted(files.length, 'file')}${files.length > 1 ? ', such as' : ','} ${files[0].path}`)]
      : [];
  const most = <Item>(byReason: Map<string, Item[]>): [string, Item[]][] =>
    [...byReason].sort((a, b) => b[1].length - a[1].length).slice(0, MOST_EXAMPLES);
  const resolved = [
    ...(objects.real > 0 || objects.learnt === 0
      ? [`${counted(objects.real, 'object')} of the program's own classes`]
      : []),
    ...(objects.presumed > 0 ? [`${counted(objects.presumed, 'object')} whose class is presumed`] : []),
    ...(objects.learnt > 0 ? [`${counted(objects.learnt, 'object')} of learnt types`] : []),
  ];
  const problems = ['error', 'warning'].map((severity) => counted(serious.get(severity)?.length ?? 0, severity));
  return {
    summary: `It binds ${counted(bound.length, 'file')}, with ${resolved.join(' and ')}${serious.size > 0 ? `; ${problems.join(' and ')}` : ''}.`,
    doubts: [
      ...most(unreadable).flatMap(([reason, files]) => some(files, (these) => `Cannot read ${these}: ${reason}.`)),
      ...some(
        filesOn('learnt'),
        () =>
          'No C# explains the files, so the types are learnt from them: no member is required, and none is known that they do not show.',
      ),
      ...some(filesOn('fit', 'classes'), (these) => `No load names ${these}: the root is inferred from the fit.`),
      ...some(
        filesOn('hints'),
        (these) => `No load reads ${these}: only objects whose hint or tag names a class are resolved.`,
      ),
      ...some(
        strays.filter(({ tree }) => HINT_KEYS.some((key) => tree.text.includes(`"${key}"`))),
        (these) => `No load or class fits the hints in ${these}: left out.`,
      ),
      ...most(unchecked).flatMap(([reason, files]) =>
        some(files, (these) => `Not all is checked in ${these}, because ${reason}.`),
      ),
      ...[...serious].map(
        ([severity, [{ path, finding }]]) => `The first ${severity} is in ${path}: ${finding.word().message}`,
      ),
    ],
  };
}
