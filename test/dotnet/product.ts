// What Known Types says of the comparison's documents, through a map like a user's.
import fs from 'node:fs';
import path from 'node:path';
import { parseJson } from '../../server/src/json/parse';
import { pointerTo } from '../../server/src/json/pointer';
import { addToGroup } from '../../server/src/model/groups';
import { isBuiltIn } from '../../server/src/model/types';
import type { Binding, BoundDocument } from '../../server/src/resolver/analysis';
import { resolve } from '../../server/src/resolver/resolve';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';
import { namingOf, type Trial } from './oracle';

/** The types are declared in the map, or read from the very files that .NET compiles. */
export const MAP_KINDS = ['types', 'sources'] as const;
export type MapKind = (typeof MAP_KINDS)[number];

/** For each model, serializer and naming policy: the members whose names the policy changes. */
export type WireNames = Record<string, Record<string, string>>;

export interface Answer {
  readonly types: Record<string, string>;
  readonly problems: readonly { code: string; effect: string; pointer: string }[];
}

export function hasMap(kind: MapKind, { model }: Trial): boolean {
  return kind === 'sources' || DECLARED.has(`${model}.types.json`);
}

const DECLARED = new Set(fs.readdirSync(path.join(__dirname, 'models')));
const read = (name: string): string => fs.readFileSync(path.join(__dirname, 'models', name), 'utf8');

export async function answer(trials: readonly Trial[], kind: MapKind, wireNames: WireNames): Promise<Answer[]> {
  return (await bindingsOf(trials, kind, wireNames)).map((binding, index) => answerOne(trials[index].text, binding));
}

/** Trials that are read alike share one. */
export async function bindingsOf(trials: readonly Trial[], kind: MapKind, wireNames: WireNames): Promise<Binding[]> {
  const groups = new Map<string, Trial[]>();
  for (const trial of trials) addToGroup(groups, namingOf(trial), trial);
  const bindings = new Map<string, Binding>();
  for (const [naming, group] of groups) {
    const entries = [...new Map(group.map((trial) => [entryOf(trial), trial]))];
    const { model, serializer } = group[0];
    const documents = entries.map(([, { root, options, knownTypes }], index) => ({
      files: [`${index}.json`],
      root,
      options,
      knownTypes,
    }));
    const map = kind === 'types' ? { types: declaredTypes(model, wireNames[naming] ?? {}) } : { sources: ['*.cs'] };
    const { workspace } = openWorkspace({
      'known-types.json': JSON.stringify({ serializer, documents, ...map }),
      [`${model}.cs`]: read(`${model}.cs`),
      'Models.csproj': read('Models.csproj'),
      ...Object.fromEntries(documents.map(({ files }) => [files[0], '{}'])),
    });
    for (const [index, [entry]] of entries.entries()) {
      const analysis = (await workspace.analyse(uriOf(`${index}.json`), { waitForSources: true })) as BoundDocument;
      bindings.set(entry, analysis.binding);
    }
  }
  return trials.map((trial) => bindings.get(entryOf(trial)) as Binding);
}

function entryOf({ model, serializer, options, knownTypes, root }: Trial): string {
  return JSON.stringify([model, serializer, options, knownTypes, root]);
}

/** A map gives names as they are on the wire, so a naming policy means another map. */
function declaredTypes(model: string, wireNames: Record<string, string>): object {
  const types: Record<string, { members?: object }> = JSON.parse(read(`${model}.types.json`));
  const renamed = (members: object): object =>
    Object.fromEntries(Object.entries(members).map(([name, member]) => [wireNames[name] ?? name, member]));
  return Object.fromEntries(
    Object.entries(types).map(([name, type]) => [
      name,
      { ...type, assembly: 'Samples', members: type.members && renamed(type.members) },
    ]),
  );
}

export function answerOne(text: string, { plan, root }: Binding): Answer {
  const tree = parseJson(text);
  const resolution = resolve(tree, plan, root);
  // Only the last value under a repeated key stands in the object graph.
  // Nor does one that is built and then dropped.
  const replaced = resolution.problems.flatMap((problem) => {
    if (problem.code === 'duplicate-member') return [problem.earlier + 1];
    const keys = problem.code === 'unknown-member' ? [problem.node] : 'dropped' in problem ? problem.dropped : [];
    return keys.map((key) => key + 1);
  });
  const isReplaced = (node: number): boolean => replaced.some((value) => value <= node && node < tree.after(value));
  const built = [...resolution.choices].flatMap(({ node, type }) =>
    type?.kind === 'class' && !isBuiltIn(type) && !isReplaced(node) ? [[pointerTo(tree, node), type.name]] : [],
  );
  // A likely finding claims nothing of what .NET does.
  const proven = resolution.problems.filter(({ unknown, effect }) => unknown === undefined || effect === 'unsure');
  const problems = proven.map(({ code, effect, node }) => ({
    code,
    effect,
    pointer: pointerTo(tree, node),
  }));
  return { types: Object.fromEntries(built), problems };
}
