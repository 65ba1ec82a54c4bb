// WCF and CoreWCF: the operations of a service contract, or of a generated reference to one.
import { cached } from '../../model/groups';
import type { Route } from '../../model/program';
import type { Found } from '../../csharp/evaluation/codebase';
import { outcomeOf, valueOf } from '../../csharp/evaluation/entries';
import { operands, type Run } from '../../csharp/evaluation/run';
import { collection, iterate, sure } from '../../csharp/evaluation/values/collections';
import type { Item, TypeValue } from '../../csharp/evaluation/values/values';
import type { World } from '../../csharp/evaluation/world';
import { siteOf, type Site } from '../../csharp/symbols/symbols';
import type { AttributeSyntax } from '../../csharp/syntax/syntax';
import type { EntryPoint, Envelope, Framework, Reader } from '../../csharp/loads/framework';
import { dataContract } from '../../serializers/dataContract';
import {
  argumentOf,
  attributesNamed,
  has,
  heirsOf,
  isModel,
  lastNameOf,
  parametersOf,
  placeOf,
  textOf,
  typeIn,
} from '../declarations';
import { byJsonNet, made } from '../readers';
import { sitesOf } from '../sites';
import { unfollowed } from '../slices';
import { bareBody, reply, wrappedBody, type Operation } from './operations';
import { configuredKnownTypes, setsBodyStyle } from './wcfConfiguration';

const OPERATION = /\b(?:OperationContract|WebInvoke|WebGet)(?:Attribute)?\b/g;
const WEB = /^Web(?:Invoke|Get)$/;
const KNOWN = /^ServiceKnownType$/;
const SURROGATE = /\b(?:DataContractSurrogate|SerializationSurrogateProvider)\s*=|\bKnownTypes\s*\.\s*Add\b/g;
/** The operation reads or writes the body itself. */
const RAW = /^(?:Stream|Message|XElement|XmlElement)$/;

/** An attribute, and the type on which, or on whose method, it stands. */
interface Listing {
  readonly attribute: AttributeSyntax;
  readonly owner: TypeValue;
  readonly site: Site;
}

export const wcf: Framework = {
  marker: /ServiceContract/,
  knownTypes: { serializer: dataContract.id, list: serviceKnownTypes },
  entryPoints(world) {
    const readers = new Map<object, Reader>();
    const [isStyleSet, wrappers] = [setsBodyStyle(world), new Map<string, Envelope>()];
    // An envelope is named after the first operation that has it, which should be one that is sure to wrap.
    const statesStyle = ({ member }: Found): number =>
      Number(member.attributes.some((each) => /^Wrapped/.test(lastNameOf(argumentOf(each, 'BodyStyle')) ?? '')));
    return operationsIn(world)
      .sort((a, b) => statesStyle(b) - statesStyle(a))
      .flatMap((found) => {
        const listings = listingsFor(world, found);
        const key = has(found.member, KNOWN) ? found.member : (found.owner ?? found.member);
        const reader = cached(readers, key, (): Reader => (run) => settingsWith(run, listings));
        return entryPointsOf(found, { world, readers: [reader], wrappers }, isStyleSet, listings.length > 0);
      });
  },
};

/** All that any contract lists. */
function serviceKnownTypes(run: Run): Item[] {
  const { world } = run;
  const listings = operationsIn(world).flatMap((found) => listingsFor(world, found));
  const distinct = new Map(listings.map((each) => [each.attribute, each]));
  return [...[...distinct.values()].flatMap((each) => typesListed(run, each)), ...configuredKnownTypes(run)];
}

function operationsIn({ codebase }: World): Found[] {
  return codebase
    .membersMatching(codebase.files, OPERATION)
    .filter((placed) => has(placed.member, WEB) || has(placed.member, /^OperationContract$/))
    .filter(({ member, part }) => part && ![member, part].some((each) => has(each, /^XmlSerializerFormat$/)))
    .map((placed) => codebase.placed(placed));
}

/** WCF looks at the operation and its contract, and at a contract that extends that. The service's class plays no part. */
function listingsFor({ codebase }: World, found: Found): Listing[] {
  const { types } = codebase;
  const { member, owner } = found;
  if (!owner?.symbol) return [];
  const heirs = types
    .descendantsOf(owner.symbol)
    .filter(({ parts }) => parts.some((part) => has(part, /^ServiceContract$/)));
  return [
    ...attributesNamed(member, KNOWN).map((attribute) => ({ attribute, owner, site: codebase.siteOf(found) })),
    ...[owner.symbol, ...heirs].flatMap((symbol) =>
      symbol.parts.flatMap((part) =>
        attributesNamed(part, KNOWN).map((attribute) => ({ attribute, owner: types.of(symbol), site: siteOf(part) })),
      ),
    ),
  ];
}

/** A type, or those that a static method gives. */
function typesListed(run: Run, { attribute, owner, site }: Listing): Item[] {
  const [first, second] = [argumentOf(attribute, 'type', 0), argumentOf(attribute, 'declaringType', 1)];
  if (first?.kind === 'typeof') return [sure(run.types.resolve(first.type, site, new Map()))];
  const holder = second?.kind === 'typeof' ? run.types.resolve(second.type, site, new Map()) : owner;
  const name = textOf(run.world, argumentOf(attribute, 'methodName', 0), site);
  let items: Item[] = [];
  const outcome = outcomeOf(() => {
    const listed = run.language.call(run, holder, `static ${name}`, operands([run.unknown('it is the contract')]));
    items = [...iterate(run, listed)];
    return listed;
  });
  return 'kind' in outcome ? items : [{ value: valueOf(outcome), certainty: 'many' }];
}

