// Finds what a call means: a method of the program, a model of the library, an extension, or nothing that we know.
import { cached, memoized } from '../../../model/groups';
import { nestingOf } from '../../symbols/symbols';
import type { TypePart } from '../../syntax/syntax';
import type { Found } from '../codebase';
import { scramble } from '../values/collections';
import { abandon, escape, RECEIVER, isKnownRead } from './escapes';
import { extensionsFor } from './extensions';
import { get, read, withReceiver } from '../language/fields';
import { isTypeFor } from '../library/json/kinds';
import { modelKeys, staticKeys } from '../library/keys';
import { pickOverload } from './overloads';
import { callMember } from './routines';
import type { Run } from '../run';
import { NULL, text, type Name, type Operand, type TypeValue, type Value } from '../values/values';

/** Calls that change nothing that we follow, and do not throw. */
const HARMLESS =
  /^(?:Console|Debug|Trace|Log|Logger|Contract|GC|Assert)\.|(?:^|\.)(?:Log\w*|Dispose\w*|Close|Flush|Information|Warn(?:ing)?|Info|Verbose|WriteLine|MarkupLine|MakeReadOnly)$/;
const HOLDS_EXTENSIONS =
  /^(?:Enumerable|Immutable\w+|(?:Memory|Collection|Introspection|CustomAttribute|Type)?Extensions)$/;
const VIRTUAL: ReadonlySet<string> = new Set(['virtual', 'abstract', 'override']);
const scopesOf = memoized<TypeValue, Map<TypePart, TypeValue[]>>(() => new Map());

export function call(
  run: Run,
  target: Value,
  name: string,
  args: readonly Operand[],
  typeArgs: readonly TypeValue[] = [],
  declared?: Operand['declared'],
): Value {
  if (target.kind === 'callable' && name === 'Invoke') return target.call(run, args, typeArgs);
  if (target.kind === 'type' && name.startsWith('static '))
    return (
      callAmong(run, run.codebase.find(target, name.slice(7)), undefined, args, typeArgs) ??
      unseen(run, name.slice(7), args)
    );
  const extension = (): Value | undefined =>
    callAmong(run, extensionsFor(run, name), undefined, [{ value: target, declared }, ...args], typeArgs);
  const result =
    (target.kind === 'null' ? extension() : undefined) ??
    (target.kind === 'null' && args.length > 0
      ? run.language.model(run, [`null#${name}`], target, args, typeArgs)
      : undefined) ??
    (target.kind === 'unknown' &&
    !target.options &&
    target.type?.symbol &&
    !run.codebase.find(target.type, name)?.length
      ? undefined
      : withReceiver(run, target, name, (receiver) => call(run, receiver, name, args, typeArgs, declared))) ??
    (target.kind === 'instance' && target.type.symbol
      ? callAmong(run, membersThrough(run, target.type, name, declared?.()), target, args, typeArgs)
      : undefined) ??
    extensionOnJson(run, target, name, args, typeArgs) ??
    callLibrary(run, target, name, args, typeArgs) ??
    extension() ??
    onRoute(run, target, name, args, typeArgs) ??
    (target.kind === 'unknown' && typeArgs.length > 0
      ? run.language.model(run, ['package#call'], text(name), args, typeArgs)
      : undefined);
  if (result) return result;
  const why = run.unknown(
    `\`${name}\` ${target.kind === 'instance' || target.kind === 'unknown' ? 'is from a library' : 'is not supported'}`,
    [target],
  );
  if (target.kind === 'collection' && !isKnownRead(run.codebase, name)) scramble(run, target, why);
  const isOwn = target.kind === 'unknown' && target.type?.symbol && run.codebase.find(target.type, name)?.length !== 0;
  const receiver = target.kind === 'collection' ? [] : [{ value: target, name: RECEIVER }];
  return HARMLESS.test(name) && !isOwn
    ? why
    : escape(run, why, [...receiver, ...args], declaredReturn(run, target, name));
}

/** A call sees what the receiver's static type has, and the overrides of that. */
function membersThrough(
  { codebase }: Run,
  type: TypeValue,
  name: string,
  declared: TypeValue | undefined,
): readonly Found[] | null {
  const all = codebase.find(type, name);
  const seen =
    declared?.symbol &&
    declared !== type &&
    codebase.types.isAssignable(type, declared) &&
    codebase.find(declared, name);
  if (!all || !seen) return all;
  // A member that the static type lacks may implement a package's interface.
  if (seen.length === 0) return codebase.extensionsNamed(name)?.length !== 0 ? seen : all;
  const isVisible = ({ member }: Found): boolean =>
    member.modifiers.includes('override') || seen.some((each) => each.member === member);
  return seen[0].part?.kind === 'interface' ? all : all.filter(isVisible);
}

