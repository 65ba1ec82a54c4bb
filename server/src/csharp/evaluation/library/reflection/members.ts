// The fields, properties and constructors of the program's types, as reflection shows and calls them.
import { codeOf } from '../../../syntax/code/fileCode';
import type { TypePart } from '../../../syntax/syntax';
import type { Found } from '../../codebase';
import { listOf, valuesOf } from '../../values/collections';
import { enumEntriesOf } from '../../values/enums';
import { getStatic, typeOfMember } from '../../language/fields';
import { operands, type Run } from '../../run';
import { isAbstract, isInterface, kindOf } from '../../values/types';
import { bool, NULL, stringOf, text, type Instance, type TypeValue, type Value } from '../../values/values';
import { attributesOnMember, members, type Written } from './attributes';
import { modelsOf, modelsOn, type Call, type Family } from '../model';

const USUAL_FLAGS = ['Public', 'Instance', 'Static'];

function describe(
  run: Run,
  owner: TypeValue,
  name: string,
  attributes: readonly Written[] | undefined,
  fields: Record<string, Value>,
): Instance {
  const info = run.instance(run.types.library('MemberInfo'), [], { Name: text(name), DeclaringType: owner, ...fields });
  members.set(info, { owner, attributes });
  return info;
}

export function flagsIn({ given: { bindingAttr } }: Call): readonly string[] {
  return bindingAttr?.kind === 'constant' ? bindingAttr.names : USUAL_FLAGS;
}

export function isSelected(
  { member: { modifiers }, part, owner }: Found,
  type: TypeValue,
  flags: readonly string[],
): boolean {
  const isStatic = modifiers.includes('static') || modifiers.includes('const');
  const isPublic = modifiers.includes('public') || part?.kind === 'interface';
  const isInherited =
    !flags.includes('DeclaredOnly') &&
    (isPublic || modifiers.includes('protected') || modifiers.includes('internal')) &&
    (!isStatic || flags.includes('FlattenHierarchy'));
  const isOfKind =
    flags.includes(isStatic ? 'Static' : 'Instance') && flags.includes(isPublic ? 'Public' : 'NonPublic');
  return isOfKind && (owner === type || isInherited);
}

/** An enum's one instance field holds its number. */
function fieldsOfEnum(run: Run, type: TypeValue, flags: readonly string[]): Instance[] | undefined {
  const field = (name: string, attributes: Written[], isStatic: boolean): Instance =>
    describe(run, type, name, attributes, {
      IsStatic: bool(isStatic),
      IsLiteral: bool(isStatic),
      IsSpecialName: bool(!isStatic),
    });
  const named = enumEntriesOf(run, type)?.map(({ name, declared: { member, part } }) => {
    const attributes = member.attributes.map((attribute) => ({ attribute, part, owner: type }));
    return field(name, attributes, true);
  });
  return (
    named && [
      ...(flags.includes('Instance') ? [field('value__', [], false)] : []),
      ...(flags.includes('Static') ? named : []),
    ]
  );
}

/** Undefined where some would be missed: those of a package's base, and the fields behind properties. */
function dataMembersOf(run: Run, type: TypeValue, kinds: RegExp, flags: readonly string[]): Instance[] | undefined {
  if (kindOf(type) === 'enum')
    return kinds.test('field') && flags.includes('Public') ? fieldsOfEnum(run, type, flags) : [];
  const lineage = flags.includes('DeclaredOnly')
    ? [type]
    : run.types.ancestryOf(type).filter((each) => each === type || !isInterface(each));
  const hasHiddenFields = kinds.test('field') && flags.includes('NonPublic') && flags.includes('Instance');
  if (hasHiddenFields || lineage.some(({ symbol }) => !symbol)) return undefined;
  const declaredIn = (owner: TypeValue, part: TypePart): Found[] => {
    const positional = (part.isRecord ? (part.parameters ?? []) : [])
      .flatMap(({ name }) => run.codebase.find(owner, name)?.slice(0, 1) ?? [])
      .filter(({ member }) => member.modifiers.includes('primary'))
      .map((found): Found => ({ ...found, member: { ...found.member, kind: 'property' } }));
    return [
      ...positional,
      ...codeOf(part.file)
        .all(part)
        .map((placed) => ({ ...placed, owner })),
    ];
  };
  const seen = new Set<string>();
  return lineage
    .flatMap((owner) => owner.symbol?.parts.flatMap((part) => declaredIn(owner, part)) ?? [])
    .filter((found) => kinds.test(found.member.kind) && isSelected(found, type, flags))
    .filter(({ member }) => !seen.has(member.name) && seen.add(member.name))
    .map((found) => {
      const { name, modifiers, setter, code } = found.member;
      const declared = typeOfMember(run, found) ?? NULL;
      const overridden = modifiers.includes('override')
        ? run.codebase.find(run.types.baseClassOf(found.owner ?? type) ?? type, name)
        : [];
      const inheritsNone = overridden?.every(({ member }) => member.attributes.length === 0);
      return describe(run, type, name, inheritsNone ? attributesOnMember(found) : undefined, {
        DeclaringType: found.owner ?? type,
        PropertyType: declared,
        FieldType: declared,
        CanRead: bool(!setter?.body || code?.body !== undefined),
        CanWrite: bool(setter !== undefined || modifiers.includes('primary')),
        IsLiteral: bool(modifiers.includes('const')),
        IsInitOnly: bool(modifiers.includes('readonly')),
        IsStatic: bool(modifiers.includes('static') || modifiers.includes('const')),
      });
    });
}