function settingsWith(run: Run, listings: readonly Listing[]): ReturnType<Reader> {
  const { world } = run;
  const [formatter] = heirsOf(world, 'IDispatchMessageFormatter', 'IClientMessageFormatter').flatMap(
    ({ symbol }) => symbol?.parts ?? [],
  );
  if (formatter) {
    const place = { ...formatter.nameSpan, file: formatter.file };
    return byJsonNet(run, { kind: 'unknown', reason: `${formatter.name} may read the body in place of WCF`, place });
  }
  const changes = sitesOf(world, SURROGATE);
  const [surrogate] = changes.filter(({ word }) => word !== 'KnownTypes');
  const added = changes.map((site): Item => ({ value: unfollowed(site, 'code adds known types'), certainty: 'many' }));
  const serializer = made(run, 'DataContractJsonSerializer', {
    KnownTypes: collection(run, [
      ...listings.flatMap((listing) => typesListed(run, listing)),
      ...configuredKnownTypes(run),
      ...added,
    ]),
    ...(surrogate && { DataContractSurrogate: unfollowed(surrogate, '') }),
  });
  return world.settingsOf(run, dataContract.id, serializer).settings;
}

function entryPointsOf(
  found: Found,
  shared: Pick<Operation, 'world' | 'readers' | 'wrappers'>,
  isStyleSet: boolean,
  listsTypes: boolean,
): (EntryPoint | Route)[] {
  const { world } = shared;
  const { member, owner } = found;
  const site = world.codebase.siteOf(found);
  const [web] = attributesNamed(member, WEB);
  const [contract] = attributesNamed(member, /^OperationContract$/);
  const name = textOf(world, argumentOf(contract, 'Name'), site) ?? member.name.replace(/(?<=.)Async$/, '');
  const stated = argumentOf(web, 'UriTemplate');
  const template = stated ? textOf(world, stated, site) : name;
  const method =
    web?.name === 'WebGet' ? 'GET' : (textOf(world, argumentOf(web, 'Method'), site)?.toUpperCase() ?? 'POST');
  const inAddress = Array.from(template?.matchAll(/\{\*?(\w+)/g) ?? [], ([, variable]) => variable.toLowerCase());
  const all = parametersOf(world, found);
  const parts = all
    .filter((each) => !each.modifiers.includes('out') && !inAddress.includes(each.name.toLowerCase()))
    .map((each) => {
      const [renamed] = attributesNamed(each, /^MessageParameter$/);
      return { ...each, name: textOf(world, argumentOf(renamed, 'Name'), site) ?? each.name };
    });
  const returned = typeIn(world, found, member.code?.returns);
  const isMessage = ({ symbol }: TypeValue): boolean =>
    symbol?.parts.some((part) => has(part, /^MessageContract$/)) === true;
  if (
    !owner ||
    template === undefined ||
    [...all.map(({ type }) => type), returned].some((type) => type && isMessage(type))
  )
    return [];

  const route = { method, template: template.replace(/\?.*/, ''), isPartial: true };
  const operation: Operation = { ...shared, owner, name, place: placeOf(found), route };
  const style = lastNameOf(argumentOf(web, 'BodyStyle'));
  // A script endpoint, which only the configuration shows, wraps requests, puts replies under `d`, and allows no template.
  const mayBeScript = !stated && style !== 'Bare' && style !== 'Wrapped' && style !== 'WrappedResponse';
  const isOpen = style === undefined && (mayBeScript || isStyleSet);
  const isWrapped = style === 'Wrapped' || style === 'WrappedRequest' || (style === undefined && parts.length > 1);
  // Without a sign of the web it is most likely SOAP, and only a script endpoint's own shapes speak for JSON.
  const takesBare = web !== undefined || listsTypes;
  const isTelling = web ? parts.length > 0 : parts.some(({ type }) => isModel(type));
  const hasBody = method !== 'GET' && isTelling && !parts.some(({ type }) => RAW.test(type.name));
  const bodies = !hasBody
    ? []
    : isWrapped
      ? wrappedBody(operation, parts, takesBare ? 'loses' : undefined)
      : [
          ...(takesBare ? bareBody(operation, parts[0], !isOpen) : []),
          ...(isOpen ? wrappedBody(operation, parts, undefined) : []),
        ];
  const requests = bodies.length > 0 ? bodies.map((each) => ({ ...each, mayBeUnread: !web })) : web ? [route] : [];
  if (!isModel(returned)) return requests;
  const [result] = attributesNamed(member, /^MessageParameter$/);
  const resultKey = textOf(world, argumentOf(result, 'Name'), site) ?? `${name}Result`;
  const outs = all.filter(({ modifiers }) => modifiers.includes('out') || modifiers.includes('ref'));
  const isReplyWrapped = style === 'Wrapped' || style === 'WrappedResponse' || (style === undefined && isStyleSet);
  return [
    ...requests,
    ...(isReplyWrapped ? [reply(operation, returned, resultKey, outs)] : []),
    ...(mayBeScript ? [reply(operation, returned, 'd')] : []),
    ...(takesBare ? [reply(operation, returned)] : []),
  ];
}
