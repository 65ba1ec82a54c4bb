// Groups the files that no C# explains, and learns types for them.
import type { PlainObject } from '../json/layout';
import { followPointer } from '../json/pointer';
import type { JsonTree } from '../json/tree';
import { addToGroup } from '../model/groups';
import { HINT_KEYS, SERIALIZERS } from '../serializers';
import type { DataFile } from '../workspace/discovery/dataFiles';
import { Learner } from './learn';
import { merged, type Group } from './mapText';
import { keyOf, looksLikeTag, spellingOf } from './tags';

/** `telling-tags`: a common word counts as a tag where its values go with different members. */
export type Signs = 'hints' | 'telling-tags' | 'any-tag';

export function learnGroups(files: readonly DataFile[], types: Map<string, PlainObject>, signs: Signs): Group[] {
  const alike = new Map<string, { file: DataFile; key: string; serializer: Group['serializer'] }[]>();
  for (const file of files) {
    const key = keyOf(file.tree);
    const serializer = (key !== undefined && spellingOf(file.tree, key)) || SERIALIZERS[0];
    if (key !== undefined) addToGroup(alike, `${serializer.id} ${key}`, { file, key, serializer });
  }
  const groups = [...alike.values()].flatMap((own) => {
    const [{ key, serializer }] = own;
    const trees = own.map(({ file }) => file.tree);
    const isSign =
      HINT_KEYS.includes(key) || signs === 'any-tag' || (signs === 'telling-tags' && looksLikeTag(trees, key));
    if (!isSign) return [];
    const learner = new Learner(trees.flatMap(rootsOf), key, serializer, types);
    return own.map(({ file }): Group => {
      const root = learner.rootOf(rootsOf(file.tree));
      return { serializer, options: {}, at: envelopeOf(file.tree), root, grounds: 'learnt', files: [file] };
    });
  });
  return merged(groups);
}

function rootsOf(tree: JsonTree): { tree: JsonTree; node: number }[] {
  return tree.roots
    .map((root) => ({ tree, node: followPointer(tree, root, envelopeOf(tree)) }))
    .filter(({ node }) => node >= 0);
}

/** ASP.NET and WCF wrap a response in `d`. */
function envelopeOf(tree: JsonTree): string {
  return tree.kind(0) === 'object' && tree.keys(0).length === 1 && tree.says(1, 'd') ? '/d' : '';
}