function getDataMembers(type: TypeValue, call: Call): Value | undefined {
  const { run, name, args } = call;
  const flags = flagsIn(call);
  const kinds = name.includes('Field') ? /field/ : name.includes('Propert') ? /property/ : /field|property/;
  const all =
    type.symbol && (name.endsWith('s') || args[0].kind === 'string') && dataMembersOf(run, type, kinds, flags);
  if (!all) return undefined;
  run.charge(all.length);
  if (name.endsWith('s')) return listOf(run, all);
  const fold = (value: Value | undefined): string | undefined =>
    flags.includes('IgnoreCase') ? stringOf(value)?.toLowerCase() : stringOf(value);
  const named = all.filter(({ fields }) => fold(fields.get('Name')?.value) === fold(args[0]));
  return name === 'GetMember' ? listOf(run, named) : (named[0] ?? NULL);
}

/** The overload is picked when it is called. A parameter of another type than is asked for may still take it. */
function getConstructor(type: TypeValue, call: Call): Value | undefined {
  const { run, given } = call;
  const types = given.types && valuesOf(run, given.types);
  const own =
    type.symbol &&
    run.codebase.declared(type.symbol, '.ctor')?.filter(({ member }) => !member.modifiers.includes('static'));
  if (!own || !types || kindOf(type) !== 'class') return undefined;
  const info = run.instance(run.types.library('ConstructorInfo'), [type]);
  if (own.length === 0) return types.length > 0 || isAbstract(type) ? NULL : info;
  const fitting = own
    .map((placed) => ({ ...placed, owner: type }))
    .filter((found) => found.member.code?.parameters.length === types.length && isSelected(found, type, flagsIn(call)));
  const isExact = (found: Found): boolean => {
    const { site, typeArguments } = run.frameFor(found);
    return !found.member.code?.parameters.some(
      (each, at) => !each.type || run.types.resolve(each.type, site, typeArguments) !== types[at],
    );
  };
  return fitting.length === 0 ? NULL : fitting.some(isExact) ? info : undefined;
}

export const MEMBERS: Family = [
  ...modelsOn('type', {
    'GetField GetProperty GetMember GetRuntimeField GetRuntimeProperty(name, bindingAttr?)': getDataMembers,
    'GetFields GetProperties(bindingAttr?)': getDataMembers,
    // For any other type these also list what is not public, and methods.
    'DeclaredMembers DeclaredFields GetMembers GetRuntimeFields GetDeclaredField(bindingAttr? | name)': (type, call) =>
      kindOf(type) === 'enum' ? getDataMembers(type, call) : undefined,
    'GetConstructor(types | bindingAttr, types | bindingAttr, binder, types, modifiers)': getConstructor,
  }),
  ...modelsOf('MemberInfo', {
    'GetValue GetRawConstantValue SetValue(obj?, value/index?, index?)': (info, { run, name: action, args }) => {
      const [holder = NULL, value] = args;
      const [described, name] = [members.get(info), stringOf(info.fields.get('Name')?.value)];
      if (!described || name === undefined) return undefined;
      if (action === 'SetValue')
        return value && holder.kind === 'instance' ? (run.language.set(run, holder, name, value), NULL) : undefined;
      return holder.kind === 'null' ? getStatic(run, described.owner, name) : run.language.get(run, holder, name);
    },
  }),
  ...modelsOf('ConstructorInfo', {
    'Invoke(parameters)': ({ args: [type] }, { run, args: [list] }) => {
      const values = list.kind === 'null' ? [] : list.kind === 'collection' ? valuesOf(run, list) : undefined;
      return values && type?.kind === 'type' ? run.language.construct(run, type, operands(values)) : undefined;
    },
  }),
];
