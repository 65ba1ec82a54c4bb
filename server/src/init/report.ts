// Tries a new map on its files, and says how it did.
import { NO_NODE, type JsonNode } from '../json/tree';
import { addToGroup } from '../model/groups';
import type { Resolution } from '../resolver/resolution';
import { resolve } from '../resolver/resolve';
import { diagnose, type Diagnostic } from '../rules/diagnose';
import { counted } from '../rules/wording';
import type { LinkedProject } from '../workspace/project';
import { joinUri } from '../workspace/uris';
import type { DataFile } from './discover';
import { tagKeysIn } from './tags';

export interface Trial {
  readonly summary: string;
  readonly doubts: readonly string[];
}

const MOST_EXAMPLES = 5;

/** `groups` has the files of each `documents` entry, and the key that holds their hints. */
export function tryOut(
  project: LinkedProject,
  folder: string,
  groups: readonly (readonly (DataFile & { key: string })[])[],
): Trial {
  let [hinted, resolved] = [0, 0];
  const serious = new Map<string, { path: string; diagnostic: Diagnostic }[]>();
  const unchecked = new Map<string, number[]>();
  for (const entry of project.map.documents) {
    const binding = project.bindingFor(entry);
    for (const { path, tree, key } of groups[entry.index]) {
      const resolution = resolve(tree, binding.reader, binding.root, entry.at);
      for (const node of tagKeysIn(tree, key)) {
        const object = tree.parent(node);
        hinted++;
        const isResolved = Boolean(resolution.choiceAt(object)?.type);
        const reason = isResolved ? undefined : whyUnchecked(resolution, object);
        if (isResolved) resolved++;
        if (reason !== undefined) addToGroup(unchecked, reason, object);
      }
      for (const diagnostic of diagnose({ kind: 'bound', uri: joinUri(folder, path), tree, binding, resolution })) {
        if (diagnostic.severity === 'error' || diagnostic.severity === 'warning')
          addToGroup(serious, `${diagnostic.severity} ${diagnostic.code}`, { path, diagnostic });
      }
    }
  }
  const count = (severity: string): number =>
    [...serious.values()].flat().filter(({ diagnostic }) => diagnostic.severity === severity).length;
  const problems =
    serious.size > 0 ? `, with ${counted(count('error'), 'error')} and ${counted(count('warning'), 'warning')}` : '';
  return {
    summary: `${resolved} of ${counted(hinted, 'hinted object')} in ${counted(groups.flat().length, 'file')} now resolve${problems}.`,
    doubts: [
      ...[...serious].map(
        ([kind, found]) =>
          `${found.length} × ${kind}, in the files or for want of a line in the map. The first is in ${found[0].path}: ${found[0].diagnostic.message}`,
      ),
      ...[...unchecked]
        .sort((a, b) => b[1].length - a[1].length)
        .slice(0, MOST_EXAMPLES)
        .map(([reason, nodes]) => `${counted(nodes.length, 'hinted object')} not checked (${reason}).`),
    ],
  };
}

/** The reason lies with the nearest value, the object's own included, that was still read. */
function whyUnchecked(resolution: Resolution, object: JsonNode): string | undefined {
  const { tree } = resolution;
  for (let node = object; node !== NO_NODE; node = tree.parent(node)) {
    const place = resolution.placeAt(node);
    if (!place) continue;
    const reason =
      resolution.choiceAt(node)?.unchecked ??
      (place.type.kind === 'unchecked' ? place.type.reason : place.converter?.reason);
    const member = resolution.memberAt(tree.keyOf(node));
    return reason && (member ? `${member.owner.shortName}.${member.name}: ${reason}` : reason);
  }
  return undefined;
}
