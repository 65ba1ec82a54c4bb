// Lets the user say what an open document is. Nothing is written, and the choice ends when the document closes.
import { rankRoots } from '../features/rankRoots';
import { rootTextOf } from '../init/rootText';
import { SERIALIZERS } from '../serializers';
import { tryRoots } from '../workspace/unmapped/looseText';
import {
  READ_AS_CHOICES_REQUEST,
  READ_AS_REQUEST,
  type FileParams,
  type ReadAsChoices,
  type ReadAsParams,
} from './protocol';
import type { Publisher } from './publisher';
import type { Session } from './session';

const MOST_FITTING = 8;

export function registerReadAs({ connection, workspace }: Session, publisher: Publisher): void {
  connection.onRequest(READ_AS_CHOICES_REQUEST, async ({ uri }: FileParams): Promise<ReadAsChoices> => {
    const key = workspace.keyOf(uri);
    const projects = await workspace.unmapped.projectsFor(key);
    const tree = await workspace.treeOf(key);
    const loaded = projects
      .flatMap((linked) => tryRoots(linked, key, tree))
      .filter(({ read }) => read > 0)
      // Faults are what the user wants to see, so they do not count against a type here.
      .sort((a, b) => b.read + b.chosen - a.read - a.chosen || a.strange - b.strange)
      .map(({ binding }) => rootTextOf(binding.root, binding.plan.model));
    const ranked = projects.flatMap(({ plan }) => rankRoots(tree, plan)).sort((a, b) => b.score - a.score);
    const fitting = [...new Set([...loaded, ...ranked.map(({ root }) => root)])].slice(0, MOST_FITTING);
    const declared = projects
      .flatMap(({ plan }) => plan.model.declarations)
      .filter(({ typeParameters, origins }) => typeParameters.length === 0 && origins.length > 0)
      .map(({ name }) => name);
    return {
      roots: [...new Set([...fitting, ...declared.sort()])].map((root) => ({ root, fits: fitting.includes(root) })),
      serializers: SERIALIZERS.map(({ id, title }) => ({ id, title })),
      isPicked: workspace.unmapped.isPicked(key),
    };
  });

  connection.onRequest(READ_AS_REQUEST, async ({ uri, root, serializer }: ReadAsParams): Promise<string | null> => {
    if (serializer !== undefined && !SERIALIZERS.some(({ id }) => id === serializer))
      return `There is no serializer "${serializer}".`;
    const fault = await workspace.unmapped.pick(
      workspace.keyOf(uri),
      root === undefined ? undefined : { root, serializer },
    );
    publisher.everythingChanged();
    return fault ?? null;
  });
}
