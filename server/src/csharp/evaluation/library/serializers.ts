// The entry points of the serializers, and the objects that hold their settings.
import { append, collection, contentsOf, sure } from '../collections';
import { libraryField, libraryList, typeOfMember } from '../fields';
import type { Run } from '../run';
import { NULL, pair, stringOf, text, type Instance, type Value } from '../values';
import { memberAt } from './jsonValues';
import { models, type Call, type Family, type Model } from './model';
import { deserialize, parse } from './reading';

/** The field of a Json.NET serializer that says whether JsonConvert.DefaultSettings lie under its own. */
export const USES_DEFAULTS = '<defaults>';
/** The field of a JsonTypeInfo, or of a source-generation context, that holds its options. */
export const OPTIONS = 'Options';
export const [JSON_NET, TEXT_JSON] = ['newtonsoft', 'system-text-json'];

function typeNameOf(value: Value | undefined): string {
  return (value?.kind === 'instance' || value?.kind === 'unknown' ? value.type?.name : undefined) ?? '';
}

function isType(value: Value): boolean {
  return (
    value.kind === 'type' ||
    (value.kind === 'unknown' && (typeNameOf(value) === 'Type' || value.options?.some(isType) === true))
  );
}

/** The type is an argument of either kind. Gives the other arguments too. */
function typeAmong({ run, typeArgs }: Call, args: readonly Value[]): [Value, Value[]] {
  const rest = args.filter((arg) => !/CancellationToken/.test(typeNameOf(arg)));
  if (typeArgs[0]) return [typeArgs[0], rest];
  const isUntold =
    rest[0]?.kind === 'null' ||
    (rest[0]?.kind === 'unknown' && !/Json|Serializer/.test(typeNameOf(rest[0])) && !rest[0].options);
  return rest[0] && (isType(rest[0]) || isUntold) ? [rest[0], rest.slice(1)] : [run.types.library('object'), rest];
}

/** A copy that can be changed without changing the original. */
export function copied(run: Run, type: string, original: Value | undefined, fields: Record<string, Value> = {}): Value {
  if (original?.kind === 'unknown') {
    const options = original.options?.map((option) => copied(run, type, option, fields));
    return { ...original, options, type: run.types.library(type) };
  }
  const copy = run.instance(
    run.types.library(type),
    original?.kind === 'instance' ? original.args : original?.kind === 'constant' ? [original] : [],
    fields,
  );
  for (const [name, { value }] of original?.kind === 'instance' ? original.fields : [])
    copy.fields.set(
      name,
      run.state.cell(value.kind === 'collection' ? collection(run, contentsOf(value), value.type) : value),
    );
  return copy;
}

function withDefaults(run: Run, settings: Value | undefined): Value {
  return copied(run, 'JsonSerializer', settings, { [USES_DEFAULTS]: text(run.frame.site.file.uri) });
}

function convertObject(call: Call, type: Value, rest: readonly Value[]): Value {
  const { run, args } = call;
  const isConverter = (value: Value): boolean =>
    value.kind === 'collection' ||
    (value.kind === 'instance' &&
      !/Settings|inferred/.test(
        run.types
          .ancestryOf(value.type)
          .map(({ name }) => name)
          .join(),
      )) ||
    /Converter|\[\]/.test(typeNameOf(value));
  return deserialize(run, {
    serializer: JSON_NET,
    source: args[0],
    type,
    settings: withDefaults(
      run,
      rest.find((arg) => !isConverter(arg)),
    ),
    converters: rest.filter(isConverter),
  });
}

/** System.Text.Json takes options, a JsonTypeInfo, or a type with a context. */
function withOptions(call: Call, source: Value | undefined, args: readonly Value[], usual: Value = NULL): Value {
  const { run } = call;
  const isInfo = (value: Value): boolean =>
    typeNameOf(value) === 'JsonTypeInfo' || (value.kind === 'unknown' && value.options?.some(isInfo) === true);
  const info = args.find(isInfo);
  if (info) {
    const type = run.language.get(run, info, 'Type');
    const declared = call.typeArgs[0] ?? (info.kind === 'unknown' ? info.type?.args[0] : undefined);
    return deserialize(run, {
      serializer: TEXT_JSON,
      source,
      type: type.kind === 'type' ? type : (declared ?? type),
      settings: run.language.get(run, info, OPTIONS),
    });
  }
  const [type, [given = NULL]] = typeAmong(call, args);
  const isContext = given.kind === 'instance' && run.types.extending(given.type, 'JsonSerializerContext');
  const root =
    call.name === 'DeserializeAsyncEnumerable' && type.kind === 'type' ? run.types.library('List', type) : type;
  if (root.kind === 'type' && /^Json(?:Element|Document|Node|Object|Array)$/.test(root.name) && !root.symbol)
    return parse(run, source, /Element|Document/.test(root.name) ? 'element' : 'node') ?? NULL;
  return deserialize(run, {
    serializer: TEXT_JSON,
    source,
    type: root,
    settings: isContext ? run.language.get(run, given, OPTIONS) : given.kind === 'null' ? usual : given,
  });
}

