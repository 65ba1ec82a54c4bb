// Lets the user say what an open document is. Nothing is written, and the choice ends when the document closes.
import type { Load } from '../model/program';
import { byFit } from '../resolver/fit';
import { rootTextOf } from '../init/rootText';
import { SERIALIZERS } from '../serializers';
import { suggestRoots } from '../workspace/discovery/trials';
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
    const trials = projects.flatMap((linked) => suggestRoots(linked, { uri: key, tree })).sort(byFit);
    const fitting = [
      ...new Set(
        trials.flatMap(({ binding: { root, plan, load } }) => [...titlesOf([load]), rootTextOf(root, plan.model)]),
      ),
    ].slice(0, MOST_FITTING);
    const entryPoints = projects.flatMap(({ program }) => titlesOf(program?.arrivals ?? []));
    const declared = projects
      .flatMap(({ plan }) => plan.model.declarations)
      .filter(({ typeParameters, origins }) => typeParameters.length === 0 && origins.length > 0)
      .map(({ name }) => name)
      .concat(projects.flatMap(({ plan }) => plan.model.index.compiled?.listedNames ?? []));
    return {
      roots: [...new Set([...fitting, ...entryPoints.sort(), ...declared.sort()])].map((root) => ({
        root,
        fits: fitting.includes(root),
      })),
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

/** Only those of the table of frameworks can be picked by name. */
function titlesOf(loads: readonly (Load | undefined)[]): string[] {
  return loads.flatMap((load) => (load?.arrival?.envelopes && !load.arrival.misfit ? load.arrival.title : []));
}
