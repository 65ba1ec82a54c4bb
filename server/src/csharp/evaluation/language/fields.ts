// Reads and writes the fields and properties of objects and of classes.
import { cached, memoized } from '../../../model/groups';
import type { TypeSymbol } from '../../symbols/symbols';
import type { Found } from '../codebase';
import { collection, contentsOf, shapeOf } from '../values/collections';
import { defaultOf } from './conversions';
import { enumEntriesOf } from '../values/enums';
import { modelKeys } from '../library/keys';
import { Stopped, Thrown } from '../notes';
import { callMember } from '../calls/routines';
import { operands, Run } from '../run';
import type { Frame } from '../state/frame';
import { isInTests } from '../state/scans';
import { isOfSettings } from '../state/worth';
import { isAbstract, NO_TYPE_ARGUMENTS } from '../values/types';
import { either, retyped } from '../values/unknowns';
import { isScalar, NULL, text, type Cell, type Instance, type TypeValue, type Value } from '../values/values';
import { MOST } from '../limits';

const TOKEN_MEMBERS =
  /^(?:Path|Next|Previous|Parent|Root|Name|Key|Keys|Count|Line\w+|IsReadOnly|Value|Result|[A-Z]\w*Async)$/;

/** Follows each value that an unknown may be, and takes one of the program's classes for any instance of it. */
export function withReceiver(
  run: Run,
  target: Value,
  name: string,
  use: (receiver: Value) => Value,
): Value | undefined {
  if (target.kind === 'null')
    return run.language.model(run, [`null#${name}`], target, []) ?? run.fail('NullReferenceException');
  if (target.kind !== 'unknown') return undefined;
  const options = target.options?.filter(
    ({ kind }) => kind !== 'null' || /^(?:HasValue|GetValueOrDefault|ToString)$/.test(name),
  );
  if (options && options.length <= MOST.receivers) {
    if (options.length !== target.options?.length) run.state.risk(target);
    const typed = options.map((option) =>
      option.kind === 'unknown' ? retyped(option, option.type ? undefined : target.type) : option,
    );
    return typed.length === 1
      ? use(typed[0])
      : run.state.choose(
          target,
          typed.map((option) => () => use(option)),
        );
  }
  const type = target.type && implementationOf(run, target.type, name);
  if (!type || target.document || target.from !== undefined) return undefined;
  const result = use(run.world.opaque(type));
  return result.kind === 'unknown' && target.isInput ? { ...result, isInput: true } : result;
}

/** An interface with one implementation is taken to be that one. The tests' own give way to the real class. */
function implementationOf(run: Run, type: TypeValue, name: string): TypeValue | undefined {
  if (!type.symbol || type.symbol.parts[0].kind === 'enum') return undefined;
  if (!isAbstract(type)) return type;
  const found = run.codebase.find(type, name)?.at(0);
  if (found?.member.code?.body && !found.member.modifiers.includes('virtual')) return type;
  const { symbol } = type;
  return cached(implementationsOf(type), name, () => soleImplementation(run, type, symbol, name)) ?? undefined;
}

const implementationsOf = memoized<TypeValue, Map<string, TypeValue | null>>(() => new Map());

function soleImplementation(run: Run, type: TypeValue, base: TypeSymbol, name: string): TypeValue | null {
  const all = run.types.descendantsOf(base).filter(({ parts }) => parts[0].kind !== 'interface');
  const isForTests = all.every(({ parts }) => isInTests(run.codebase, parts[0].file));
  const declaring = all.filter(
    (symbol) =>
      run.codebase.declared(symbol, name)?.length !== 0 &&
      (isForTests || !isInTests(run.codebase, symbol.parts[0].file)),
  );
  if (declaring.length !== 1) return null;
  return run.types.of(declaring[0], declaring[0].parts[0].typeParameters.length === type.args.length ? type.args : []);
}

