// The body parameter of a controller's action or of an endpoint is a load without a path.
import type { Load, Settings } from '../../model/program';
import type { Found } from '../evaluation/codebase';
import { contentsOf, elementTypeOf } from '../evaluation/values/collections';
import { outcomeOf, startRun } from '../evaluation/entries';
import { JSON_NET, TEXT_JSON } from '../evaluation/library/json/serializerCalls';
import { WEB_SETTINGS } from '../evaluation/library/services';
import type { Run } from '../evaluation/run';
import type { World } from '../evaluation/world';
import { isInterface, kindOf } from '../evaluation/values/types';
import { constant, stringOf, type Value } from '../evaluation/values/values';
import { nodesIn } from '../syntax/code/nodes';
import type { Parameter } from '../syntax/code/tree';

const ACTIONS = /\[\s*(?:Http(?:Post|Put|Patch)|FromBody)\b|\bMap(?:Post|Put|Patch)\s*\(/g;

export function requestBodies(world: World): Load[] {
  const { codebase } = world;
  return codebase.membersMatching(codebase.files, ACTIONS).flatMap((placed) => {
    const found = codebase.placed(placed);
    const { member, file } = found;
    const run = startRun(world, 'exploring', found);
    const isAction =
      member.annotations.some(({ name }) => name.startsWith('Http')) || member.code?.parameters.some(isFromBody);
    const lists = isAction ? [member.code?.parameters ?? []] : endpointsIn(run, found);
    const loads = lists.flatMap((parameters): Load[] => {
      const marked = parameters.filter(isFromBody);
      const root = (marked.length > 0 ? marked : parameters.filter(({ annotations }) => annotations.length === 0))
        .flatMap(({ type }) => (type ? [run.resolve(type)] : []))
        .find((type) => {
          const inner = elementTypeOf(run, type) ?? type;
          return !type.open && inner.symbol && kindOf(inner) !== 'enum' && (marked.length > 0 || !isInterface(inner));
        });
      if (!root) return [];
      const origin = { uri: file.uri, source: 'code', start: member.start, end: member.end } as const;
      return [
        {
          origin,
          caller: origin,
          root: run.types.nameOf(root),
          paths: [],
          settings: webSettings(run, isAction === true),
          isRaw: false,
          isExpectedToFail: false,
          options: {},
        },
      ];
    });
    run.state.rollBack();
    return loads;
  });
}

function isFromBody({ annotations }: Parameter): boolean {
  return annotations.some(({ name }) => name === 'FromBody');
}

function endpointsIn(run: Run, { member, owner }: Found): (readonly Parameter[])[] {
  return [...nodesIn(member)].flatMap((node) => {
    const handler =
      node.kind === 'call' && node.target.kind === 'member' && /^Map(?:Post|Put|Patch)$/.test(node.target.name)
        ? node.args.at(-1)?.value
        : undefined;
    if (handler?.kind === 'lambda') return [handler.code.parameters];
    const method = handler?.kind === 'name' && owner ? run.codebase.find(owner, handler.name)?.[0] : undefined;
    return method?.member.code ? [method.member.code.parameters] : [];
  });
}

/** ASP.NET's defaults, with what the program's own project configures; failing that, one that references it. */
function webSettings(run: Run, isController: boolean): Settings {
  const { projects } = run.codebase.binder.symbols;
  const home = projects.of(run.frame.site.file.uri);
  const all = contentsOf(run.world.libraryState(run, 'web', WEB_SETTINGS))
    .flatMap(({ value }) =>
      value.kind === 'tuple'
        ? [
            {
              name: stringOf(value.values[0]),
              project: projects.of(stringOf(value.values[1]) ?? ''),
              configure: value.values[2],
            },
          ]
        : [],
    )
    .filter(({ name }) => name === 'Configure' || (name === 'ConfigureHttpJsonOptions') !== isController);
  const own = all.filter(({ project }) => project === home);
  const calls =
    own.length > 0 ? own : all.filter(({ project }) => projects.sees(project, home) || projects.sees(home, project));
  const { types } = run;
  const isJsonNet = calls.some(({ name }) => name === 'AddNewtonsoftJson');
  let settings: Value = isJsonNet
    ? run.instance(types.library('JsonSerializerSettings'), [], {
        ContractResolver: run.instance(types.library('CamelCasePropertyNamesContractResolver')),
      })
    : run.instance(types.library('JsonSerializerOptions'), [constant('JsonSerializerDefaults', 'Web')]);
  const holder = run.instance(
    types.library('JsonOptions'),
    [],
    isJsonNet ? { SerializerSettings: settings } : { JsonSerializerOptions: settings, SerializerOptions: settings },
  );
  for (const { configure } of calls.filter(
    ({ name, configure: given }) => given.kind !== 'null' && (name === 'AddNewtonsoftJson') === isJsonNet,
  )) {
    const outcome = outcomeOf(() => run.apply(configure, holder));
    if (!('kind' in outcome) || holder.fields.has('<escaped>'))
      settings = run.unknown('how the program configures its JSON cannot be told');
  }
  return run.world.settingsOf(run, isJsonNet ? JSON_NET : TEXT_JSON, settings).settings;
}
