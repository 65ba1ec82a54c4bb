// Hangfire: the arguments of a job, each of which is stored as JSON and read as its parameter's type.
import type { Settings } from '../../model/program';
import { named } from '../../model/typeExpression';
import type { Found } from '../../csharp/evaluation/codebase';
import type { Run } from '../../csharp/evaluation/run';
import { constant, type Value } from '../../csharp/evaluation/values/values';
import type { World } from '../../csharp/evaluation/world';
import { nameIn } from '../../csharp/syntax/code/nodes';
import { isModel, parametersOf, typeIn } from '../declarations';
import { argumentList, envelope, expressionOf, nameUnder, ownKeys } from '../envelopes';
import type { EntryPoint, Envelope, Framework } from '../../csharp/loads/framework';
import { byJsonConvert, byJsonNet, configured, made, perProject } from '../readers';
import { givenAt, imports, sitesOf, typeAt, type Site, type Spot } from '../sites';
import { argumentsAt } from '../slices';

const JOBS = /\b(?:Enqueue|Schedule|AddOrUpdate|Continue(?:Job)?With)\s*[<(]/g;
const SET_UPS = /\b(?:Use(?:Recommended)?|Set)SerializerSettings\s*\(/g;

export const hangfire: Framework = {
  marker: /Hangfire/,
  entryPoints(world) {
    const readersFor = perProject(world, sitesOf(world, SET_UPS), (sites) =>
      sites.length > 0 ? sites.map((site) => (run) => settingsAt(run, site)) : [(run) => byJsonConvert(run)],
    );
    return sitesOf(world, JOBS).flatMap((site): EntryPoint[] => {
      const job = site.spot && imports(world, site.file, /^Hangfire\b/) ? jobAt(world, site.spot) : undefined;
      const types = job ? parametersOf(world, job).map(({ type }) => type) : [];
      if (!job?.owner || !types.some(isModel)) return [];
      const name = `${job.owner.name}.${job.member.name}`;
      const common = { place: site, readers: readersFor(site.file) };
      return [
        ...types.filter(isModel).map((root) => ({ ...common, title: `argument of the job ${name}`, root })),
        { ...common, title: `job ${name}`, root: invocationOf(world, job, site) },
      ];
    });
  },
};

/** The method that the lambda calls. */
function jobAt(world: World, spot: Spot): Found | undefined {
  const { found, path } = spot;
  const lambda = givenAt(spot).find((arg) => arg.kind === 'lambda');
  const body = lambda?.kind === 'lambda' ? lambda.code.body : undefined;
  const call = body?.kind === 'return' || body?.kind === 'expression' ? body.value : undefined;
  if (call?.kind !== 'call' || (call.target.kind !== 'member' && call.target.kind !== 'name')) return undefined;
  const { target, args } = call;
  const stated = 'typeArgs' in path[0] ? typeIn(world, found, path[0].typeArgs[0]) : undefined;
  const owner =
    target.kind === 'name'
      ? found.owner
      : (stated ?? typeAt(world, spot, target.target) ?? typeIn(world, found, nameIn(target.target)));
  const methods = (owner?.symbol && world.codebase.find(owner, target.name)) || [];
  const fitting = methods.filter(({ member }) => member.code?.parameters.length === args.length);
  // An interface and its class both have the method, where overloads leave open which is meant.
  return fitting.filter((each) => each.owner === fitting[0].owner).length === 1 ? fitting[0] : undefined;
}

/** What a storage keeps of a job, in the long form of old versions and the short one. */
function invocationOf(world: World, job: Found, site: Site): Envelope {
  const name = nameUnder(world, job.owner ?? world.codebase.types.library('object'), job.member.name);
  const positions = parametersOf(world, job).map(({ type }) => named('Json', expressionOf(world, type)));
  const members = [
    ...ownKeys('Type Method ParameterTypes Queue t m p q'),
    ['Arguments', named('Json', named(`${name}-arguments`))],
    ['a', named(`${name}-arguments`)],
  ] as const;
  return [envelope(`${name}-job`, site, members), argumentList(`${name}-arguments`, site, positions)];
}

function settingsAt(run: Run, site: Site): Settings {
  const [given] = argumentsAt(run, site);
  if (site.word !== 'UseRecommendedSerializerSettings') return byJsonConvert(run, given);
  const recommended: Record<string, Value> = {
    TypeNameHandling: constant('TypeNameHandling', 'Auto'),
    NullValueHandling: constant('NullValueHandling', 'Ignore'),
  };
  return byJsonNet(run, configured(run, given, made(run, 'JsonSerializerSettings', recommended)));
}
