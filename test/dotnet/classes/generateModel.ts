// Generates one model: a few plain classes, a hierarchy, the class that holds them, and the reader's settings.
import type { StatedOptions } from '../../../server/src/model/options';
import type { Random } from '../generator/random';
import { addConstructors } from './constructors';
import { addMembers, PLAIN } from './members';
import {
  classShape,
  isAbstract,
  isInterface,
  isRecord,
  isStruct,
  slips,
  type Class,
  type Library,
  type Model,
} from './model';
import { INT, listShape, shapeOf } from './shapes';

const LIBRARIES: readonly Library[] = [
  'system-text-json',
  'system-text-json',
  'newtonsoft',
  'newtonsoft',
  'datacontract',
];

/** Each setting with how often, in percent, a model has it. */
const SETTINGS: Record<Library, [StatedOptions, number][]> = {
  'system-text-json': [
    [{ preset: 'web' }, 25],
    [{ caseInsensitive: true }, 8],
    [{ includeFields: true }, 15],
    [{ preserveReferences: true }, 15],
    [{ respectNullable: true }, 12],
    [{ requiredParameters: true }, 10],
    [{ unknownMembers: 'error' }, 5],
  ],
  newtonsoft: [
    [{ typeNames: false }, 25],
    [{ nonPublicConstructors: true }, 15],
    [{ namingPolicy: 'camelCase' }, 15],
    [{ unknownMembers: 'error' }, 5],
  ],
  datacontract: [[{ simpleDictionaries: true }, 20]],
};

export function generateModel(random: Random, namespace: string): Model {
  const library = random.pick(LIBRARIES);
  const options = Object.assign(
    {},
    ...SETTINGS[library].filter(([, percent]) => random.chance(percent)).map(([each]) => each),
  );
  const isNullable = random.chance(options.respectNullable ? 80 : 10);
  const model: Model = {
    namespace,
    library,
    options,
    isNullable,
    isCareful: random.chance(45),
    classes: [],
    extras: [],
    root: INT,
  };
  for (const name of ['Part', 'Piece'].slice(0, random.below(3))) {
    const kind = random.pick(['class', 'class', 'sealed class', 'record', 'struct', 'record struct']);
    addClass(random, model, { name, keywords: `public ${kind}`, isGeneric: random.chance(15) });
  }
  const base = random.chance(75) ? addHierarchy(random, model) : undefined;
  const held = base && shapeOf(random, base);
  if (held && random.chance(45)) {
    model.root = random.chance(50) ? held : { kind: 'list', text: `List<${held.text}>`, item: held };
  } else {
    const access = slips(random, model, 4) ? 'internal' : 'public';
    const root = addClass(
      random,
      model,
      { name: 'Root', keywords: `${access} ${random.pick(['class', 'class', 'record'])}` },
      false,
      (type) => {
        if (!held) return;
        const shape = random.chance(50) ? held : listShape(random, model, held);
        const handling = `JsonProperty(${shape === held ? '' : 'Item'}TypeNameHandling = TypeNameHandling.Auto)`;
        const attributes =
          type.layout === 'DataContract'
            ? ['DataMember']
            : options.typeNames === false && random.chance(60)
              ? [handling]
              : [];
        type.members.push({ name: 'Held', shape, form: PLAIN, attributes });
      },
    );
    model.root = classShape(root);
  }
  return model;
}

type Outline = Pick<Class, 'name' | 'keywords' | 'isGeneric' | 'base' | 'baseArgument'>;

function addClass(
  random: Random,
  model: Model,
  outline: Outline,
  isExtended = false,
  addMore?: (type: Class) => void,
): Class {
  const type: Class = { ...outline, attributes: [], members: [], constructors: [], subtypes: [] };
  if (!isInterface(type)) addLayout(random, model, type);
  addMembers(random, model, type);
  addMore?.(type);
  addConstructors(random, model, type, isExtended);
  model.classes.push(type);
  return type;
}

function addLayout(random: Random, model: Model, type: Class): void {
  const { library } = model;
  const { base, attributes } = type;
  if (library === 'newtonsoft') {
    const roll = random.below(100);
    if (roll < 5 || base?.layout) type.layout = 'DataContract';
    else if (roll < 10)
      attributes.push(`JsonObject(ItemTypeNameHandling = TypeNameHandling.${random.pick(['Auto', 'None'])})`);
    else if (roll < 12) attributes.push('JsonObject(MemberSerialization.OptIn)');
  } else if (library === 'datacontract') {
    const isFree = !base || isInterface(base) || slips(random, model, 10);
    type.layout = isFree
      ? random.pick(['DataContract', 'DataContract', 'DataContract', undefined, undefined, 'Serializable'] as const)
      : base.layout;
  }
  const isReference =
    library === 'datacontract' && type.layout === 'DataContract' && !base && !isStruct(type) && random.chance(2);
  if (type.layout) attributes.push(isReference ? 'DataContract(IsReference = true)' : type.layout);
}