/** The program's own extension comes after the methods of a tree or reader, and before those for any sequence. */
function extensionOnJson(
  run: Run,
  target: Value,
  name: string,
  args: readonly Operand[],
  typeArgs: readonly TypeValue[],
): Value | undefined {
  if (target.kind !== 'json' && target.kind !== 'reader') return undefined;
  const extensions = extensionsFor(run, name)?.filter(({ member }) => {
    const declared = member.code?.parameters[0].type;
    const type = declared?.kind === 'nullable' ? declared.inner : declared;
    return type?.kind === 'name' && isTypeFor(target, type.parts[type.parts.length - 1].name);
  });
  if (extensions?.length === 0) return undefined;
  return (
    run.language.model(run, [`${target.kind}#${name}`], target, args, typeArgs) ??
    callAmong(run, extensions ?? null, undefined, [{ value: target }, ...args], typeArgs)
  );
}

function callLibrary(
  run: Run,
  target: Value,
  name: string,
  args: readonly Operand[],
  typeArgs: readonly TypeValue[],
): Value | undefined {
  const inner = target.kind === 'instance' && target.collection;
  return (
    (inner ? callLibrary(run, inner, name, args, typeArgs) : undefined) ??
    run.language.model(run, modelKeys(run, target, name), target, args, typeArgs)
  );
}

function declaredReturn(run: Run, target: Value, name: string): TypeValue | undefined {
  const found =
    target.kind === 'unknown' && target.type?.symbol ? run.codebase.find(target.type, name)?.[0] : undefined;
  const code = found?.member.code;
  if (!found || !code?.returns || code.typeParameters.length > 0) return undefined;
  const { site, typeArguments } = run.frameFor(found);
  return run.types.resolve(code.returns, site, typeArguments);
}

/** While looking for loads, a receiver that cannot be told is taken for the one class on the route that has the method. */
function onRoute(
  run: Run,
  target: Value,
  name: string,
  args: readonly Operand[],
  typeArgs: readonly TypeValue[],
): Value | undefined {
  if (target.kind !== 'unknown' || !run.route?.named.has(name) || target.document) return undefined;
  const { type } = target;
  const candidates = (run.route.named.get(name) ?? [])
    .map((placed) => run.codebase.placed(placed))
    .filter(
      ({ member, owner }) =>
        !member.modifiers.includes('static') &&
        owner?.symbol &&
        (type && type.name !== '?'
          ? run.types.ancestryOf(owner).some(({ symbol }) => symbol && symbol === type.symbol)
          : !target.isOfPackage && run.codebase.filesLeadingTo(owner.symbol).includes(run.frame.site.file)),
    );
  const owners = new Set(candidates.map(({ owner }) => owner));
  const [owner] = owners;
  return owner && owners.size === 1 ? call(run, run.world.opaque(owner), name, args, typeArgs) : undefined;
}

/** Undefined when none of the members takes the arguments. */
function callAmong(
  run: Run,
  members: readonly Found[] | null,
  self: Value | undefined,
  args: readonly Operand[],
  typeArgs: readonly TypeValue[],
): Value | undefined {
  if (!members) return abandon(run, run.unknown('a method that it calls does not parse'), self, args);
  if (members.length === 0) return undefined;
  const first = members[0];
  if (first.member.kind !== 'method' && first.member.name !== 'this')
    return call(run, read(run, first, self?.kind === 'instance' ? self : undefined), 'Invoke', args);
  const found = pickOverload(run, members, args, typeArgs.length);
  if (found === null)
    return abandon(run, run.unknown(`which overload of \`${first.member.name}\` is meant is unknown`), self, args);
  return found && callMember(run, found, self, args, typeArgs);
}

/** The types whose members code can name without a dot, innermost first. */
export function typesInScope(run: Run): readonly TypeValue[] {
  const { site, owner } = run.frame;
  if (!owner || !site.part || owner.open || owner.symbol?.key.includes('`') !== owner.args.length > 0)
    return findTypesInScope(run);
  const known = scopesOf(owner);
  return known.get(site.part) ?? cached(known, site.part, () => findTypesInScope(run));
}

