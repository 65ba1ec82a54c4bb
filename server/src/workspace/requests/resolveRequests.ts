// Resolves the bodies of an .http file, each as the entry point that its request leads to reads it.
import { parseJson } from '../../json/parse';
import type { Load } from '../../model/program';
import { byFit } from '../../resolver/fit';
import { asInferred, BLANK_ENTRY, bindingOf } from '../discovery/entries';
import { trialOf } from '../discovery/trials';
import { WORKSPACE_LIMITS } from '../limits';
import { resolveLiteral, type ResolvedLiteral } from '../literals/resolveLiteral';
import type { LinkedProject } from '../maps/linkedProject';
import { RequestBody } from './requestBody';
import { requestsIn } from './requestFile';
import { destinationOf } from './routes';

export function* resolveRequests(linked: LinkedProject, uri: string, text: string): Generator<void, ResolvedLiteral[]> {
  const arrivals = linked.program?.arrivals ?? [];
  const resolved: ResolvedLiteral[] = [];
  for (const request of requestsIn(text)) {
    const destination = destinationOf(request, arrivals);
    if (!destination) continue;
    const body = new RequestBody(text, request.body);
    const meant = nearestTo(uri, destination.loads);
    const misfits = arrivals.filter(
      ({ arrival, origin }) =>
        arrival?.misfit && meant.some((load) => load.origin.uri === origin.uri && load.origin.start === origin.start),
    );
    const sample = { uri, tree: parseJson(body.text) };
    const trials = [...meant, ...misfits].map((load) => ({ ...trialOf(sample, bindingOf(linked, load)), load }));
    const [best] = trials.filter(({ load, read }) => !load.arrival?.misfit || read > 0).sort(byFit);
    const alike = trials.filter(({ binding }) => binding.root.name === best.binding.root.name);
    const isSure = destination.isSure && alike.length === meant.length && !best.load.arrival?.misfit;
    const entry = isSure && !alike.every(({ load }) => load.arrival?.isGuess) ? BLANK_ENTRY : asInferred(BLANK_ENTRY);
    const bindings = alike
      .slice(0, WORKSPACE_LIMITS.rivalsForString)
      .map(({ load }) => linked.bind(entry, load, !load.isExpectedToFail, true));
    const each = resolveLiteral({ uri, linked, bindings, isMeantToFail: false, isRequest: true }, body);
    if (each) resolved.push(each);
    yield;
  }
  return resolved;
}

/** Of several services with one route, a file is for the one that it lies nearest to. */
function nearestTo(uri: string, loads: readonly Load[]): Load[] {
  const folders = uri.split('/');
  const nearness = ({ origin }: Load): number => origin.uri.split('/').findIndex((name, at) => name !== folders[at]);
  const most = Math.max(...loads.map(nearness));
  return loads.filter((load) => nearness(load) === most);
}
