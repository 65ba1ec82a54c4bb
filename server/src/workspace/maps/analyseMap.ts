// A map as a document of its own, with its types linked and its problems found.
import type { MapDocument } from '../../resolver/analysis';
import { findMapProblems } from './mapProblems';
import type { Project } from './project';

export async function analyseMap(project: Project): Promise<MapDocument> {
  const { map } = project;
  const linked = await project.linked();
  const bindings = map.documents.map((entry) => linked.bindingFor(entry));
  const { plan } = linked;
  return {
    kind: 'map',
    uri: map.uri,
    tree: map.tree,
    map,
    plan,
    model: plan.model,
    bindings,
    problems: await findMapProblems(project, linked),
  };
}
