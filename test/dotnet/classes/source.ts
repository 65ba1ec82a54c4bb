// Writes a model as C#.
import { isInterface, isRecord, isStruct, type Class, type Constructor, type Member, type Model } from './model';

const USINGS = {
  'system-text-json': 'using System.Text.Json; using System.Text.Json.Serialization;',
  newtonsoft: 'using Newtonsoft.Json; using Newtonsoft.Json.Linq;',
  datacontract: '',
};

export function sourceOf({ namespace, library, isNullable, classes, extras }: Model): string {
  return [
    ...(isNullable ? ['#nullable enable'] : []),
    'using System; using System.Collections; using System.Collections.Concurrent; using System.Collections.Generic;',
    'using System.Collections.Immutable; using System.Collections.ObjectModel; using System.Linq;',
    `using System.Runtime.Serialization; ${USINGS[library]}`,
    `namespace ${namespace};`,
    'public enum Sort { Zero, One, Two }',
    ...extras,
    ...classes.map(classText),
  ].join('\n');
}

function classText(type: Class): string {
  const { name, keywords, isGeneric, base, baseArgument, attributes, members, constructors } = type;
  const primary = constructors.find(({ isPrimary }) => isPrimary);
  const baseName = base && (baseArgument ? `${base.name}<${baseArgument.text}>` : base.name);
  const header =
    `${keywords} ${name}${isGeneric ? '<T>' : ''}${primary ? `(${parametersText(primary)})` : ''}` +
    (base ? ` : ${baseName}${primary && !isInterface(base) ? baseArguments(type) : ''}` : '');
  return [
    ...[...attributes, ...(primary?.isMarked ? ['method: JsonConstructor'] : [])].map((each) => `[${each}]`),
    header,
    '{',
    ...members.filter(({ isPositional }) => !isPositional).map((member) => `    ${memberText(member, primary)}`),
    ...constructors.filter((each) => each !== primary).map((each) => `    ${constructorText(type, each, primary)}`),
    '}',
  ].join('\n');
}

function memberText(member: Member, primary: Constructor | undefined): string {
  const { name, shape, form, attributes } = member;
  const value = primary?.parameters.find((each) => each.member === member)?.value ?? member.initialiser;
  const declared = form.replaceAll('@', name).replaceAll('#', shape.text);
  const text = value === undefined ? declared : `${declared.replace(/;$/, '')} = ${value};`;
  return [...attributes.map((each) => `[${each}]`), text].join(' ');
}

function parametersText({ parameters }: Constructor): string {
  return parameters
    .map(({ name, type, attribute, isOptional, member }) => {
      const own =
        member?.isPositional && member.name === name ? member.attributes.map((each) => `property: ${each}`) : [];
      const attributes = [...own, ...(attribute ? [attribute] : [])].map((each) => `[${each}] `).join('');
      return `${attributes}${type} ${name}${isOptional ? ' = default' : ''}`;
    })
    .join(', ');
}

function constructorText(type: Class, constructor: Constructor, primary: Constructor | undefined): string {
  const { access, parameters, isMarked } = constructor;
  const chain = primary
    ? ` : this(${defaultsFor(primary)})`
    : type.base && !isInterface(type.base) && !isStruct(type)
      ? ` : base${baseArguments(type)}`
      : '';
  const body = parameters.flatMap(({ member, value }) => (member ? [`this.${member.name} = ${value}; `] : [])).join('');
  return `${isMarked ? '[JsonConstructor] ' : ''}${access} ${type.name}(${parametersText(constructor)})${chain} { ${body}}`;
}

function baseArguments({ base, baseArgument }: Class): string {
  const first = base?.constructors.at(0);
  const text = first ? defaultsFor(first).replace(/\bT\b/g, baseArgument?.text ?? 'T') : '';
  return base && (first || isRecord(base) || !isInterface(base)) ? `(${text})` : '';
}

function defaultsFor({ parameters }: Constructor): string {
  return parameters.map(({ type }) => `default(${type.replace('string?', 'string')})`).join(', ');
}