/** Other libraries have a JsonSerializer too. */
function imports({ run }: Call, namespace: RegExp): boolean {
  return run.codebase.binder.symbols
    .usingsAround(run.frame.site)
    .some(({ target }) => target.kind === 'name' && namespace.test(target.parts.map(({ name }) => name).join('.')));
}

function onSerializer(call: Call): Value {
  const { run, name, target, args } = call;
  const type = name === 'Populate' ? args[1] : typeAmong(call, args.slice(1))[0];
  return deserialize(run, { serializer: JSON_NET, source: args[0], type, settings: target });
}

function toObject(call: Call): Value {
  const [type, [serializer]] = typeAmong(call, call.args);
  return deserialize(call.run, {
    serializer: JSON_NET,
    source: call.target,
    type,
    settings: serializer ?? withDefaults(call.run, undefined),
  });
}

function webOptions(run: Run): Value {
  return run.instance(run.types.library('JsonSerializerOptions'), [
    { kind: 'constant', type: 'JsonSerializerDefaults', names: ['Web'] },
  ]);
}

export function typeInfo(run: Run, type: Value, options: Value): Instance {
  return run.instance(run.types.library('JsonTypeInfo'), [], { Type: type, [OPTIONS]: options });
}

/** The text of a response, of which nothing more is known. */
function response({ run }: Call): Value {
  return run.unknown('it is the body of a response');
}

function listField(type?: string): Model {
  return ({ run, target, name }) =>
    target.kind === 'instance'
      ? libraryList(
          run,
          target,
          name,
          type === undefined ? undefined : run.types.library('List', run.types.library(type)),
        )
      : undefined;
}

/** Json.NET's builders keep what they are told as pairs of a type and its tag. */
function register({ run, target, name, args, typeArgs }: Call): Value | undefined {
  if (target.kind !== 'instance') return undefined;
  const [type, tag = NULL] = [...typeArgs, ...args];
  const list = libraryList(run, target, 'Subtypes');
  if (name.startsWith('SetFallback')) run.state.write(libraryField(target, 'Fallback', NULL), type);
  else if (list.kind === 'collection') append(run, list, sure(pair(type, tag)));
  return target;
}

