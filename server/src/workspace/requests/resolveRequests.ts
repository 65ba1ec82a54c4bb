// Resolves the bodies of an .http file, each as the entry point that its request leads to reads it.
import { parseJson } from '../../json/parse';
import type { Load } from '../../model/program';
import { byFit } from '../../resolver/fit';
import { asInferred, BLANK_ENTRY, bindingOf } from '../discovery/entries';
import { trialOf, type Text } from '../discovery/trials';
import { WORKSPACE_LIMITS } from '../limits';
import { resolveLiteral, type ResolvedLiteral } from '../literals/resolveLiteral';
import type { LinkedProject } from '../maps/linkedProject';
import { RequestBody } from './requestBody';
import { requestsIn, type Request } from './requestFile';
import { destinationOf, type Destination } from './routes';

export function* resolveRequests(linked: LinkedProject, uri: string, text: string): Generator<void, ResolvedLiteral[]> {
  const resolved: ResolvedLiteral[] = [];
  for (const request of requestsIn(text)) {
    const body = new RequestBody(text, request.body);
    const readers = readersOf(linked, request, { uri, tree: parseJson(body.text) });
    if (!readers) continue;
    const entry = readers.isSure ? BLANK_ENTRY : asInferred(BLANK_ENTRY);
    const bindings = readers.loads
      .slice(0, WORKSPACE_LIMITS.rivalsForString)
      .map((load) => linked.bind(entry, load, !load.isExpectedToFail, true));
    const each = resolveLiteral({ uri, linked, bindings, isMeantToFail: false, isRequest: true }, body);
    if (each) resolved.push(each);
    yield;
  }
  return resolved;
}

/** Of the entry points that a request leads to, those with the root that its body fits best. */
export function readersOf(linked: LinkedProject, request: Request, body: Text): Destination | undefined {
  const arrivals = linked.program?.arrivals ?? [];
  const destination = destinationOf(request, arrivals);
  if (!destination) return undefined;
  const meant = nearestTo(body.uri, destination.loads);
  const misfits = arrivals.filter(
    ({ arrival, origin }) =>
      arrival?.misfit && meant.some((load) => load.origin.uri === origin.uri && load.origin.start === origin.start),
  );
  const trials = [...meant, ...misfits].map((load) => ({ ...trialOf(body, bindingOf(linked, load)), load }));
  const [best] = trials.filter(({ load, read }) => !load.arrival?.misfit || read > 0).sort(byFit);
  const loads = trials.filter(({ binding }) => binding.root.name === best.binding.root.name).map(({ load }) => load);
  const isGuess = best.load.arrival?.misfit !== undefined || loads.every(({ arrival }) => arrival?.isGuess);
  return { loads, isSure: destination.isSure && loads.length === meant.length && !isGuess };
}

/** Of several services with one route, a file is for the one that it lies nearest to. */
function nearestTo(uri: string, loads: readonly Load[]): Load[] {
  const folders = uri.split('/');
  const nearness = ({ origin }: Load): number => origin.uri.split('/').findIndex((name, at) => name !== folders[at]);
  const most = Math.max(...loads.map(nearness));
  return loads.filter((load) => nearness(load) === most);
}
