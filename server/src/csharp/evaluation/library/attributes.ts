// Attributes, and the members that carry them, as reflection shows them.
import { siteOf } from '../../symbols/symbols';
import { codeOf, type PlacedMember } from '../../syntax/code/fileCode';
import type { Annotation } from '../../syntax/code/tree';
import type { TypePart } from '../../syntax/syntax';
import type { Found } from '../codebase';
import { listOf } from '../collections';
import { applyInitializer, operandsOf } from '../creation';
import { enumEntriesOf } from '../enums';
import { getStatic, typeOfMember } from '../fields';
import { frameOf } from '../frame';
import type { Run } from '../run';
import { isInterface, kindOf } from '../types';
import { bool, NULL, stringOf, text, truthOf, type Instance, type TypeValue, type Value } from '../values';
import { models, modelsOn, type Call, type Family } from './model';

/** An attribute where it is written. */
export interface Written {
  readonly annotation: Annotation;
  readonly part: TypePart;
  readonly owner: TypeValue;
}

interface Described {
  readonly owner: TypeValue;
  readonly attributes: readonly Written[];
}

const members = new WeakMap<Instance, Described>();

export function attributesOnType(owner: TypeValue): Written[] {
  return (owner.symbol?.parts ?? []).flatMap((part) =>
    part.attributes.length > 0
      ? codeOf(part.file)
          .headerOf(part)
          .annotations.map((annotation) => ({ annotation, part, owner }))
      : [],
  );
}

export function attributesOnMember({ member, part, owner }: Found): Written[] {
  return part && owner ? member.annotations.map((annotation) => ({ annotation, part, owner })) : [];
}

export function inFrameOf<Result>(run: Run, { part, owner }: Written, body: () => Result): Result {
  const frame = frameOf({ site: siteOf(part), owner, typeArguments: run.types.argumentsOf(owner), memberName: '' });
  return run.inFrame(frame, body);
}

export function attributeType(run: Run, written: Written): TypeValue {
  const { type, name } = written.annotation;
  if (type.kind !== 'name') return run.types.library('Attribute');
  const suffixed = {
    ...type,
    parts: type.parts.with(-1, { ...type.parts[type.parts.length - 1], name: `${name}Attribute` }),
  };
  return inFrameOf(run, written, () => {
    const [full, bare] = [run.resolve(suffixed), run.resolve(type)];
    return !full.symbol && bare.symbol && run.types.extending(bare, 'Attribute', 'JsonConverterAttribute')
      ? bare
      : full;
  });
}

export function instantiate(run: Run, written: Written): Value {
  const { args } = written.annotation;
  const type = attributeType(run, written);
  return inFrameOf(run, written, () => {
    const given = args.filter(({ value }) => value.kind !== 'assign');
    const made = run.language.construct(
      run,
      type,
      operandsOf(run, given, () => undefined),
    );
    applyInitializer(
      run,
      made,
      args.map(({ value }) => value).filter(({ kind }) => kind === 'assign'),
    );
    return made;
  });
}

/** Undefined when the target is not the program's. */
function attributesOf(call: Call, target: Value, rest: readonly Value[]): Written[] | undefined {
  const { run, typeArgs } = call;
  const wanted = typeArgs[0] ?? rest.find(({ kind }) => kind === 'type');
  const isWanted = (written: Written): boolean =>
    wanted?.kind !== 'type' || run.types.isAssignable(attributeType(run, written), wanted) === true;
  if (rest.some(({ kind }) => kind === 'unknown')) return undefined;
  if (target.kind !== 'type')
    return (target.kind === 'instance' ? members.get(target) : undefined)?.attributes.filter(isWanted);
  if (!target.symbol) return undefined;
  const own = attributesOnType(target).filter(isWanted);
  if (rest.some((arg) => truthOf(arg) === false) || (own.length > 0 && wanted)) return own;
  const bases = run.types
    .ancestryOf(target)
    .slice(1)
    .filter((base) => !isInterface(base));
  const isInherited = (written: Written): boolean =>
    !attributesOnType(attributeType(run, written)).some(({ annotation }) =>
      annotation.args.some(
        ({ value }) =>
          value.kind === 'assign' &&
          value.left.kind === 'name' &&
          value.left.name === 'Inherited' &&
          value.right.kind === 'bool' &&
          !value.right.value,
      ),
    );
  const inherited = bases.map((base) => attributesOnType(base).filter(isWanted).filter(isInherited));
  return [...own, ...(wanted ? (inherited.find(({ length }) => length > 0) ?? []) : inherited.flat())];
}

