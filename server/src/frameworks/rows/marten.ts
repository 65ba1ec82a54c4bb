// Marten: the documents and events that a session reads.
import type { Settings } from '../../model/program';
import { typeNameOf } from '../../csharp/evaluation/library/json/serializerCalls';
import type { Run } from '../../csharp/evaluation/run';
import { libraryList } from '../../csharp/evaluation/language/fields';
import { append, sure } from '../../csharp/evaluation/values/collections';
import { constant, type Value } from '../../csharp/evaluation/values/values';
import { nameIn } from '../../csharp/syntax/code/nodes';
import { majorVersionOf } from '../declarations';
import type { Framework, Reader } from '../../csharp/loads/framework';
import { byJsonNet, byTextJson, byUnknown, byVersion, configured, made, perProject } from '../readers';
import { givenAt, imports, sitesOf, type Site } from '../sites';
import { argumentsAt } from '../slices';
import { entryPointsCalled } from '../calls';

const NAMESPACE = /^Marten\b/;
/** The type argument of `StartStream` is an aggregate, which is built from events and not read. */
const METHODS =
  /\b(?:(?:Query|Load(?:Many)?)(?:Async)?|AddEventType|QueryRawEventDataOnly|For(?<=Schema\s*\.\s*For))\s*<|\b(?:Store|Insert)\s*[<(]|\b(?:Append|StartStream)\s*\(/g;
const SET_UPS =
  /\bUse(?:SystemTextJsonFor|NewtonsoftFor|Default)Serialization\s*\(|\bSerializer(?<=\.\s*Serializer)\s*(?:<|\((?!\s*\)))/g;
const ENUMS = /^(?:Casing|(?:Enum|Collection|NonPublicMembers)Storage)$/;
const CASINGS: Readonly<Record<string, string | undefined>> = { CamelCase: 'CamelCase', SnakeCase: 'SnakeCaseLower' };

export const marten: Framework = {
  marker: /Marten/,
  entryPoints(world) {
    const setUps = sitesOf(world, SET_UPS).filter(({ file }) => imports(world, file, NAMESPACE));
    const readersFor = perProject(world, setUps, (sites, file): Reader[] => {
      if (sites.length > 0) return sites.map((site) => (run) => settingsAt(run, site));
      const version = majorVersionOf(world, file, 'Marten', 'Marten.AspNetCore');
      return byVersion(
        version,
        9,
        (run) => withJsonNet(run, []),
        (run) => withTextJson(run, []),
      );
    });
    const calls = {
      methods: METHODS,
      namespace: NAMESPACE,
      receivers: /Session|DocumentOperations|MartenRegistry|Event(?:Store|Operations)/,
    };
    return entryPointsCalled(world, calls, 'document', readersFor);
  },
};

function settingsAt(run: Run, site: Site): Settings {
  if (site.word === 'Serializer') return byUnknown(run, site, 'Marten is given another serializer');
  const written = site.spot ? givenAt(site.spot) : [];
  const args = argumentsAt(run, site).map((value, at) => {
    const [type, member] = nameIn(written[at])?.parts.slice(-2) ?? [];
    return member && ENUMS.test(type.name) ? constant(type.name, member.name) : value;
  });
  return site.word.includes('SystemTextJson') ? withTextJson(run, args) : withJsonNet(run, args);
}

/** The arguments are all optional, and each is of a type of its own. */
function choiceOf(args: readonly Value[], type: string): string | undefined {
  return args.flatMap((arg) => (arg.kind === 'constant' && arg.type === type ? arg.names : [])).at(0);
}

function withTextJson(run: Run, args: readonly Value[]): Settings {
  const given = args.find((arg) => arg.kind === 'unknown' || typeNameOf(arg) === 'JsonSerializerOptions');
  const options = given ?? made(run, 'JsonSerializerOptions');
  const casing = CASINGS[choiceOf(args, 'Casing') ?? ''];
  if (options.kind === 'instance') {
    const converters = libraryList(run, options, 'Converters');
    if (casing) run.language.set(run, options, 'PropertyNamingPolicy', constant('JsonNamingPolicy', casing));
    if (choiceOf(args, 'EnumStorage') === 'AsString' && converters.kind === 'collection')
      append(run, converters, sure(made(run, 'JsonStringEnumConverter')));
  }
  return byTextJson(
    run,
    configured(
      run,
      args.find(({ kind }) => kind === 'callable'),
      options,
    ),
  );
}

function withJsonNet(run: Run, args: readonly Value[]): Settings {
  const unknown = args.find(({ kind }) => kind === 'unknown');
  const reachesPrivates = !/^(?:Default)?$/.test(choiceOf(args, 'NonPublicMembersStorage') ?? '');
  const strategy = choiceOf(args, 'Casing') === 'SnakeCase' ? 'SnakeCaseNamingStrategy' : 'DefaultNamingStrategy';
  const settings = made(run, 'JsonSerializerSettings', {
    TypeNameHandling: constant('TypeNameHandling', 'Auto'),
    // PostgreSQL puts the keys of a jsonb value in an order of its own.
    MetadataPropertyHandling: constant('MetadataPropertyHandling', 'ReadAhead'),
    ConstructorHandling: constant('ConstructorHandling', 'AllowNonPublicDefaultConstructor'),
    ContractResolver: reachesPrivates
      ? run.unknown('Marten is told to reach members that are not public')
      : made(run, 'DefaultContractResolver', { NamingStrategy: made(run, strategy) }),
  });
  return byJsonNet(
    run,
    unknown ??
      configured(
        run,
        args.find(({ kind }) => kind === 'callable'),
        settings,
      ),
  );
}
