// Static state: its initializers, its static constructor, and every call in the program that adds to it, in any order.
import { cached } from '../../../model/groups';
import type { CodeMember } from '../../syntax/code/tree';
import type { Codebase, Found } from '../codebase';
import { initialize } from '../language/creation';
import { enter, outcomeOf, valueOf, type Entry } from '../entries';
import { initialValue, typeOfMember } from '../language/fields';
import { MOST, STEPS } from '../limits';
import { Stopped, Thrown } from '../notes';
import type { Run } from '../run';
import { builtInOf, kindOf, withoutNullable } from '../values/types';
import { entryAt, innerRun, Registrations } from './registrations';
import { isOfSettings, isTableOfClasses, mayShapeSettings, worthOf, type Worth } from './worth';
import { isMutable, Writers, type Changes } from './writers';
import { itemsOf } from '../values/unknowns';
import type { Cell, Collection, Instance, Owner, TypeValue, Value } from '../values/values';
import type { Wanted, World } from '../world';
import { leaveOpen, listsOpaque } from './openState';

const SHARED: Owner = { isShared: true };

export class SharedState {
  private readonly cells = new Map<TypeValue | undefined, Map<string, Cell>>();
  private readonly opaques = new Map<TypeValue, Instance>();
  private readonly lists = new Map<string, Collection>();
  private readonly codebase: Codebase;
  /** For each object that has been constructed, the cells that rely on that. */
  private readonly constructed = new Map<Instance, Cell[]>();
  /** The cells and lists that have been filled. */
  private readonly done = new Set<object>();
  private readonly passedOver = new Set<CodeMember>();
  private minorCells = 0;
  readonly writers: Writers;
  readonly registrations = new Registrations();

  constructor(world: World) {
    this.codebase = world.codebase;
    this.writers = new Writers(world);
  }

  opaque(type: TypeValue): Instance {
    return cached(this.opaques, type, () => ({
      kind: 'instance',
      type,
      fields: new Map(),
      args: [],
      owner: SHARED,
      birth: 0,
      isOpaque: true,
    }));
  }

  /** That of a static member, or of a member of an opaque instance, after all that the program does to it. */
  cell(run: Run, found: Found, self: Instance | undefined): Cell | undefined {
    const { member, owner } = found;
    const cells = cached(this.cells, self?.type ?? owner, () => new Map<string, Cell>());
    const known = cells.get(member.name);
    if (known) return known;
    const declared = typeOfMember(run, found);
    const type = declared && withoutNullable(declared);
    const isFixed =
      member.modifiers.includes('const') ||
      member.modifiers.includes('readonly') ||
      (member.kind === 'property' && !member.setter);
    const isPlain =
      type !== undefined &&
      (kindOf(type) === 'enum' || (builtInOf(type)?.role === 'primitive' && type.name !== 'string'));
    // Anyone may have set an instance's public member, a serializer included.
    const isExposed =
      self !== undefined && !isFixed && member.modifiers.includes('public') && !member.modifiers.includes('primary');
    const worth = this.afford(run, type);
    const isThorough = worth === 'much';
    const changesTo = (): Changes => this.writers.of(found, type, isThorough || run.isThorough);
    // An object that the program replaces as it runs is as well told by its declared type.
    const isReplaced = (): boolean =>
      !isThorough && type?.symbol !== undefined && (isExposed || changesTo().writers.some(isNoConstructor));
    const isWanted = !isPlain && worth !== 'nothing' && !isReplaced();
    const isSettled =
      member.modifiers.includes('const') ||
      (isFixed &&
        member.initial !== undefined &&
        (isPlain || type?.name === 'string' || (type?.symbol !== undefined && !isMutable(run.world, type))));
    const mayChange = (): boolean =>
      isExposed ||
      member.modifiers.includes('primary') ||
      (run.purpose !== 'reading' && !run.isThorough && !(isFixed && member.initial)) ||
      changesTo().writers.length > 0 ||
      changesTo().doubt !== undefined;
    if (!isWanted && !isSettled && mayChange()) {
      if (run.keepsAll) this.passedOver.add(member);
      return undefined;
    }
    const cell: Cell = {
      value: run.unknown(`\`${member.name}\` is defined by itself`, [], declared),
      owner: SHARED,
      birth: 0,
    };
    cells.set(member.name, cell);
    cell.value = initialValue(run, found, self, isThorough || isTableOfClasses(run, type));
    if (isSettled && !type?.symbol) return cell;
    const changes = isSettled || (isExposed && !isThorough) ? undefined : changesTo();
    const writers = changes?.writers ?? [];
    const isConstructed = member.modifiers.includes('primary') || !writers.every(isNoConstructor);
    // A constructor runs once, so what it stored while this member was passed over is gone.
    const isLost = self && isConstructed && this.constructed.has(self) && this.passedOver.has(member);
    if (self && isConstructed) this.construct(run, self, found, cell, isThorough);
    const entries = writers.flatMap((writer) => this.entryFor(writer, found, self) ?? []);
    // What a writer did to this member in an earlier run has been lost.
    if (this.passedOver.delete(member)) for (const writer of writers) this.registrations.forget(writer.member);
    this.registrations.run(run, { cell, name: member.name, isThorough }, entries);
    const isText = type?.name === 'string' || cell.value.kind === 'null';
    const open =
      changes?.doubt ??
      (isLost
        ? run.unknown(`what a constructor stores in \`${member.name}\` is not followed`, [], declared)
        : undefined) ??
      (isExposed && (isText || !isThorough)
        ? { ...run.unknown(`\`${member.name}\` is set from outside`, [], declared), isInput: true }
        : undefined);
    if (open) leaveOpen(cell, open);
    cell.isUnfilled = cell.value.kind === 'null' && !isFixed;
    return cell;
  }

