// Generates the fields and properties of a class, with their accessors, attributes and initialisers.
import type { Random } from '../generator/random';
import {
  isAbstract,
  isInterface,
  isStruct,
  lineageOf,
  slips,
  type Class,
  type Member,
  type Model,
  type Shape,
} from './model';
import { anyShape, STRING } from './shapes';

const NAMES = ['Name', 'Size', 'Kind', 'Items', 'Owner', 'Rank', 'Note', 'Left', 'Right', 'Tint', 'Code', 'Path'];
export const PLAIN = 'public # @ { get; set; }';
const FORMS = [
  'public # @ { get; init; }',
  'public # @ { get; }',
  'public # @ { get; }',
  'public # @ { get; private set; }',
  'public # @ { get; internal set; }',
  'public # @;',
  'public readonly # @;',
  'internal # @ { get; set; }',
  'private # @ { get; set; }',
  'private # @;',
  'public # @ => default;',
];

export function addMembers(random: Random, model: Model, type: Class): void {
  const inherited = lineageOf(type).flatMap(({ members }) => members);
  if (type.base && isInterface(type.base) && !isInterface(type))
    type.members.push(...type.base.members.map((member) => ({ ...member, attributes: [], key: undefined })));
  const taken = [...inherited, ...type.members].map(({ name }) => name);
  const free = NAMES.filter((name) => !taken.includes(name));
  for (const name of random.some(free, 1 + random.below(type.base ? 2 : 4)))
    type.members.push(newMember(random, model, type, name));
  if (isInterface(type)) return;
  if (inherited.length > 0 && random.chance(15)) redeclare(random, model, type, random.pick(inherited));
  if (slips(random, model, 3)) type.members.push(newMember(random, model, type, type.members[0].name.toUpperCase()));
  if (model.library !== 'datacontract' && random.chance(4)) type.members.push(extensionData(random, model, type));
}

function newMember(random: Random, model: Model, type: Class, name: string): Member {
  const shape = anyShape(random, model, type);
  const member: Member = { name, shape, form: PLAIN, attributes: [] };
  if (isInterface(type)) return member;
  if (random.chance(35)) member.form = random.pick(FORMS);
  else if (!isStruct(type) && !type.keywords.includes('sealed') && random.chance(10))
    member.form = 'public virtual # @ { get; set; }';
  else if (model.library === 'system-text-json' && random.chance(5)) member.form = 'public required # @ { get; set; }';
  if (!isStruct(type) && !member.form.includes('=>') && random.chance(20)) member.initialiser = initialiserFor(shape);
  addAttributes(random, model, type, member);
  return member;
}

function initialiserFor(shape: Shape): string | undefined {
  if (/^(?:List|Dictionary|HashSet|Collection)</.test(shape.text)) return 'new()';
  if (shape.kind === 'list' && /^I(?:List|Collection)</.test(shape.text)) return `new List<${shape.item.text}>()`;
  return shape.text === 'int' ? '1' : undefined;
}

function redeclare(random: Random, model: Model, type: Class, hidden: Member): void {
  if (
    /private|required|readonly/.test(hidden.form) ||
    hidden.isPositional ||
    hidden.isExtensionData ||
    /\bT\b/.test(hidden.shape.text)
  )
    return;
  const nearest =
    lineageOf(type)
      .flatMap(({ members }) => members)
      .find(({ name }) => name === hidden.name) ?? hidden;
  const overrides = /virtual|override/.test(nearest.form) && random.chance(80);
  const member: Member = {
    name: hidden.name,
    shape: overrides || random.chance(50) ? nearest.shape : STRING,
    form: overrides ? 'public override # @ { get; set; }' : 'public new # @ { get; set; }',
    attributes: [],
  };
  addAttributes(random, model, type, member);
  type.members.push(member);
}

function extensionData(random: Random, { library }: Model, type: Class): Member {
  const own = library === 'newtonsoft' ? 'JToken' : 'JsonElement';
  const text = `Dictionary<string, ${random.pick(['object', own, own, 'string'])}>`;
  const shape: Shape = { kind: 'dictionary', text, key: STRING, item: STRING };
  return { name: `Rest${type.name}`, shape, form: PLAIN, attributes: ['JsonExtensionData'], isExtensionData: true };
}

function addAttributes(random: Random, model: Model, type: Class, member: Member): void {
  const { library } = model;
  const { attributes, shape } = member;
  const clashing = lineageOf(type).flatMap(({ members }) => members.map(({ key, name }) => key ?? name));
  const rename = (): string =>
    (member.key =
      slips(random, model, 15) && clashing.length > 0
        ? random.pick(clashing)
        : `${library === 'system-text-json' && random.chance(10) ? '$' : 'x'}${member.name}`);
  if (library === 'system-text-json') {
    if (random.chance(12)) attributes.push(`JsonPropertyName("${rename()}")`);
    if (random.chance(7))
      attributes.push(
        random.pick(['JsonIgnore', 'JsonIgnore', 'JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)']),
      );
    if (random.chance(member.form === PLAIN ? 2 : 25)) attributes.push('JsonInclude');
    if (random.chance(3)) attributes.push('JsonRequired');
    if (shape.kind === 'scalar' && random.chance(1))
      attributes.push('JsonNumberHandling(JsonNumberHandling.AllowReadingFromString)');
  } else if (library === 'newtonsoft' && !(type.layout && random.chance(70))) {
    const handling = (): string => `TypeNameHandling = TypeNameHandling.${random.pick(['Auto', 'All', 'None'])}`;
    const settings = [
      ...(random.chance(12) ? [`"${rename()}"`] : []),
      ...(shape.kind === 'class' && random.chance(20) ? [handling()] : []),
      ...(shape.kind !== 'scalar' && random.chance(15) ? [`Item${handling()}`] : []),
      ...(random.chance(3) ? [`Required = Required.${random.pick(['Always', 'AllowNull'])}`] : []),
    ];
    if (settings.length > 0 || random.chance(member.form === PLAIN ? 2 : 25))
      attributes.push(`JsonProperty(${settings.join(', ')})`);
    if (random.chance(6)) attributes.push('JsonIgnore');
  } else if (type.layout === 'DataContract' ? random.chance(88) : random.chance(3)) {
    const settings = [
      ...(random.chance(15) ? [`Name = "${rename()}"`] : []),
      ...(random.chance(5) ? ['IsRequired = true'] : []),
    ];
    attributes.push(`DataMember(${settings.join(', ')})`);
    if (type.layout !== 'DataContract') member.key = undefined;
  } else if (!isAbstract(type) && random.chance(5)) {
    attributes.push('IgnoreDataMember');
  }
}