function query(call: Call, target: Value, rest: readonly Value[]): Value | undefined {
  const { run, name } = call;
  const found = attributesOf(call, target, rest);
  if (!found || name === 'IsDefined') return found && bool(found.length > 0);
  if (name === 'GetCustomAttribute') return found.length > 0 ? instantiate(run, found[0]) : NULL;
  return listOf(
    run,
    found.map((written) => instantiate(run, written)),
    run.types.library('[]', run.types.library('object')),
  );
}

/** The public fields or properties of one of the program's types. */
function membersOf(run: Run, type: TypeValue, kinds: RegExp): Instance[] | undefined {
  const describe = (name: string, attributes: readonly Written[], fields: Record<string, Value>): Instance => {
    const info = run.instance(run.types.library('MemberInfo'), [], {
      Name: text(name),
      DeclaringType: type,
      ...fields,
    });
    members.set(info, { owner: type, attributes });
    return info;
  };
  if (kindOf(type) === 'enum') {
    return enumEntriesOf(run, type)?.map(({ name, declared: { member, part } }) => {
      const annotations = codeOf(part.file).annotationsAt(member.span);
      return describe(
        name,
        annotations.map((annotation) => ({ annotation, part, owner: type })),
        { IsStatic: bool(true), IsLiteral: bool(true) },
      );
    });
  }
  const lineage = run.types.ancestryOf(type).filter((each) => each === type || !isInterface(each));
  if (lineage.some(({ symbol }) => !symbol || symbol.parts.some(({ parameters }) => parameters))) return undefined;
  const declaredIn = (owner: TypeValue): PlacedMember[] =>
    owner.symbol?.parts.flatMap((part) => codeOf(part.file).all(part, (header) => /\bpublic\b/.test(header))) ?? [];
  return lineage
    .flatMap((owner) => declaredIn(owner).map((placed) => ({ ...placed, owner })))
    .filter(({ member }) => kinds.test(member.kind))
    .map((found) => {
      const declared = typeOfMember(run, found) ?? NULL;
      return describe(found.member.name, attributesOnMember(found), {
        PropertyType: declared,
        FieldType: declared,
        CanWrite: bool(found.member.setter !== undefined),
      });
    });
}

export const ATTRIBUTES: Family = [
  ...models('type#,MemberInfo#', {
    'GetCustomAttribute GetCustomAttributes IsDefined': (call) => query(call, call.target, call.args),
  }),
  ...models('Attribute.,CustomAttributeExtensions.', {
    'GetCustomAttribute GetCustomAttributes IsDefined': (call) => query(call, call.args[0], call.args.slice(1)),
  }),
  ...modelsOn('type', {
    'GetField GetProperty GetMember GetFields GetProperties': (type, { run, name, args }) => {
      const all =
        type.symbol &&
        membersOf(
          run,
          type,
          name.includes('Field') ? /field/ : name.includes('Propert') ? /property/ : /field|property/,
        );
      if (
        !all ||
        args.some(
          (arg) =>
            arg.kind === 'unknown' ||
            (arg.kind === 'constant' && arg.names.some((flag) => /NonPublic|IgnoreCase|DeclaredOnly/.test(flag))),
        )
      )
        return undefined;
      if (name.endsWith('s')) return listOf(run, all);
      const named = all.filter(({ fields }) => stringOf(fields.get('Name')?.value) === stringOf(args[0]));
      return name === 'GetMember' ? listOf(run, named) : (named[0] ?? NULL);
    },
  }),
  ...models('MemberInfo#', {
    'GetValue GetRawConstantValue': ({ run, target, args: [holder = NULL] }) => {
      const [described, name] =
        target.kind === 'instance' ? [members.get(target), stringOf(target.fields.get('Name')?.value)] : [];
      if (!described || name === undefined) return undefined;
      return holder.kind === 'null' ? getStatic(run, described.owner, name) : run.language.get(run, holder, name);
    },
  }),
  ...models(
    'EnumMemberAttribute#,JsonPropertyNameAttribute#,JsonPropertyAttribute#,DescriptionAttribute#,JsonStringEnumMemberNameAttribute#',
    {
      'Value Name PropertyName Description': ({ target }) =>
        target.kind === 'instance' ? (target.args[0] ?? NULL) : undefined,
    },
  ),
];