export function get(run: Run, target: Value, name: string): Value {
  const followed = withReceiver(run, target, name, (receiver) => get(run, receiver, name));
  if (followed) return followed;
  if (target.kind === 'tuple') {
    const value =
      target.values[
        target.names.includes(name) ? target.names.indexOf(name) : Number(/^Item(\d)$/.exec(name)?.[1]) - 1
      ];
    if (value) return value;
  }
  const type = target.kind === 'instance' || target.kind === 'unknown' ? target.type : undefined;
  const members = type?.symbol ? run.codebase.find(type, name) : [];
  if (!members) return run.risky(`\`${name}\` does not parse`);
  const found = members.at(0);
  if (found && target.kind === 'instance') return read(run, found, target);
  if (target.kind === 'instance' && target.collection && !target.fields.has(name))
    return get(run, target.collection, name);
  const stored = target.kind === 'instance' ? target.fields.get(name)?.value : undefined;
  const result = stored ?? (found ? undefined : run.language.model(run, modelKeys(run, target, name), target, []));
  if (result) return result;
  const mayBeExtended = !found && (target.kind !== 'unknown' || type !== undefined);
  if (mayBeExtended && run.codebase.extensionsNamed(name)?.some(({ member }) => member.modifiers.includes('getter')))
    return run.language.call(run, target, name, []);
  // Through `dynamic`, a JObject's keys are its members.
  if (target.kind === 'json' && target.flavour === 'token' && !TOKEN_MEMBERS.test(name))
    return run.language.call(run, target, 'this', operands([text(name)]));
  if (target.kind === 'json') run.probe?.escaped.add(target.node);
  return run.risky(`\`${name}\` is from a library`, [target], found && typeOfMember(run, found));
}

export function typeOfMember({ types, codebase }: Run, found: Found): TypeValue | undefined {
  const { member, owner } = found;
  if (!member.type || member.kind === 'method') return undefined;
  return types.resolve(member.type, codebase.siteOf(found), owner ? types.argumentsOf(owner) : NO_TYPE_ARGUMENTS);
}

export function getStatic(run: Run, type: TypeValue, name: string): Value | undefined {
  const entry = enumEntriesOf(run, type)?.find((each) => each.name === name);
  if (entry) return { ...entry.value, place: run.place };
  const members = run.codebase.find(type, name);
  return members === null ? run.risky(`\`${name}\` does not parse`) : members[0] && read(run, members[0], undefined);
}

export function read(run: Run, found: Found, self: Instance | undefined): Value {
  const { member } = found;
  if (member.kind === 'method') {
    const owner = self ?? found.owner;
    return {
      kind: 'callable',
      id: `${found.file.uri}@${member.start}`,
      arity: member.code?.parameters.length ?? 0,
      call: (other, args, typeArgs) =>
        run.language.call(other as Run, owner ?? NULL, self ? member.name : `static ${member.name}`, args, typeArgs),
    };
  }
  const fromJson =
    self?.source && !self.fields.has(member.name)
      ? run.language.model(run, ['source#member'], self, operands([{ kind: 'string', value: member.name }]))
      : undefined;
  if (fromJson) return fromJson;
  if (member.code?.body || member.modifiers.includes('abstract') || member.modifiers.includes('partial'))
    return callMember(run, found, self, []);
  const cell = cellOf(run, found, self);
  const value = cell?.value;
  if (!value)
    return run.unknown(`what \`${member.name}\` holds depends on how the program runs`, [], typeOfMember(run, found));
  if (self?.cutShort && !self.isOpaque && mayBeUnfinished(run, found, self, value)) {
    const why = run.unknown('', [self.cutShort], typeOfMember(run, found));
    return value.kind === 'null' || value.kind === 'collection' ? why : either([value, why], why);
  }
  // Null is how a field starts that reflection, or code out of sight, fills.
  if (value.kind === 'null' && cell?.isUnfilled) {
    const why = run.unknown(`nothing is seen to set \`${member.name}\``, [], typeOfMember(run, found));
    return either([value, why], why);
  }
  // An arm that names a constant is of more interest than the constant's declaration.
  return member.modifiers.includes('const') && isScalar(value) ? { ...value, place: run.place } : value;
}

/** Whether the code that was given up might still have set a member, or changed what it holds. */
function mayBeUnfinished(run: Run, found: Found, self: Instance, value: Value): boolean {
  const { initial, modifiers } = found.member;
  if (modifiers.includes('static') || modifiers.includes('const') || value.kind === 'unknown') return false;
  if (!initial && (value.kind === 'null' || value.kind === 'collection')) return true;
  // A text or an object of the program's that a constructor has stored is seldom stored twice.
  const isStored =
    !initial && (value.kind === 'string' || (value.kind === 'instance' && value.type.symbol !== undefined));
  const changes = isStored ? undefined : run.world.shared.writers.of(found, typeOfMember(run, found), run.isThorough);
  return Boolean(changes?.doubt ?? changes?.writers.some(({ member }) => self.isHalfBuilt || member.name !== '.ctor'));
}

