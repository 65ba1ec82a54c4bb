// SignalR: the arguments of a hub's methods, and of a client's handlers.
import type { TypeDeclaration } from '../../model/declaration';
import { named } from '../../model/typeExpression';
import type { CodePlace, TypeValue } from '../../csharp/evaluation/values/values';
import type { World } from '../../csharp/evaluation/world';
import type { SourceFile } from '../../csharp/syntax/syntax';
import {
  argumentOf,
  attributesNamed,
  has,
  heirsOf,
  isBeforeCore3,
  isModel,
  parametersOf,
  placeOf,
  publicMethodsOf,
  textOf,
  typeIn,
} from '../declarations';
import { argumentList, envelope, expressionOf, nameUnder, ownKeys } from '../envelopes';
import type { EntryPoint, Envelope, Framework, Reader } from '../../csharp/loads/framework';
import {
  byJsonNet,
  byTextJson,
  camelCaseOptions,
  camelCaseSettings,
  configured,
  made,
  partOf,
  perProject,
  resultOf,
} from '../readers';
import { givenAt, imports, sitesOf } from '../sites';
import { argumentsAt, unfollowed } from '../slices';

const SET_UPS = /\bAdd(?:Newtonsoft)?JsonProtocol\s*\(|\b(?:Post)?Configure\s*<[\w.]*JsonHubProtocolOptions>/g;
const CONNECTION = /HubConnection/;
const HANDLERS = /\bOn\s*[<(]/g;
const REPLACES_SERIALIZER = /\bRegister\s*\(\s*typeof\s*\(\s*[\w.]*JsonSerializer\b/g;
/** The framework fills these itself, so the client sends nothing for them. */
const NOT_SENT = /^(?:CancellationToken|IAsyncEnumerable|ChannelReader|IProgress)$/;

interface Method {
  readonly name: string;
  readonly place: CodePlace;
  readonly types: readonly TypeValue[];
}

export const signalR: Framework = {
  marker: /SignalR/,
  entryPoints(world) {
    const { codebase } = world;
    const hubs = new Map(heirsOf(world, 'Hub').map((hub) => [hub, methodsOf(world, hub)]));
    for (const site of codebase.filesSaying(CONNECTION).length > 0 ? sitesOf(world, HANDLERS) : []) {
      const { spot } = site;
      // Top-level statements are in a class of that name.
      const [node, owner] = [spot?.path[0], spot?.found.owner ?? codebase.types.library('Program')];
      const name = spot && textOf(world, givenAt(spot)[0], codebase.siteOf(spot.found));
      if (!spot || name === undefined || node?.kind !== 'member') continue;
      const handler = givenAt(spot).at(1);
      const types =
        node.typeArgs.length === 0 && handler?.kind === 'lambda'
          ? parametersOf(world, spot.found, handler.code).map(({ type }) => type)
          : node.typeArgs.flatMap((written) => typeIn(world, spot.found, written) ?? []);
      hubs.set(owner, [...(hubs.get(owner) ?? []), { name, place: site, types }]);
    }
    if (hubs.size === 0) return [];
    const [ofCore, ofClassic] = [coreReaders(world), classicReaders(world)];
    return [...hubs].flatMap(([hub, methods]): EntryPoint[] => {
      const place = methods.at(0)?.place;
      if (!place || !methods.some(({ types }) => types.some(isModel))) return [];
      const isClassic = imports(world, place.file, /^Microsoft\.AspNet\.SignalR/);
      const readers = (isClassic ? ofClassic : ofCore)(place.file);
      const alone = methods.flatMap((method) =>
        method.types
          .filter(isModel)
          .map((root) => ({ title: `argument of ${hub.name}.${method.name}`, place: method.place, root, readers })),
      );
      return [
        { title: `call to ${hub.name}`, place, root: frameOf(world, hub, methods, isClassic), readers },
        ...alone,
      ];
    });
  },
};

function methodsOf(world: World, hub: TypeValue): Method[] {
  return publicMethodsOf(world, hub)
    .filter(({ member }) => !/^On(?:Connected|Disconnected|Reconnected)/.test(member.name))
    .map((found) => {
      const [renamed] = attributesNamed(found.member, /^HubMethodName$/);
      const name = textOf(world, argumentOf(renamed, 'name', 0), world.codebase.siteOf(found)) ?? found.member.name;
      const sent = parametersOf(world, found).filter(
        (each) => !has(each, /^From\w*Services$/) && !NOT_SENT.test(each.type.name),
      );
      return { name, place: placeOf(found), types: sent.map(({ type }) => type) };
    });
}

/** The name of the method picks the types of the arguments. Scripts spell it with a small first letter. */
function frameOf(world: World, hub: TypeValue, all: readonly Method[], isClassic: boolean): Envelope {
  const [target, args, others] = isClassic
    ? ['M', 'A', 'H I S']
    : ['target', 'arguments', 'type invocationId headers streamIds'];
  const methods = all.filter(({ name }) => all.filter((other) => other.name === name).length === 1);
  const base = nameUnder(world, hub, `${hub.name}-call`);
  const callOf = ({ name }: Method): string => nameUnder(world, hub, `${name.replace(/\W/g, '_')}-invocation`);
  const declarations = methods.flatMap((method): TypeDeclaration[] => {
    const list = callOf(method).replace(/invocation$/, 'arguments');
    const positions = method.types.map((type) => expressionOf(world, type));
    return [
      envelope(callOf(method), method.place, [[args, named(list)]], { extends: [named(base)] }),
      argumentList(list, method.place, positions),
    ];
  });
  const knownTypes = methods.flatMap((method) =>
    [...new Set([method.name, method.name.replace(/^./, (first) => first.toLowerCase())])].map((tag) => ({
      type: named(callOf(method)),
      tag,
    })),
  );
  const moreKnownTypes = { reason: 'the call may be meant for the other side' };
  return [
    envelope(base, all[0].place, ownKeys(`${target} ${others}`), {
      resolveBy: 'property',
      discriminator: target,
      knownTypes,
      moreKnownTypes,
    }),
    ...declarations,
  ];
}

function coreReaders(world: World): (file: SourceFile) => Reader[] {
  return perProject(world, sitesOf(world, SET_UPS), (sites, file) => [
    (run) => {
      const holder = made(run, 'JsonHubProtocolOptions', {
        PayloadSerializerOptions: camelCaseOptions(run),
        PayloadSerializerSettings: camelCaseSettings(run),
      });
      const outcomes = sites.map((site) => configured(run, argumentsAt(run, site).at(-1), holder));
      const result = outcomes.find((outcome) => outcome !== holder) ?? holder;
      return isBeforeCore3(world, file) || sites.some(({ word }) => word === 'AddNewtonsoftJsonProtocol')
        ? byJsonNet(run, partOf(result, 'PayloadSerializerSettings'))
        : byTextJson(run, partOf(result, 'PayloadSerializerOptions'));
    },
  ]);
}

/** ASP.NET's SignalR 2 asks its dependency resolver for Json.NET's serializer. */
function classicReaders(world: World): (file: SourceFile) => Reader[] {
  return perProject(world, sitesOf(world, REPLACES_SERIALIZER), ([site]) => [
    (run) => {
      if (!site) return byJsonNet(run, made(run, 'JsonSerializerSettings'));
      const factory = argumentsAt(run, site).at(-1);
      return byJsonNet(
        run,
        factory?.kind === 'callable' ? resultOf(run, factory) : unfollowed(site, 'the program replaces the serializer'),
      );
    },
  ]);
}