function findTypesInScope(run: Run): TypeValue[] {
  const { site, owner, typeArguments } = run.frame;
  const { binder } = run.codebase;
  const outer = (site.part ? nestingOf(site.part).slice(0, -1).reverse() : []).map((part) =>
    run.types.of(
      binder.symbols.of(part),
      nestingOf(part).flatMap(({ typeParameters }) => typeParameters.flatMap((name) => typeArguments.get(name) ?? [])),
    ),
  );
  const imported = binder.symbols.usingsAround(site).filter(({ isStatic }) => isStatic);
  return [
    ...(owner ? [owner] : []),
    ...outer,
    ...imported.map(({ target }) => run.types.resolve(target, { ...site, part: undefined }, new Map())),
  ];
}

/** The members that a bare name means, with the instance that they are taken from. */
export function membersInScope(run: Run, name: string): { members: readonly Found[] | null; self?: Value } | undefined {
  const { owner, self } = run.frame;
  for (const type of typesInScope(run)) {
    const members = type.symbol ? run.codebase.find(type, name) : [];
    if (members?.length === 0) continue;
    if (type !== owner) return { members, self: undefined };
    const isOverridable = self?.kind === 'instance' && self.type !== type && members?.some(isVirtual);
    return { members: isOverridable ? run.codebase.find(self.type, name) : members, self };
  }
  return undefined;
}

function isVirtual({ member, part }: Found): boolean {
  return part?.kind === 'interface' || member.modifiers.some((each) => VIRTUAL.has(each));
}

export function callByName(run: Run, name: string, args: readonly Operand[], typeArgs: readonly TypeValue[]): Value {
  const variable = run.lookUp(name);
  if (variable) return call(run, variable.get(run), 'Invoke', args, typeArgs);
  const { self } = run.frame;
  const scoped = membersInScope(run, name);
  const imported = (): string[] =>
    typesInScope(run)
      .filter(({ symbol }) => !symbol)
      .map((type) => `${type.name}.${name}`);
  return (
    (scoped && callAmong(run, scoped.members, scoped.self, args, typeArgs)) ??
    (self && callLibrary(run, self, name, args, typeArgs)) ??
    run.language.model(run, [...imported(), `object.${name}`], NULL, args, typeArgs) ??
    unseen(run, name, args)
  );
}

export function callOnName(
  run: Run,
  target: Name,
  name: string,
  args: readonly Operand[],
  typeArgs: readonly TypeValue[],
): Value {
  const { type, parts } = target;
  const holder = parts[parts.length - 1].name;
  const owner = type ?? run.types.library(holder);
  const written = `${holder}.${name}`;
  const result =
    (type?.symbol && callAmong(run, run.codebase.find(type, name), undefined, args, typeArgs)) ??
    run.language.model(run, type ? staticKeys(run, type, name) : [`${owner.name}.${name}`], owner, args, typeArgs);
  if (result || type?.symbol || HARMLESS.test(written)) return result ?? unseen(run, written, args);
  if (HOLDS_EXTENSIONS.test(holder) && args.length > 0) return call(run, args[0].value, name, args.slice(1), typeArgs);
  // The name may be that of a value in a package, such as an inherited member.
  return call(run, { ...run.unknown(`\`${written}\` is from a library`), isOfPackage: true }, name, args, typeArgs);
}

export function callOnBase(
  run: Run,
  name: string,
  args: readonly Operand[] | undefined,
  typeArgs: readonly TypeValue[],
): Value {
  const { owner, self = NULL } = run.frame;
  const base = owner && run.types.baseClassOf(owner);
  const members = base?.symbol ? run.codebase.find(base, name) : [];
  if (!args)
    return members?.[0] && self.kind === 'instance'
      ? read(run, members[0], self)
      : members?.length === 0
        ? (callLibrary(run, self, name, [], []) ?? unseen(run, name, []))
        : get(run, self, name);
  return (
    callAmong(run, members, self, args, typeArgs) ??
    callLibrary(run, self, name, args, typeArgs) ??
    unseen(run, `base.${name}`, args)
  );
}

function unseen(run: Run, name: string, args: readonly Operand[]): Value {
  const why = run.unknown(`\`${name}\` is from a library`);
  const lambdas = args.filter(({ value }) => value.kind === 'callable');
  return !HARMLESS.test(name) ? escape(run, why, args) : lambdas.length > 0 ? escape(run, why, lambdas) : why;
}