export function cellOf(run: Run, found: Found, self: Instance | undefined): Cell | undefined {
  const { member } = found;
  const isStatic = member.modifiers.includes('static') || member.modifiers.includes('const');
  if (isStatic || self?.isOpaque) return run.world.shared.cell(run, found, isStatic ? undefined : self);
  if (!self) return undefined;
  let cell = self.fields.get(member.name);
  if (!cell)
    self.fields.set(
      member.name,
      (cell = { value: initialValue(run, found, self, run.isThorough), owner: self.owner, birth: self.birth }),
    );
  const { value } = cell;
  if (!self.owner.isShared || self.owner === run.state) return cell;
  if (value.kind !== 'collection')
    return !isOfSettings(run, typeOfMember(run, found)) || run.world.shared.fill(run, found, cell) ? cell : undefined;
  // A table that has not been filled is unknown, not empty.
  return run.world.shared.fill(run, found, cell) || run.keepsAll || contentsOf(value).length > 0 ? cell : undefined;
}

/** Worked out on first use, apart from the run that asks, so that taking a branch back leaves it as it is. */
export function initialValue(run: Run, found: Found, self: Instance | undefined, isThorough: boolean): Value {
  const { initial } = found.member;
  const type = typeOfMember(run, found);
  if (!initial && !type?.symbol) return defaultOf(run, type);
  const isShared = self?.owner.isShared ?? true;
  const inner = new Run(run.world, isShared ? 'registering' : run.purpose, isShared).within(
    run,
    found.member,
    isThorough,
  );
  const { steps } = inner;
  const value = apart(inner, run.frameFor(found, self), type, `the initializer of \`${found.member.name}\``, () => {
    if (inner.nesting > MOST.initializers) inner.stop('its initializers lead back to one another');
    return initial ? inner.language.convert(inner, inner.evaluate(initial, type), type) : defaultOf(inner, type);
  });
  if (!isShared) run.steps -= steps - inner.steps;
  return value;
}

/** The same for a long-lived value that no member's initializer makes. */
export function workedOutApart(run: Run, type: TypeValue, make: (inner: Run) => Value): Value {
  const inner = new Run(run.world, 'registering', true).within(run, run.span, true);
  return apart(inner, { ...run.frame, caller: undefined }, type, `making the ${type.name}`, make);
}

function apart(
  inner: Run,
  frame: Frame,
  type: TypeValue | undefined,
  what: string,
  make: (inner: Run) => Value,
): Value {
  try {
    return make(Object.assign(inner, { depth: 1, frame }));
  } catch (error) {
    if (error instanceof Stopped) return retyped(error.why, type);
    if (error instanceof Thrown) return inner.unknown(`${what} throws`, [], type);
    throw error;
  }
}

export function write(run: Run, found: Found, self: Instance | undefined, value: Value): void {
  const { setter } = found.member;
  if (setter?.body) return void callMember(run, found, self, operands([value]), [], setter);
  const converted = run.language.convert(run, value, typeOfMember(run, found));
  const cell = cellOf(run, found, self);
  if (!cell) return;
  // Static state is all that the program may put there, in any order, so a value that it has had stays possible.
  const isKept =
    run.keepsAll &&
    (!self || self.isOpaque) &&
    cell.value.kind !== 'null' &&
    !(converted.kind === 'collection' && cell.value.kind === 'collection');
  const kept = (): Value =>
    converted.kind === 'null'
      ? cell.value
      : either([cell.value, converted], run.unknown(`the program sets \`${found.member.name}\` in several places`));
  run.state.write(cell, isKept && !found.member.modifiers.includes('readonly') ? kept() : converted);
}

export function set(run: Run, target: Value, name: string, value: Value): void {
  if (withReceiver(run, target, name, (receiver) => (set(run, receiver, name, value), NULL))) return;
  if (value.kind === 'json' && target.kind !== 'instance') run.probe?.escaped.add(value.node);
  if (target.kind === 'json') return void run.language.model(run, ['json#this='], target, []);
  if (target.kind === 'tuple' && run.purpose === 'reading') run.stop('a change to a tuple is not followed');
  if (target.kind !== 'instance') return;
  const [found] = (target.type.symbol && run.codebase.find(target.type, name)) || [];
  if (found) return write(run, found, target, value);
  const converted = run.language.convert(run, value, undefined);
  run.state.write(libraryField(target, name, NULL), converted);
}

/** A member that a library's class has, whether or not it has been set. */
export function libraryField(target: Instance, name: string, unset: Value): Cell {
  const cell = target.fields.get(name) ?? { value: unset, owner: target.owner, birth: target.birth };
  target.fields.set(name, cell);
  return cell;
}

/** A list that a library's object has from the start. */
export function libraryList(run: Run, target: Instance, name: string, type?: TypeValue): Value {
  const { items, ...list } = collection(run, [], type, shapeOf(type));
  return libraryField(target, name, {
    ...list,
    items: { value: items.value, owner: target.owner, birth: target.birth },
  }).value;
}
