// Attributes, as reflection shows them.
import { jsonLibrariesMeant, isSharedAttribute } from '../../../symbols/jsonLibraries';
import { siteOf } from '../../../symbols/symbols';
import { dottedName, type TypePart, type AttributeSyntax } from '../../../syntax/syntax';
import type { Found } from '../../codebase';
import { listOf } from '../../values/collections';
import { applyInitializer, operandsOf } from '../../language/creation';
import { frameOf } from '../../state/frame';
import type { Run } from '../../run';
import { isInterface } from '../../values/types';
import { bool, NULL, truthOf, type Instance, type TypeValue, type Value } from '../../values/values';
import { models, modelsOf, type Call, type Family } from '../model';

/** An attribute where it is written. */
export interface Written {
  readonly attribute: AttributeSyntax;
  readonly part: TypePart;
  readonly owner: TypeValue;
}

interface Described {
  readonly owner: TypeValue;
  /** Undefined when it may inherit more from a member that it overrides. */
  readonly attributes: readonly Written[] | undefined;
}

/** What each MemberInfo stands for. */
export const members = new WeakMap<Instance, Described>();

export function attributesOnType(owner: TypeValue): Written[] {
  return (owner.symbol?.parts ?? []).flatMap((part) =>
    part.attributes.map((attribute) => ({ attribute, part, owner })),
  );
}

export function attributesOnMember({ member, part, owner }: Found): Written[] {
  return part && owner ? member.attributes.map((attribute) => ({ attribute, part, owner })) : [];
}

export function inFrameOf<Result>(run: Run, { part, owner }: Written, body: () => Result): Result {
  const frame = frameOf({ site: siteOf(part), owner, typeArguments: run.types.argumentsOf(owner), memberName: '' });
  return run.inFrame(frame, body);
}

export function attributeType(run: Run, written: Written): TypeValue {
  const { type, name } = written.attribute;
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
  const { args } = written.attribute;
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

/** A class that serves both JSON libraries has attributes of one name from each. */
function isOfClass(run: Run, written: Written, wanted: TypeValue): boolean {
  const type = attributeType(run, written);
  if (run.types.isAssignable(type, wanted) !== true) return false;
  const { type: name } = written.attribute;
  const { symbols } = run.codebase.binder;
  if (type.symbol || !isSharedAttribute(symbols, type.name.replace(/Attribute$/, ''))) return true;
  const meant = jsonLibrariesMeant(symbols, wanted.name, run.frame.site);
  return jsonLibrariesMeant(symbols, dottedName(name), siteOf(written.part)).some((each) => meant.includes(each));
}

/** .NET's own attributes whose AttributeUsage differs from the default. */
const NOT_INHERITED = /^(?:JsonDerivedType|JsonPolymorphic|DataContract|Serializable|Obsolete)Attribute$/;
const ALLOWS_MULTIPLE = /^Known(?:Sub)?Type\w*Attribute$/;

/** What the AttributeUsage of an attribute's own class says. At run time that of its base does not count. */
function usageOf(type: TypeValue, name: 'Inherited' | 'AllowMultiple'): boolean {
  const usage = attributesOnType(type).find(({ attribute }) => attribute.name === 'AttributeUsage');
  for (const { value } of usage?.attribute.args ?? [])
    if (
      value.kind === 'assign' &&
      value.left.kind === 'name' &&
      value.left.name === name &&
      value.right.kind === 'bool'
    )
      return value.right.value;
  return name === 'Inherited' ? !NOT_INHERITED.test(type.name) : ALLOWS_MULTIPLE.test(type.name);
}

/** Undefined when the target is not the program's. */
function attributesOf({ run, typeArgs, given }: Call, target: Value): Written[] | undefined {
  const wanted = typeArgs[0] ?? given.attributeType;
  const isWanted = (written: Written): boolean => wanted?.kind !== 'type' || isOfClass(run, written, wanted);
  if (target.kind !== 'type')
    return (target.kind === 'instance' ? members.get(target) : undefined)?.attributes?.filter(isWanted);
  // A library cannot use an attribute of the program's.
  if (!target.symbol) return wanted?.kind === 'type' && wanted.symbol && target.name !== '?' ? [] : undefined;
  const found = attributesOnType(target).filter(isWanted);
  const isPassedOn = (written: Written): boolean => {
    const type = attributeType(run, written);
    return (
      usageOf(type, 'Inherited') &&
      (usageOf(type, 'AllowMultiple') || !found.some((each) => attributeType(run, each) === type))
    );
  };
  for (const base of truthOf(given.inherit) === false ? [] : run.types.ancestryOf(target).slice(1))
    if (!isInterface(base)) found.push(...attributesOnType(base).filter(isWanted).filter(isPassedOn));
  return found;
}

function query(call: Call): Value | undefined {
  const { run, name } = call;
  const found = attributesOf(call, call.given.element ?? call.target);
  if (!found || name === 'IsDefined') return found && bool(found.length > 0);
  if (name === 'GetCustomAttribute')
    return found.length > 1
      ? run.fail('AmbiguousMatchException')
      : found.length > 0
        ? instantiate(run, found[0])
        : NULL;
  return listOf(
    run,
    found.map((written) => instantiate(run, written)),
    run.types.library('[]', run.types.library('object')),
  );
}

export const ATTRIBUTES: Family = [
  ...models('type#,MemberInfo#', {
    'GetCustomAttribute GetCustomAttributes IsDefined(inherit? | attributeType, inherit?)': query,
  }),
  ...models('Attribute.,CustomAttributeExtensions.', {
    'GetCustomAttribute GetCustomAttributes IsDefined(element, inherit? | element, attributeType, inherit?)': query,
  }),
  ...modelsOf('KnownTypeAttribute JsonDerivedTypeAttribute JsonConverterAttribute KnownSubTypeAttribute', {
    'Type DerivedType ConverterType SubType': ({ args }) => (args[0]?.kind === 'string' ? NULL : args[0]),
    'TypeDiscriminator AssociatedValue': ({ args }) => args[1] ?? NULL,
  }),
  ...modelsOf(
    'EnumMemberAttribute JsonPropertyNameAttribute JsonPropertyAttribute DescriptionAttribute JsonStringEnumMemberNameAttribute',
    { 'Value Name PropertyName Description': ({ args }) => args[0] ?? NULL },
  ),
];
