// Refit: the replies that the methods of an interface return.
import { cached } from '../../model/groups';
import type { Settings } from '../../model/program';
import type { Run } from '../../csharp/evaluation/run';
import { listOf } from '../../csharp/evaluation/values/collections';
import { FALSE, type TypeValue, type Value } from '../../csharp/evaluation/values/values';
import type { World } from '../../csharp/evaluation/world';
import type { SourceFile } from '../../csharp/syntax/syntax';
import { argumentOf, attributesNamed, isModel, majorVersionOf, placeOf, textOf } from '../declarations';
import type { Framework, Reader } from '../../csharp/loads/framework';
import { typesMeant } from '../generics';
import {
  byJsonConvert,
  byJsonNet,
  byTextJson,
  byUnknown,
  byVersion,
  givenOr,
  made,
  perClient,
  perProject,
  webDefaults,
} from '../readers';
import { givenAt, sitesOf, typeArgumentAt, type Site } from '../sites';
import { argumentsAt } from '../slices';
import { addressOf } from './operations';

const METHODS = /\[\s*(?:Refit\.)?(?:Get|Post|Put|Patch|Delete)\s*\(/g;
const CLIENTS = /\b(?:Add(?:Keyed)?Refit\w*Client|For(?<=RestService\s*\.\s*For)\w*)\s*[<(]/g;
const SET_UPS =
  /\b(?:SystemTextJson|NewtonsoftJson|Json)ContentSerializer\b(?<=\bnew\s+[\w.]+)|\bContentSerializer\s*=\s*new\s+(?![\w.]*\b(?:SystemTextJson|NewtonsoftJson|Json)ContentSerializer\b)|\bJsonSerializerSettings\s*=(?![=>])/g;
const WRAPPERS = /^(?:I?ApiResponse|IObservable)$/;

export const refit: Framework = {
  marker: /Refit/,
  entryPoints(world) {
    const { codebase } = world;
    const clients = sitesOf(world, CLIENTS);
    const setUps = sitesOf(world, SET_UPS).filter(
      ({ word, spot }) => word !== 'JsonSerializerSettings' || spot?.path[2]?.kind === 'new',
    );
    const usual = perProject(world, [], (_, file) => defaultsFor(world, file));
    const near = perClient(world, { made: [], setUps, reader: settingsAt, usual: () => [] });
    const known = new Map<TypeValue, Reader[]>();
    const readersOf = (api: TypeValue, file: SourceFile): Reader[] => {
      const own = clients.filter((client) => isFor(world, client, api));
      const readers = (own.length > 0 ? own : clients).flatMap((client): Reader[] => {
        if (!hasSettings(client)) return usual(client.file);
        const stated = near(client.file);
        if (stated.length > 0) return stated;
        const isFromPackage = codebase.filesWith('RefitSettings').length === 0;
        return isFromPackage
          ? [(run) => byUnknown(run, client, 'the settings come from a package')]
          : usual(client.file);
      });
      return [...new Set(readers.length > 0 ? readers : [...near(file), ...usual(file)])];
    };
    return codebase.membersMatching(codebase.files, METHODS).flatMap((placed) => {
      const found = codebase.placed(placed);
      const { member, owner, part, file } = found;
      const [attribute] = attributesNamed(member, /^(?:Get|Post|Put|Patch|Delete)$/);
      if (!attribute || !owner || part?.kind !== 'interface' || !member.code?.returns) return [];
      const template = textOf(world, argumentOf(attribute, 'path', 0), codebase.siteOf(found)) ?? member.name;
      const title = `reply to ${addressOf({ method: attribute.name.toUpperCase(), template })}`;
      return typesMeant(world, found, member.code.returns)
        .map((type) => (WRAPPERS.test(type.name) ? type.args[0] : type))
        .filter(isModel)
        .map((root) => ({
          title,
          place: placeOf(found),
          root,
          readers: cached(known, owner, () => readersOf(owner, file)),
        }));
    });
  },
};

function isFor(world: World, client: Site, api: TypeValue): boolean {
  const type = typeArgumentAt(world, client);
  return type !== undefined && world.codebase.types.ancestryOf(type).some(({ symbol }) => symbol === api.symbol);
}

/** `RestService.For` takes an address or a client first. */
function hasSettings({ spot, word }: Site): boolean {
  return !spot || givenAt(spot).length > Number(word.startsWith('For'));
}

function defaultsFor(world: World, file: SourceFile): Reader[] {
  const version = majorVersionOf(world, file, 'Refit', 'Refit.HttpClientFactory', 'Refit.Newtonsoft.Json');
  return byVersion(version, 6, byJsonConvert, (run) => byTextJson(run, refitOptions(run, version)));
}

function refitOptions(run: Run, version = 0): Value {
  return webDefaults(run, {
    Converters: listOf(run, [made(run, 'JsonStringEnumConverter')]),
    ...(version >= 16 && { AllowDuplicateProperties: FALSE }),
  });
}

function settingsAt(run: Run, site: Site): Settings {
  if (site.word === 'ContentSerializer') return byUnknown(run, site, 'Refit is given another serializer');
  const [given] = argumentsAt(run, site);
  if (site.word === 'SystemTextJsonContentSerializer')
    return byTextJson(
      run,
      givenOr(given, () => refitOptions(run)),
    );
  return given && given.kind !== 'null' ? byJsonNet(run, given) : byJsonConvert(run);
}
