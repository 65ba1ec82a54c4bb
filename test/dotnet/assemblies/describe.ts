// What our reader finds in an assembly, in the lines that tool/Describer.cs prints too.
import type { Assembly } from '../../../server/src/assemblies/assembly';
import type {
  Attribute,
  AttributeValue,
  EnumFinder,
  Literal,
  Method,
  TypeDefinition,
  TypeSignature,
} from '../../../server/src/assemblies/definitions';

export function describeAssembly(assembly: Assembly, enums: EnumFinder): string[] {
  const lines: string[] = [];
  const attributes = (all: readonly Attribute[]) => {
    for (const attribute of all) {
      const { positional, named } = attribute.arguments(enums);
      const args = [...positional.map(valueOf), ...named.map(([name, value]) => `${name}=${valueOf(value)}`)];
      lines.push(`[${nameOf(attribute.type)} ${args.join(' ')}]`);
    }
  };
  const method = (each: Method) => {
    const { name, typeParameters, access, isStatic, isAbstract, returns } = each;
    const size = name === '.ctor' ? each.codeSize() : 0;
    lines.push(
      `method ${name}<${typeParameters}> ${access} ${flags(isStatic, isAbstract)} ${nameOf(returns.type)} ${size}`,
    );
    attributes(each.attributes);
    for (const parameter of each.parameters) {
      const own = flags(parameter.isOut, parameter.isOptional);
      lines.push(`parameter ${parameter.name} ${own} ${nameOf(parameter.type)}${constantOf(parameter)}`);
      attributes(parameter.attributes);
    }
  };
  const type = (each: TypeDefinition) => {
    const own = flags(each.kind === 'interface', each.isAbstract, each.isSealed, each.isSerializable);
    const bases = [...(each.base ? [each.base] : []), ...each.interfaces].map(nameOf);
    lines.push(`type ${each.key}<${each.typeParameters}> ${each.access} ${own} : ${bases.join(' ')}`);
    attributes(each.attributes);
    for (const field of each.fields) {
      const ofField = flags(field.isStatic, field.isReadOnly, field.isNotSerialized);
      lines.push(`field ${field.name} ${field.access} ${ofField} ${nameOf(field.type)}${constantOf(field)}`);
      attributes(field.attributes);
    }
    for (const property of each.properties) {
      lines.push(`property ${property.name} ${nameOf(property.type)}`);
      attributes(property.attributes);
      for (const accessor of [property.getter, property.setter]) if (accessor) method(accessor);
    }
    each.methods.forEach(method);
    each.nested.forEach(type);
  };
  lines.push(`assembly ${assembly.name}`);
  attributes(assembly.attributes);
  for (const name of assembly.references) lines.push(`uses ${name}`);
  for (const key of assembly.forwarded)
    if (!key.includes('+')) lines.push(`forwards ${key} ${assembly.forwardOf(key)}`);
  for (const key of assembly.keys.toSorted()) {
    const definition = assembly.definitionOf(key);
    if (definition) type(definition);
  }
  return lines;
}

function flags(...all: boolean[]): string {
  return all.map(Number).join('');
}

function nameOf(type: TypeSignature): string {
  switch (type.kind) {
    case 'name':
      return type.args.length > 0 ? `${type.key}<${type.args.map(nameOf)}>` : type.key;
    case 'array':
      return `${nameOf(type.element)}[${type.rank}]`;
    case 'parameter':
      return `${type.isOfMethod ? '!!' : '!'}${type.index}`;
    default:
      return nameOf(type.element) + (type.kind === 'pointer' ? '*' : '&');
  }
}

function constantOf({ constant }: { constant: Literal | undefined }): string {
  return constant === undefined ? '' : ` = ${literalOf(constant)}`;
}

function valueOf(value: AttributeValue): string {
  if (value.kind === 'array') return `{${value.items.map(valueOf).join(' ')}}`;
  return literalOf(value.kind === 'type' ? nameOf(value.type) : value.value);
}

function literalOf(value: Literal): string {
  if (typeof value === 'string') return value.replace(/[^ -~]/g, (char) => `\\${char.charCodeAt(0).toString(16)}`);
  if (typeof value !== 'number' || Number.isNaN(value)) return String(value);
  return Buffer.from(Float64Array.of(value).buffer).toString('hex');
}
