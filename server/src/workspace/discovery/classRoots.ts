// The roots that a text's own keys and hints point to, whether or not any code is seen to read them.
import { NO_NODE, type JsonTree } from '../../json/tree';
import { cached, groupBy, memoized } from '../../model/groups';
import { capitalized, withoutStyle } from '../../model/names';
import type { StatedOptions } from '../../model/options';
import type { Program } from '../../model/program';
import type { TypeModel } from '../../model/typeModel';
import type { ClassType, Type } from '../../model/types';
import type { Binding } from '../../resolver/analysis';
import type { Plan } from '../../resolver/plan/plan';
import { membersAmong } from '../../resolver/plan/tagIndex';
import { nameInMap } from '../../rules/fixes/declaring';
import { serializerWithId } from '../../serializers';
import type { LinkedProject } from '../maps/linkedProject';
import { bindingTo } from './entries';
import { BINDER_LIMITS } from './limits';
import { outerKeysOf } from './shortlist';

/** System.Text.Json matches names exactly, so each of its usual settings is a reading of its own. */
const NAMINGS: readonly StatedOptions[] = [{ preset: 'web' }, { namingPolicy: 'snake_case' }];

/** Those of a map are all under the empty string. */
const declarationsByFile = memoized(({ declarations }: TypeModel) =>
  groupBy(declarations, ({ typeParameters, origins }) =>
    typeParameters.length > 0 ? [] : origins.map(({ source, uri }) => (source === 'code' ? uri : '')),
  ),
);

/** Reading a class costs far more than a search for a word, so only the files that spell the rarest keys are read. */
function classesSpelling(keys: readonly string[], { model }: Plan, program: Program | undefined): ClassType[] {
  const weights = new Map<string, number>();
  for (const key of keys.filter((each) => /^[\w-]+$/.test(each))) {
    const spellings = [key.replace(/-/g, '_'), key.split(/[-_]/).map(capitalized).join('')];
    const uris = new Set(spellings.flatMap((word) => program?.urisWith(word) ?? []));
    for (const uri of uris) weights.set(uri, (weights.get(uri) ?? 0) + 1 / Math.log2(1 + uris.size));
  }
  const best = [...weights].sort((a, b) => b[1] - a[1]).slice(0, BINDER_LIMITS.filesRead);
  const declarations = ['', ...best.map(([uri]) => uri)].flatMap((uri) => declarationsByFile(model).get(uri) ?? []);
  return [...new Set(declarations)].map((each) => model.instantiate(each)).filter((type) => type.kind === 'class');
}

const alikeIn = memoized<Plan, Map<string, ClassType[]>>(() => new Map());

/** Best first. One of the keys may be a tag, and so no member. */
function classesHaving(groups: readonly string[][], plan: Plan, program: Program | undefined): ClassType[] {
  const names = groups.filter(({ length }) => length > 0).map((keys) => keys.map(withoutStyle));
  return classesSpelling([...new Set(groups.flat())], plan, program)
    .map(
      (type) =>
        [type, Math.max(0, ...names.map((own) => membersAmong(own, type) / Math.max(1, own.length - 1)))] as const,
    )
    .filter(([, share]) => share >= BINDER_LIMITS.shareAtTop)
    .sort((a, b) => b[1] - a[1])
    .slice(0, BINDER_LIMITS.rootsTried)
    .map(([type]) => type);
}

/** The ways in which a serializer may be set up, each as a function from a root to its binding. */
export function setUpsOf(project: LinkedProject, serializer: string): ((root: string) => Binding)[] {
  const guessesFor = (root: string): Binding[] => project.guesses(bindingTo(project, root, serializer, {}).entry);
  return [
    ...guessesFor('object').map((_, at) => (root: string) => guessesFor(root)[at]),
    ...(serializerWithId(serializer).needsNamingPolicy ? NAMINGS : []).map(
      (options) => (root: string) => bindingTo(project, root, serializer, options),
    ),
  ];
}

/** As a map writes them, with their bases. */
export function rootsNear(tree: JsonTree, plan: Plan, program: Program | undefined): string[] {
  const groups = outerKeysOf(tree);
  // Most of a folder's files have the same keys.
  const alike = cached(alikeIn(plan), JSON.stringify(groups), () => classesHaving(groups, plan, program));
  const hinted = [0, tree.kind(0) === 'array' ? 1 : 2].flatMap((node): readonly Type[] => {
    const key = plan.hintKeys.map((name) => tree.findKey(node, name)).find((each) => each !== NO_NODE);
    return (key !== undefined && plan.read(tree.content(key + 1)).types) || [];
  });
  const classes = [...hinted, ...alike]
    .flatMap((type) => (type.kind === 'class' ? [...type.ancestors.toReversed(), type] : []))
    .filter(({ kind, args, declaration }) => kind === 'class' && args.length === 0 && declaration?.origins.length);
  const isTable = tree.keys(0).length > 0 && tree.keys(0).every((key) => tree.kind(key + 1) === 'object');
  return [...new Set(classes)].flatMap((type) => {
    const name = nameInMap(type, plan.model);
    return tree.kind(0) === 'array' ? [`List<${name}>`] : [name, ...(isTable ? [`Dictionary<string, ${name}>`] : [])];
  });
}