function addHierarchy(random: Random, model: Model): Class {
  const kinds = ['abstract class', 'abstract class', 'class', 'abstract record', 'record'];
  const kind = random.pick(model.library === 'datacontract' ? kinds : [...kinds, 'interface']);
  const isGeneric = kind !== 'interface' && model.library !== 'datacontract' && random.chance(10);
  const base = addClass(random, model, { name: 'Base', keywords: `public ${kind}`, isGeneric }, true);
  const family = isRecord(base) ? 'record' : 'class';
  const below = (parent: Class, name: string, keywords: string, isExtended: boolean, isOpen = false): Class =>
    addClass(
      random,
      model,
      {
        name,
        keywords: `public ${keywords}`,
        base: parent,
        isGeneric: isOpen,
        baseArgument: isOpen ? { kind: 'parameter', text: 'T' } : parent.isGeneric ? INT : undefined,
      },
      isExtended,
    );
  const middle = random.chance(25)
    ? below(base, 'Middle', random.chance(60) ? `abstract ${family}` : family, true)
    : undefined;
  const leaves = ['Alpha', 'Beta', 'Gamma'].slice(0, 1 + random.below(3)).map((name) => {
    const parent = middle && random.chance(60) ? middle : base;
    const keywords = isInterface(parent)
      ? random.pick(['class', 'record', 'struct'])
      : random.pick([family, `sealed ${family}`]);
    return below(parent, name, keywords, false, parent.isGeneric && random.chance(40));
  });
  const listed = [...leaves, ...(middle && random.chance(isAbstract(middle) ? 12 : 60) ? [middle] : [])];
  base.subtypes = listed.map((type) => ({ shape: classShape(type, type.isGeneric ? INT : undefined) }));
  if (model.library === 'system-text-json') listDerivedTypes(random, model, base);
  if (model.library === 'datacontract')
    base.attributes.push(
      ...base.subtypes.filter(() => random.chance(93)).map(({ shape }) => `KnownType(typeof(${shape.text}))`),
    );
  return base;
}

function listDerivedTypes(random: Random, model: Model, base: Class): void {
  const { attributes, subtypes } = base;
  const byNumber = random.chance(15);
  for (const [index, subtype] of subtypes.entries()) {
    const { of, text } = subtype.shape;
    subtype.tag = index > 0 && slips(random, model, 3) ? subtypes[0].tag : byNumber ? index : of.name.toLowerCase();
    if (random.chance(3)) continue;
    const written = of.isGeneric && slips(random, model, 30) ? `${of.name}<>` : text;
    attributes.push(`JsonDerivedType(typeof(${written})${random.chance(3) ? '' : `, ${JSON.stringify(subtype.tag)}`})`);
    if (slips(random, model, 2)) attributes.push(`JsonDerivedType(typeof(${text}), "again${index}")`);
    if (!of.isGeneric && slips(random, model, 2)) addConverter(model, of);
  }
  if (!base.isGeneric && slips(random, model, 3)) addConverter(model, base);
  const stranger = model.classes[0];
  if (stranger !== base && !stranger.isGeneric && slips(random, model, 3))
    attributes.push(`JsonDerivedType(typeof(${stranger.name}), "other")`);
  if (!isAbstract(base) && !base.isGeneric && random.chance(15))
    attributes.push('JsonDerivedType(typeof(Base), "base")');
  if (random.chance(30)) base.discriminator = random.pick(['type', 'type', 'sort', 'kind', 'Kind']);
  const settings = [
    ...(base.discriminator ? [`TypeDiscriminatorPropertyName = "${base.discriminator}"`] : []),
    ...(random.chance(8)
      ? ['UnknownDerivedTypeHandling = JsonUnknownDerivedTypeHandling.FallBackToNearestAncestor']
      : []),
  ];
  if (settings.length > 0) attributes.push(`JsonPolymorphic(${settings.join(', ')})`);
}

function addConverter(model: Model, type: Class): void {
  type.attributes.push(`JsonConverter(typeof(${type.name}Converter))`);
  model.extras.push(`public class ${type.name}Converter : JsonConverter<${type.name}>
{
    public override ${type.name} Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) { reader.Skip(); return default; }
    public override void Write(Utf8JsonWriter writer, ${type.name} value, JsonSerializerOptions options) => writer.WriteNullValue();
}`);
}
