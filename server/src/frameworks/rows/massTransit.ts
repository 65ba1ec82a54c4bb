// MassTransit: the messages that consumers and sagas take, by themselves and in their envelope.
import type { Settings } from '../../model/program';
import type { Run } from '../../csharp/evaluation/run';
import { constant, TRUE, type CodePlace, type TypeValue, type Value } from '../../csharp/evaluation/values/values';
import type { World } from '../../csharp/evaluation/world';
import { typesCalledFor } from '../calls';
import { heirsOf, isModel, majorVersionOf, placeOf, typeIn } from '../declarations';
import { envelope, expressionOf, nameUnder, ownKeys } from '../envelopes';
import { titleOf, type EntryPoint, type Framework, type Reader } from '../../csharp/loads/framework';
import {
  byJsonNet,
  byTextJson,
  byUnknown,
  byVersion,
  camelCaseOptions,
  camelCaseSettings,
  perProject,
  resultOf,
} from '../readers';
import { imports, sitesOf, type Site } from '../sites';
import { argumentsAt } from '../slices';

const NAMESPACE = /^MassTransit\b/;
const CONSUMERS = ['IConsumer', 'IJobConsumer', 'InitiatedBy', 'Orchestrates', 'InitiatedByOrOrchestrates', 'Observes'];
const EVENTS = /\bEvent\s*</g;
const CALLS = {
  methods: /\b(?:(?:GetResponse|Handler|AddHandler)\s*<|(?:Publish|Send|RespondAsync)\s*[<(])/g,
  namespace: NAMESPACE,
  receivers: /RequestClient|Configurator|^IBus|Endpoint$|^ConsumeContext$/,
};
const SET_UPS =
  /\b(?:Configure(?:JsonSerializerOptions|(?:Newtonsoft)?JsonDeserializer)|UseNewtonsoft(?:Raw)?Json(?:Des|S)erializer|Add(?:Message)?Deserializer)\s*\(|\b(?:SystemTextJsonMessageSerializer\s*\.\s*Options|JsonMessageSerializer\s*\.\s*DeserializerSettings)\s*[.=]/g;
const ENVELOPE_KEYS =
  'messageId requestId correlationId conversationId initiatorId sourceAddress destinationAddress responseAddress ' +
  'faultAddress messageType expirationTime sentTime headers host';

export const massTransit: Framework = {
  marker: /MassTransit/,
  entryPoints(world) {
    const setUps = sitesOf(world, SET_UPS).filter(({ file }) => imports(world, file, NAMESPACE));
    const readersFor = perProject(world, setUps, (sites, file): Reader[] => {
      const other = sites.find(({ word }) => !/^(?:Configure|Use)/.test(word));
      if (other) return [(run) => byUnknown(run, other, 'the program changes the serializer of the bus')];
      const ofJsonNet = sites.filter(({ word }) => word !== 'ConfigureJsonSerializerOptions');
      const ofTextJson = sites.filter((site) => !ofJsonNet.includes(site));
      const older: Reader = (run) => withJsonNet(run, ofJsonNet);
      const newer: Reader = (run) => withTextJson(run, ofTextJson);
      // Only version 8 has System.Text.Json's options, and from then on Json.NET must be asked for.
      if (ofJsonNet.some(({ word }) => word !== 'ConfigureNewtonsoftJsonDeserializer')) return [older];
      const version = majorVersionOf(
        world,
        file,
        'MassTransit',
        'MassTransit.RabbitMQ',
        'MassTransit.Abstractions',
        'MassTransit.AspNetCore',
        'MassTransit.Azure.ServiceBus.Core',
        'MassTransit.AmazonSQS',
      );
      return byVersion(ofTextJson.length > 0 ? 8 : version, 8, older, newer);
    });
    return messagesIn(world).flatMap(({ type, place, isGuess }): EntryPoint[] => {
      const common = { place, isGuess, readers: readersFor(place.file), options: { buildsInterfaces: true } };
      const members = [...ownKeys(ENVELOPE_KEYS), ['message', expressionOf(world, type)] as const];
      const wrapped = envelope(
        nameUnder(world, type, `${titleOf(type).replace(/\W+/g, '_')}-envelope`),
        place,
        members,
        { open: true },
      );
      return [
        { ...common, title: `message ${titleOf(type)}`, root: type },
        { ...common, title: `message ${titleOf(type)} in its envelope`, root: [wrapped] },
      ];
    });
  },
};

function messagesIn(world: World): { type: TypeValue; place: CodePlace; isGuess?: boolean }[] {
  const { codebase } = world;
  const consumed = heirsOf(world, ...CONSUMERS).flatMap((consumer) => {
    const [part] = consumer.symbol?.parts ?? [];
    return codebase.types
      .ancestryOf(consumer)
      .filter(({ name, symbol }) => !symbol && CONSUMERS.includes(name))
      .map(({ args: [type] }) => ({
        type: type?.name === 'Batch' ? type.args[0] : type,
        place: { ...part.nameSpan, file: part.file },
      }));
  });
  const events = codebase.membersMatching(codebase.filesWith('MassTransitStateMachine'), EVENTS).flatMap((placed) => {
    const found = codebase.placed(placed);
    const declared = typeIn(world, found, found.member.type);
    return declared?.name === 'Event' ? { type: declared.args[0], place: placeOf(found) } : [];
  });
  const called = typesCalledFor(world, CALLS).map(({ site, type, isGuess }) => ({ type, place: site, isGuess }));
  return [...consumed, ...events, ...called].filter(
    ({ type, place }) => isModel(type) && type.symbol && imports(world, place.file, NAMESPACE),
  );
}

/** Each callback is given what the one before it has returned. */
function applied(run: Run, sites: readonly Site[], usual: Value): Value {
  return sites
    .filter(({ word }) => word.startsWith('Configure'))
    .reduce((settings, site) => resultOf(run, argumentsAt(run, site)[0], settings), usual);
}

function withTextJson(run: Run, sites: readonly Site[]): Settings {
  const usual = camelCaseOptions(run, {
    AllowTrailingCommas: TRUE,
    ReadCommentHandling: constant('JsonCommentHandling', 'Skip'),
    // Only a decimal is written as a string, but there is no option for one type.
    NumberHandling: constant('JsonNumberHandling', 'AllowReadingFromString'),
  });
  return byTextJson(run, applied(run, sites, usual));
}

function withJsonNet(run: Run, sites: readonly Site[]): Settings {
  const usual = camelCaseSettings(run, {
    NullValueHandling: constant('NullValueHandling', 'Ignore'),
    ConstructorHandling: constant('ConstructorHandling', 'AllowNonPublicDefaultConstructor'),
  });
  return byJsonNet(run, applied(run, sites, usual));
}
