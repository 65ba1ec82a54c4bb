// What a new subclass must have before it compiles: a call to its base's constructor, and the abstract members.
import type { NewMember } from '../../model/sources';
import { formatTypeExpression, type TypeExpression } from '../../model/typeExpression';
import type { Type } from '../../model/types';
import { siteOf, type TypeSymbol } from '../symbols/symbols';
import type { Signature, TypePart } from '../syntax/syntax';
import { attributeFor, withAttribute, type Host } from './addMember';
import { expressionOfType, symbolOfType } from './speller';
import { escapeKeywords, stringLiteral } from './style';

/** Undefined when the base has no constructor that a subclass may call. */
export function constructorLines({ speller, symbol }: Host, base: Type, name: string): string[] | undefined {
  const { context } = speller;
  const all = symbol.parts.flatMap((part) => [
    ...(part.parameters ? [{ parameters: part.parameters, modifiers: ['public'], part }] : []),
    ...part.body().constructors.map((each) => ({ ...each, part })),
  ]);
  const callable = all.filter(({ modifiers }) =>
    ['public', 'protected', 'internal'].some((each) => modifiers.includes(each)),
  );
  if (all.length === 0 || callable.some(({ parameters }) => parameters.length === 0)) return [];
  const called = callable.at(0);
  if (!called) return undefined;
  const inherited = base.kind === 'class' ? [...base.members.values(), ...base.ignoredMembers.values()] : [];
  const members = new Set(
    inherited
      .filter(({ declaration }) => !declaration.isUnseen)
      .map(({ declaration }) => declaration.codeName?.toLowerCase()),
  );
  const parameters = called.parameters.map((parameter) => ({
    name: escapeKeywords(parameter.name),
    // A serializer may refuse a parameter that stands for no member.
    isPassed: context.conventions.constructorParameters !== 'none' && members.has(parameter.name.toLowerCase()),
    type: substituted(speller.type(context.binder.expressionOf(parameter.type, siteOf(called.part))), base, (type) =>
      speller.type(type),
    ),
  }));
  const own = parameters.filter((each) => each.isPassed).map((each) => `${each.type} ${each.name}`);
  const passed = parameters.map((each) => (each.isPassed ? each.name : `default(${each.type})`));
  return [`public ${name}(${own.join(', ')}) : base(${passed.join(', ')}) { }`];
}

export interface Stub {
  readonly lines: string[];
  /** The inferred member that it stands for. */
  readonly member: NewMember | undefined;
}

export function stubsFor(host: Host, base: Type, members: readonly NewMember[]): Stub[] {
  const { context } = host.speller;
  const isInterface = host.symbol.parts[0].kind === 'interface';
  const owners = [base, ...(base.kind === 'class' ? base.ancestors : [])].flatMap((type): [Type, TypeSymbol][] => {
    const symbol = symbolOfType(context, type);
    return symbol && (symbol.parts[0].kind === 'interface') === isInterface ? [[type, symbol]] : [];
  });
  const seen = new Set<string>();
  return owners.flatMap(([type, symbol]) =>
    symbol.parts.flatMap((part) =>
      part.body().signatures.flatMap((signature) => {
        const header = substituted(part.file.text.slice(signature.header.start, signature.header.end), type, (each) =>
          host.speller.type(each),
        );
        const parameterTypes =
          /\(([^)]*)\)/.exec(header.split('=>')[0])?.[1].replace(/\s*\w+\s*(?:=[^,]*)?(?=,|$)|\s/g, '') ?? '';
        const key = `${signature.name}(${parameterTypes})`;
        if (seen.has(key)) return [];
        seen.add(key);
        return signature.isAbstract ? [stubOf(host, part, signature, header, members)] : [];
      }),
    ),
  );
}

function stubOf(
  host: Host,
  part: TypePart,
  { name, accessors }: Signature,
  written: string,
  members: readonly NewMember[],
): Stub {
  const isInterface = part.kind === 'interface';
  const flat = written.replace(/\s+/g, ' ');
  const header = isInterface
    ? `public ${flat.replace(/^(?:(?:public|abstract|new) )*/, '')}`
    : flat
        .replace(/\babstract (?:override )?|(?<=override )abstract /, 'override ')
        .replace('override override', 'override')
        .replace(/ where .*/, '');
  const throws = (): string => `=> throw new ${host.speller.library('System', 'NotImplementedException')}();`;
  host.taken.add(name);
  if (!accessors)
    return { lines: [/\bevent /.test(header) ? `${header};` : `${header} ${throws()}`], member: undefined };
  if (header.endsWith(']'))
    return { lines: [`${header} { ${accessors.map((each) => `${each} ${throws()}`).join(' ')} }`], member: undefined };
  const member = members.find((each) => each.name.toLowerCase() === name.toLowerCase());
  const all = isInterface && accessors.length === 1 ? ['get', 'set'] : accessors;
  const attribute = member && attributeFor(host, member.name === name ? undefined : stringLiteral(member.name));
  return { lines: withAttribute(host.style, attribute, `${header} { ${all.join('; ')}; }`), member };
}

/** Puts a generic base's arguments in place of its parameters. */
function substituted(code: string, owner: Type, spell: (type: TypeExpression) => string): string {
  const parameters = owner.declaration?.typeParameters ?? [];
  return code.replace(/(?<![.\w])\w+/g, (word) => {
    const argument = parameters.includes(word) ? expressionOfType(owner.args[parameters.indexOf(word)]) : undefined;
    return argument && formatTypeExpression(argument) !== word ? spell(argument) : word;
  });
}
