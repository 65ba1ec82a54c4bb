// Generates the constructors of a class: none, plain, with parameters that fit or do not, several, marked or primary.
import type { Random } from '../generator/random';
import { PLAIN } from './members';
import {
  isAbstract,
  isInterface,
  isRecord,
  isStruct,
  lineageOf,
  slips,
  type Class,
  type Constructor,
  type Member,
  type Model,
  type Parameter,
} from './model';

/** `isExtended`: a subclass must be able to call the first constructor. */
export function addConstructors(random: Random, model: Model, type: Class, isExtended: boolean): void {
  if (isInterface(type)) return;
  const mustChain = (type.base?.constructors.at(0)?.parameters.length ?? 0) > 0;
  const access = (): string =>
    random.chance(isAbstract(type) ? 40 : 82)
      ? 'public'
      : random.pick(isStruct(type) ? ['internal'] : isExtended ? ['protected', 'internal'] : ['private', 'internal']);
  const isContract = model.library === 'datacontract';
  if (isRecord(type) && random.chance(isContract ? 25 : 75)) type.constructors.push(positional(random, type));
  else if (!isRecord(type) && !isExtended && random.chance(isContract ? 2 : 8))
    type.constructors.push({ access: 'public', parameters: parametersFor(random, model, type, true), isPrimary: true });
  const count =
    random.pick(type.constructors.length > 0 ? [0, 0, 0, 1] : [0, 0, 0, 1, 1, 1, 2, 2]) ||
    Number(mustChain && type.constructors.length === 0);
  for (let made = 0; made < count; made++) {
    const parameters = random.chance(isContract ? 70 : 25) ? [] : parametersFor(random, model, type, false);
    const signature = (each: readonly Parameter[]): string =>
      each.map((parameter) => parameter.type.replace(/string\?|String/, 'string').replace('Int32', 'int')).join();
    const isCopy = isRecord(type) && parameters.length === 1 && parameters[0].type === type.name;
    if (isCopy || type.constructors.some((other) => signature(other.parameters) === signature(parameters))) continue;
    type.constructors.push({ access: isStruct(type) && parameters.length === 0 ? 'public' : access(), parameters });
  }
  if (mustChain && type.constructors.length === 0) type.constructors.push({ access: 'public', parameters: [] });
  const { constructors } = type;
  if (!model.isCareful) {
    for (const each of isContract ? [] : constructors) each.isMarked = random.chance(constructors.length > 1 ? 25 : 12);
  } else if (
    !isContract &&
    constructors.length > 0 &&
    (constructors.length > 1 || constructors[0].access !== 'public')
  ) {
    random.pick(constructors).isMarked = true;
  }
}

function positional(random: Random, type: Class): Constructor {
  const isFree = ({ name, isExtensionData, shape }: Member): boolean =>
    !isExtensionData &&
    shape.text !== type.name &&
    !type.base?.members.some((other) => other.name === name) &&
    !lineageOf(type)
      .slice(1)
      .some(({ members }) => members.some((other) => other.name === name));
  const members = type.members.filter((member) => isFree(member) && random.chance(80));
  for (const member of members) Object.assign(member, { isPositional: true, form: PLAIN, initialiser: undefined });
  const parameters = members.map((member) => ({ name: member.name, type: member.shape.text, member }));
  return { access: 'public', parameters, isPrimary: true };
}

function parametersFor(random: Random, model: Model, type: Class, isPrimary: boolean): Parameter[] {
  const own = type.members.filter(({ form }) => !form.includes('=>') && (!model.isCareful || /^public.*\{/.test(form)));
  const inherited = isPrimary
    ? []
    : lineageOf(type)
        .slice(1)
        .flatMap(({ members }) => members)
        .filter(({ name }, index, all) => all.findIndex((other) => other.name === name) === index)
        .filter(({ form, shape }) => form === PLAIN && !/\bT\b/.test(shape.text));
  const members = [...own, ...inherited.filter(({ name }) => !type.members.some((member) => member.name === name))];
  const parameters = members
    .filter((member) => random.chance(member.isExtensionData ? 10 : member.form === PLAIN ? 55 : 85))
    .map((member) => parameterFor(random, model, member));
  if (slips(random, model, 4)) parameters.push({ name: 'spare', type: 'int' });
  const last = parameters.at(-1);
  if (last) last.isOptional = random.chance(15);
  return parameters.filter(({ name }, index) => parameters.findIndex((other) => other.name === name) === index);
}

function parameterFor(random: Random, model: Model, member: Member): Parameter {
  const { library } = model;
  const { shape } = member;
  const name = slips(random, model, 5) ? `new${member.name}` : member.name.toLowerCase();
  const parameter: Parameter = { name, type: shape.text, member, value: name };
  if (library === 'newtonsoft' && member.key && random.chance(40))
    parameter.attribute = `JsonProperty("${member.key}")`;
  if (!slips(random, model, 12)) return parameter;
  if (shape.text === 'long' || shape.text === 'int?') return { ...parameter, type: 'int' };
  if (shape.text === 'int') return { ...parameter, type: random.pick(['Int32', 'short']) };
  if (shape.text === 'string') return { ...parameter, type: random.pick(['String', 'string?']) };
  if (shape.kind !== 'list' || !/^(?:List|IList|IReadOnlyList|ICollection)</.test(shape.text)) return parameter;
  return { ...parameter, type: `IEnumerable<${shape.item.text}>`, value: `${name}?.ToList()` };
}