  /** The instance is the program's own, so only a caller can lead a method to it. False if that is not worth following. */
  fill(run: Run, found: Found, cell: Cell): boolean {
    const type = typeOfMember(run, found);
    const worth = this.afford(run, type);
    if (worth === 'nothing') return this.done.has(cell);
    if (!this.isFirstTime(cell)) return true;
    const { writers, doubt } = this.writers.of(found, type, worth === 'much' || run.isThorough);
    const isOnHolder = ({ member, owner }: Found): boolean =>
      !member.modifiers.includes('static') &&
      owner !== undefined &&
      run.types.ancestryOf(owner).some(({ symbol }) => symbol === found.owner?.symbol);
    const needsCaller = (writer: Found): boolean =>
      isOnHolder(writer) || Boolean(writer.member.code?.parameters.length);
    const entries = writers.filter((writer) => isNoConstructor(writer) || !isOnHolder(writer)).map(entryAt);
    const { name } = found.member;
    const ofUnknownHolder = (): Value | undefined => this.cells.get(found.owner)?.get(name)?.value;
    const before = ofUnknownHolder();
    this.registrations.run(run, { cell, name, isThorough: worth === 'much', needsCaller }, entries);
    // A writer has worked on an object that is unknown, and that may be this one.
    const mayBeAliased = ofUnknownHolder() !== before;
    const open =
      doubt ??
      (mayBeAliased ? run.unknown(`\`${name}\` is also changed through an object that is unknown`) : undefined);
    if (open) leaveOpen(cell, open);
    return true;
  }

  /** Of the members that match `writers`, only those that are wanted have run for sure. */
  libraryList(run: Run, name: string, writers?: RegExp, wanted?: Wanted): Collection {
    const list = cached(this.lists, name, (): Collection => ({
      kind: 'collection',
      shape: 'list',
      keys: 'exact',
      items: { value: itemsOf([]), owner: SHARED, birth: 0 },
    }));
    if (writers && this.isFirstTime(wanted?.for ?? list)) {
      if (run.nesting === 0) this.registrations.spent = 0;
      const members = this.codebase.membersMatching(this.codebase.files, writers);
      const entries = members
        .map((member) => this.codebase.placed(member))
        .filter((found) => wanted?.test(found) ?? true)
        .map(entryAt);
      this.registrations.run(run, { cell: { value: list, owner: SHARED, birth: 0 }, name, isThorough: true }, entries);
    }
    return list;
  }

  /** A program with much state gets less of it followed, the least important first. */
  private afford(run: Run, type: TypeValue | undefined): Worth {
    if (run.nesting === 0) this.registrations.spent = 0;
    const worth =
      this.registrations.spent > STEPS.furtherState && !isOfSettings(run, type) ? 'nothing' : worthOf(run, type);
    return worth === 'little' && ++this.minorCells > MOST.minorCells && run.nesting > 0 ? 'nothing' : worth;
  }

  /** A writer in the field's own class runs for the same type arguments, and on the same instance. */
  private entryFor(found: Found, field: Found, self: Instance | undefined): Entry | undefined {
    const holder = self?.type ?? field.owner;
    const owner = holder && this.codebase.types.ancestryOf(holder).find(({ symbol }) => symbol === found.owner?.symbol);
    if (self && owner && found.member.name === '.ctor' && !found.member.modifiers.includes('static')) return undefined;
    return owner ? { found: { ...found, owner }, selfType: holder } : entryAt(found);
  }

  private construct(outer: Run, self: Instance, field: Found, cell: Cell, isThorough: boolean): void {
    const { type } = self;
    const earlier = this.constructed.get(self);
    if (self.cutShort) leaveOpen(cell, self.cutShort);
    if (earlier || !type.symbol) return void earlier?.push(cell);
    const cells = [cell];
    this.constructed.set(self, cells);
    const constructors = (this.codebase.declared(type.symbol, '.ctor') ?? []).filter(
      ({ member }) => !member.modifiers.includes('static'),
    );
    for (const placed of constructors) {
      const found = { ...placed, owner: type };
      const inner = innerRun(outer, found, isThorough || mayShapeSettings(found));
      const { mark } = inner.state;
      const outcome = enter(inner, { found, selfType: type });
      if (outcome instanceof Stopped || outcome instanceof Thrown)
        self.cutShort ??= inner.unknown('', [valueOf(outcome)]);
      for (const [changed, old] of inner.state.before(mark, ({ owner }) => owner !== inner.state))
        if (found.member.code?.parameters.length && listsOpaque(changed.value, type)) changed.value = old;
    }
    const run = innerRun(outer, field, isThorough);
    if (constructors.length === 0) outcomeOf(() => (initialize(run, self, type, []), self));
    for (const each of cells) if (self.cutShort) leaveOpen(each, self.cutShort);
  }

  private isFirstTime(subject: object): boolean {
    return !this.done.has(subject) && this.done.add(subject).size > 0;
  }
}

function isNoConstructor({ member }: Found): boolean {
  return member.name !== '.ctor';
}
