// The roots that a text's own keys and hints point to, whether or not any code is seen to read them.
import { NO_NODE, type JsonTree } from '../../json/tree';
import { groupBy, memoized } from '../../model/groups';
import type { StatedOptions } from '../../model/options';
import type { ClassType, Type } from '../../model/types';
import type { Binding } from '../../resolver/analysis';
import { RESOLVER_LIMITS } from '../../resolver/limits';
import type { Plan } from '../../resolver/plan/plan';
import { memberNamesOf } from '../../resolver/plan/tagIndex';
import { nameInMap } from '../../rules/fixes/declaring';
import type { LinkedProject } from '../maps/linkedProject';
import { bindingTo } from './entries';
import { BINDER_LIMITS } from './limits';
import { outerNamesOf } from './shortlist';

/** System.Text.Json matches names exactly, so each of its usual settings is a reading of its own. */
const NAMINGS: readonly StatedOptions[] = [{ preset: 'web' }, { namingPolicy: 'snake_case' }];

const classesByMember = memoized(({ model }: Plan) => {
  const declarations = model.declarations.filter(
    ({ typeParameters, origins }) => !typeParameters.length && origins.length,
  );
  const classes = (declarations.length > RESOLVER_LIMITS.classesRead ? [] : declarations)
    .map((declaration) => model.instantiate(declaration))
    .filter((type) => type.kind === 'class');
  return groupBy(classes, memberNamesOf);
});

/** The ways in which a serializer may be set up, each as a function from a root to its binding. */
export function setUpsOf(project: LinkedProject, serializer: string): ((root: string) => Binding)[] {
  const guessesFor = (root: string): Binding[] => project.guesses(bindingTo(project, root, serializer, {}).entry);
  return [
    ...guessesFor('object').map((_, at) => (root: string) => guessesFor(root)[at]),
    ...(serializer === 'system-text-json' ? NAMINGS : []).map(
      (options) => (root: string) => bindingTo(project, root, serializer, options),
    ),
  ];
}

/** As a map writes them. A base comes before its subclasses, as it takes more files. */
export function rootsNear(tree: JsonTree, plan: Plan): string[] {
  const counts = new Map<ClassType, number>();
  for (const name of new Set(outerNamesOf(tree)))
    for (const type of classesByMember(plan).get(name) ?? []) counts.set(type, (counts.get(type) ?? 0) + 1);
  const alike = [...counts].sort((a, b) => b[1] - a[1]).slice(0, BINDER_LIMITS.rootsTried);
  const hinted = [0, tree.kind(0) === 'array' ? 1 : 2].flatMap((node): readonly Type[] => {
    const key = plan.hintKeys.map((name) => tree.findKey(node, name)).find((each) => each !== NO_NODE);
    return (key !== undefined && plan.read(tree.content(key + 1)).types) || [];
  });
  const classes = [...hinted, ...alike.map(([type]) => type)]
    .flatMap((type) => (type.kind === 'class' ? [...type.ancestors.toReversed(), type] : []))
    .filter(({ kind, args, declaration }) => kind === 'class' && args.length === 0 && declaration?.origins.length);
  const isTable = tree.keys(0).length > 0 && tree.keys(0).every((key) => tree.kind(key + 1) === 'object');
  return [...new Set(classes)].flatMap((type) => {
    const name = nameInMap(type, plan.model);
    return tree.kind(0) === 'array' ? [`List<${name}>`] : [name, ...(isTable ? [`Dictionary<string, ${name}>`] : [])];
  });
}
