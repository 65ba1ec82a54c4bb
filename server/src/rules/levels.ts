// The severity that a map, or the user, states for a rule in a file.
import type { RuleCode, Severity } from '../model/ruleCodes';
import type { Analysis, BoundDocument } from '../resolver/analysis';
import { decodedPath } from '../resolver/resolveWith';
import type { RuleLevels, TypeMap } from '../typemap/typeMap';

/** Undefined where the rule's own severity stands. */
export function statedLevel(map: TypeMap, uri: string, code: RuleCode): Severity | 'off' | undefined {
  const isAround = (folder: string): boolean =>
    folder === '' || decodedPath(uri).startsWith(decodedPath(map.uri).replace(/[^/]*$/, '') + folder);
  const nearest = map.folderRules.findLast(({ folder, rules }) => rules.has(code) && isAround(folder));
  return (nearest ?? map).rules.get(code);
}

/** The same file, under the levels of one user's settings. They overrule the map's. */
export function withLevels<Document extends Analysis>(analysis: Document, rules: RuleLevels): Document {
  if (rules.size === 0 || analysis.kind === 'unbound') return analysis;
  const overruled = (map: TypeMap): TypeMap => ({ ...map, folderRules: [...map.folderRules, { folder: '', rules }] });
  if (analysis.kind === 'map') return { ...analysis, map: overruled(analysis.map) };
  const { binding }: BoundDocument = analysis;
  return { ...analysis, binding: { ...binding, map: overruled(binding.map) } };
}