export const SERIALIZERS: Family = [
  ...models('JsonConvert.', {
    DeserializeObject: (call) => {
      const [type, rest] = typeAmong(call, call.args.slice(1));
      return type.kind === 'type' && /^J(?:Object|Token|Array)$/.test(type.name)
        ? parse(call.run, call.args[0], 'token')
        : convertObject(call, type, rest);
    },
    PopulateObject: (call) => convertObject(call, call.args[1], call.args.slice(2)),
    'DefaultSettings=': ({ run, args }) => (
      run.keepsAll &&
        append(run, run.world.libraryState(run, 'DefaultSettings'), sure(pair(text(run.frame.site.file.uri), args[0]))),
      NULL
    ),
  }),
  ...models('JsonSerializer.', {
    Create: ({ run, args }) => copied(run, 'JsonSerializer', args[0]),
    CreateDefault: ({ run, args }) => withDefaults(run, args[0]),
    'Deserialize DeserializeAsync DeserializeAsyncEnumerable': (call) =>
      imports(call, /^(?:Utf8Json|SpanJson|Jil|LitJson|Odin|Sirenix)/) && !imports(call, /^System\.Text\.Json/)
        ? undefined
        : withOptions(call, call.args[0], call.args.slice(1)),
    'DeserializeFromString DeserializeFromStream DeserializeFromReader DeserializeFromSpan': (call) => {
      const source = call.args.find((arg) => !isType(arg));
      return deserialize(call.run, {
        serializer: 'servicestack',
        source,
        type: call.typeArgs[0] ?? call.args.find(isType),
      });
    },
  }),
  ...models('JsonSerializer#', { 'Deserialize Populate': onSerializer }),
  ...models('JObject.,JToken.,JArray.,JContainer.,JValue.', {
    'Parse Load ReadFrom LoadAsync ReadFromAsync': ({ run, args, name, target }) => {
      const tree = parse(run, args[0], 'token');
      return tree?.kind === 'json' && target.kind === 'type' && !name.startsWith('ReadFrom')
        ? run.language.convert(run, tree, target, true)
        : tree;
    },
  }),
  ...models('JsonDocument.,JsonElement.', {
    'Parse ParseAsync ParseValue': ({ run, args }) => parse(run, args[0], 'element'),
  }),
  ...models('JsonDocument.,JsonElement.', {
    TryParseValue: (call) => (
      call.operands[1]?.variable?.set(call.run, parse(call.run, call.args[0], 'element') ?? NULL),
      { kind: 'bool', value: true }
    ),
  }),
  ...models('JsonNode.,JsonObject.,JsonArray.', {
    'Parse ParseAsync Create': ({ run, args }) => parse(run, args[0], 'node'),
  }),
  ...models('new ', {
    'JsonTextReader JTokenReader': ({ run, args }) => parse(run, args[0], 'token', true),
    Utf8JsonReader: ({ run, args }) => parse(run, args[0], 'element', true),
    'JsonSerializerOptions JsonSerializerSettings': ({ run, target, args }) =>
      target.kind === 'type' ? copied(run, target.name, args[0]) : undefined,
  }),
  ...models('json#', { ToObject: toObject, Deserialize: (call) => withOptions(call, call.target, call.args) }),
  ...models('unknown#', {
    ToObject: (call) =>
      call.target.kind === 'unknown' &&
      (call.target.document || call.target.from !== undefined || /^J[A-Z]/.test(typeNameOf(call.target)))
        ? toObject(call)
        : undefined,
    CreateReader: ({ target }) => target,
    'Deserialize Populate': (call) => {
      const { target } = call;
      if (typeNameOf(target) === 'JsonSerializer') return onSerializer(call);
      const isTree =
        (target.kind === 'unknown' && (target.document || target.from !== undefined)) ||
        /^Json(?:Element|Node|Object|Document)$/.test(typeNameOf(target));
      return isTree ? withOptions(call, target, call.args) : undefined;
    },
    'ReadFromJsonAsync GetFromJsonAsync': (call) => {
      const [address] = call.name.startsWith('Get') ? call.args : [];
      const source =
        address && stringOf(address)?.endsWith('.json')
          ? { ...call.run.unknown('it is fetched'), clue: address }
          : response(call);
      return withOptions(call, source, call.args.slice(address ? 1 : 0), webOptions(call.run));
    },
    ReadAsAsync: (call) =>
      call.typeArgs[0] &&
      deserialize(call.run, { serializer: JSON_NET, source: response(call), type: call.typeArgs[0] }),
  }),
  ...models('unknown#,string#', {
    FromJson: (call) =>
      call.args.length === 0 && imports(call, /^ServiceStack/)
        ? deserialize(call.run, { serializer: 'servicestack', source: call.target, type: call.typeArgs[0] })
        : undefined,
  }),
  ...models('DataContractJsonSerializer#', {
    ReadObject: ({ run, target, args }) =>
      target.kind === 'instance'
        ? deserialize(run, { serializer: 'datacontract', source: args[0], type: target.args[0], settings: target })
        : undefined,
  }),
  ...models('JavaScriptSerializer#', {
    'Deserialize DeserializeObject': (call) =>
      deserialize(call.run, {
        serializer: 'javascriptserializer',
        source: call.args[0],
        type: typeAmong(call, call.args.slice(1))[0],
        settings: call.target,
      }),
  }),
  ...models('JsonSerializerOptions.', {
    Web: ({ run }) => webOptions(run),
    Default: ({ run }) => copied(run, 'JsonSerializerOptions', undefined),
  }),
  ...models('JsonSerializerOptions#', {
    GetTypeInfo: ({ run, target, args }) => typeInfo(run, args[0], target),
    MakeReadOnly: () => NULL,
  }),
  ...models('instance#', {
    'Converters Modifiers TypeInfoResolverChain': listField(),
    DerivedTypes: listField('JsonDerivedType'),
  }),
  ...models('instance#', {
    WithAddedModifier: ({ run, target, args }) =>
      run.instance(run.types.library('DefaultJsonTypeInfoResolver'), [target], {
        Modifiers: collection(run, [sure(args[0])]),
      }),
  }),
  ...models('JsonTypeInfoResolver.', {
    Combine: ({ run, args }) => run.instance(run.types.library('DefaultJsonTypeInfoResolver'), args),
  }),
  ...models('JsonDerivedType#', {
    'DerivedType TypeDiscriminator': ({ target, name }) =>
      target.kind === 'instance' ? (target.args[name === 'DerivedType' ? 0 : 1] ?? NULL) : undefined,
  }),
  ...['JsonSubtypesConverterBuilder', 'JsonSubtypesWithPropertyConverterBuilder'].flatMap((builder) =>
    models(`${builder}.`, {
      Of: ({ run, args, typeArgs }) => run.instance(run.types.library('JsonSubtypes'), [...typeArgs, ...args]),
    }),
  ),
  ...models('JsonSubtypes#', {
    'RegisterSubtype RegisterSubtypeWithProperty SetFallbackSubtype': register,
    'SerializeDiscriminatorProperty Build': ({ target }) => target,
  }),
  ...models('source#', {
    member: ({ run, target, args }) => {
      const name = stringOf(args[0]) ?? '';
      const [found] = (target.kind === 'instance' && run.codebase.find(target.type, name)) || [];
      const isComputed = found?.member.code?.body !== undefined && !found.member.setter;
      if (target.kind !== 'instance' || !target.source || !found || isComputed || !run.probe) return undefined;
      const value = memberAt(run, target.source, name, typeOfMember(run, found));
      // A constructor that we have not run may have set what the JSON does not.
      const isUntold =
        !target.source.read.fillsInstance &&
        run.codebase.find(target.type, '.ctor')?.some(({ member }) => member.code?.body);
      return value ?? (isUntold ? run.unknown(`a constructor may set \`${name}\``) : undefined);
    },
  }),
];
