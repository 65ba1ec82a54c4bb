// Static state: its initializers, its static constructor, and every call in the program that adds to it, in any order.
import { cached } from '../../../model/groups';
import type { PlacedMember } from '../../syntax/code/fileCode';
import type { CodeMember } from '../../syntax/code/tree';
import type { Codebase, Found } from '../codebase';
import { initialize } from '../language/creation';
import { enter, outcomeOf, startRun, type Entry } from '../entries';
import { initialValue, typeOfMember } from '../language/fields';
import { Stopped, Thrown } from '../notes';
import { type Run } from '../run';
import { isInTests } from './scans';
import { Route } from '../route';
import { builtInOf, kindOf, withoutNullable } from '../values/types';
import { isOfSettings, isTableOfClasses, worthOf, type Worth } from './worth';
import { Writers } from './writers';
import { itemsOf, withItem } from '../values/unknowns';
import type { Cell, Collection, Instance, Owner, TypeValue, Unknown } from '../values/values';
import { leaveOpen, listsOpaque, restsOnInput } from './openState';

const SHARED: Owner = { isShared: true };
const MOST_WRITERS = 80;
const MOST_CALLERS = 1500;
const MOST_LEVELS = 6;
const MOST_MINOR_CELLS = 200;
const STEPS_FOR_FURTHER_STATE = 15_000;
const STEPS_FOR_WRITERS = 80_000;
/** The limit of both for state of little worth. */
const FEW = 6;

export class SharedState {
  private readonly cells = new Map<string, Cell>();
  private readonly opaques = new Map<TypeValue, Instance>();
  private readonly lists = new Map<string, Collection>();
  private readonly writers: Writers;
  private readonly done = new Map<object, Set<string>>();
  private readonly passedOver = new Set<CodeMember>();
  /** The steps of each writer's fruitless runs. One writer may be run again for each state that it touches. */
  private readonly wasted = new Map<CodeMember, number>();
  private minorCells = 0;
  /** The steps of writers, fruitful scans apart, since state was last asked for from outside. */
  private spent = 0;
  /** The members that have added to static state, in which a new entry can be written. */
  readonly registrars = new Set<PlacedMember>();

  constructor(private readonly codebase: Codebase) {
    this.writers = new Writers(codebase);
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

  cell(run: Run, found: Found, self: Instance | undefined): Cell | undefined {
    const { member, owner } = found;
    const key = `${(self?.type ?? owner)?.key}.${member.name}`;
    const known = this.cells.get(key);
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
    // An object that the program replaces as it runs is as well told by its declared type.
    const isReplaced = (): boolean =>
      !isThorough && type?.symbol !== undefined && (isExposed || this.writers.of(found, type).some(isNoConstructor));
    const isWanted = !isPlain && worth !== 'nothing' && !isReplaced();
    const isSettled =
      member.modifiers.includes('const') ||
      (isFixed && member.initial !== undefined && (isPlain || type?.name === 'string' || type?.symbol !== undefined));
    const mayChange = (): boolean =>
      isExposed ||
      member.modifiers.includes('primary') ||
      (run.purpose !== 'reading' && !run.isThorough && !(isFixed && member.initial)) ||
      this.writers.of(found, type).length > 0;
    if (!isWanted && !isSettled && mayChange()) {
      if (run.keepsAll) this.passedOver.add(member);
      return undefined;
    }
    const cell: Cell = {
      value: run.unknown(`\`${member.name}\` is defined by itself`, [], declared),
      owner: SHARED,
      birth: 0,
    };
    this.cells.set(key, cell);
    cell.value = initialValue(run, found, self, isThorough || isTableOfClasses(run, type));
    if (isSettled && !type?.symbol) return cell;
    const writers = isSettled || (isExposed && !isThorough) ? [] : this.writers.of(found, type);
    if (self && (member.modifiers.includes('primary') || writers.some((each) => each.member.name === '.ctor')))
      this.construct(run, self, found, isThorough);
    const entries = writers.flatMap((writer) => this.entryFor(writer, found, self) ?? []);
    // What a writer did to this member in an earlier run has been lost.
    if (this.passedOver.delete(member)) for (const writer of writers) this.done.delete(writer.member);
    const doubt = this.runWriters(run, entries, isThorough);
    const isText = type?.name === 'string' || cell.value.kind === 'null';
    const open =
      doubt ??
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
    if (worth === 'nothing') return this.done.get(found.member)?.has('fill') === true;
    if (!this.isFirstTime(found.member, 'fill')) return true;
    const writers = this.writers.of(found, type).filter(isNoConstructor);
    const entries = writers.map((writer) => entryAt(this.codebase.placed(writer)));
    const doubt = this.runWriters(run, entries, worth === 'much', true);
    if (doubt) leaveOpen(cell, doubt);
    return true;
  }

  libraryList(run: Run, name: string, writers?: RegExp): Collection {
    const list = cached(this.lists, name, (): Collection => ({
      kind: 'collection',
      shape: 'list',
      keys: 'exact',
      items: { value: itemsOf([]), owner: SHARED, birth: 0 },
    }));
    if (writers && this.isFirstTime(list, 'fill')) {
      if (run.nesting === 0) this.spent = 0;
      const members = this.codebase.membersMatching(this.codebase.files, writers);
      const doubt = this.runWriters(
        run,
        members.map((member) => entryAt(this.codebase.placed(member))),
        true,
      );
      if (doubt) list.items.value = withItem(list.items.value, { value: doubt, certainty: 'many' });
    }
    return list;
  }

  /** A program with much state gets less of it followed, the least important first. */
  private afford(run: Run, type: TypeValue | undefined): Worth {
    if (run.nesting === 0) this.spent = 0;
    const worth = this.spent > STEPS_FOR_FURTHER_STATE && !isOfSettings(run, type) ? 'nothing' : worthOf(run, type);
    return worth === 'little' && ++this.minorCells > MOST_MINOR_CELLS && run.nesting > 0 ? 'nothing' : worth;
  }

  /** A writer in the field's own class runs for the same type arguments, and on the same instance. */
  private entryFor(writer: PlacedMember, field: Found, self: Instance | undefined): Entry | undefined {
    const found = this.codebase.placed(writer);
    const holder = self?.type ?? field.owner;
    const owner = holder && this.codebase.types.ancestryOf(holder).find(({ symbol }) => symbol === found.owner?.symbol);
    if (self && owner && writer.member.name === '.ctor' && !writer.member.modifiers.includes('static'))
      return undefined;
    return owner ? { found: { ...found, owner }, selfType: holder } : entryAt(found);
  }

  private construct(outer: Run, self: Instance, field: Found, isThorough: boolean): void {
    const { type } = self;
    if (!type.symbol || !this.isFirstTime(self, 'construct')) return;
    const constructors = (this.codebase.declared(type.symbol, '.ctor') ?? []).filter(
      ({ member }) => !member.modifiers.includes('static'),
    );
    for (const placed of constructors) {
      const found = { ...placed, owner: type };
      const inner = innerRun(outer, found, isThorough);
      const { mark } = inner.state;
      enter(inner, { found, selfType: type });
      for (const [cell, old] of inner.state.before(mark, ({ owner }) => owner !== inner.state))
        if (found.member.code?.parameters.length && listsOpaque(cell.value, type)) cell.value = old;
    }
    const run = innerRun(outer, field, isThorough);
    if (constructors.length === 0) outcomeOf(() => (initialize(run, self, type, []), self));
  }

  /** Where what a writer adds depends on its parameters, its callers run in its place. Gives why more may be added. */
  private runWriters(
    outer: Run,
    writers: readonly Entry[],
    isThorough: boolean,
    needsCaller = false,
  ): Unknown | undefined {
    if (writers.length > (isThorough ? MOST_WRITERS : FEW))
      return outer.unknown('the program changes it in too many places to follow');
    const route = new Route();
    let doubt: Unknown | undefined;
    let count = 0;
    // What tests do to the program's state comes last, and is not followed once the state is open anyway.
    const isTest = ({ found }: Entry): boolean =>
      isInTests(this.codebase, found.file) && !isInTests(this.codebase, outer.place.file);
    const ofTests = needsCaller ? [] : writers.filter(isTest);
    let level = writers.filter((entry) => !ofTests.includes(entry));
    for (let height = 0; level.length > 0 || (ofTests.length > 0 && !doubt); height++) {
      if (level.length === 0) [level, height] = [ofTests.splice(0), 0];
      const callers = new Set<PlacedMember>();
      for (const { found } of level) route.add(found);
      for (const entry of level) {
        const { member, owner } = entry.found;
        if (this.spent > STEPS_FOR_WRITERS) return outer.unknown('the code that fills it runs too long to follow');
        if (!this.isFirstTime(member, `${entry.selfType?.key} ${owner?.key}`)) continue;
        if ((this.wasted.get(member) ?? 0) > STEPS_FOR_WRITERS) {
          this.done.get(member)?.delete(`${entry.selfType?.key} ${owner?.key}`);
          return outer.unknown('the code that fills it runs too long to follow');
        }
        const run = innerRun(outer, entry.found, isThorough);
        run.route = route;
        const { mark } = run.state;
        const isSkipped = needsCaller && height === 0;
        const outcome = isSkipped ? undefined : enter(run, entry);
        const changes = [...run.state.before(mark, (cell) => cell.owner !== run.state)];
        const isGeneric = owner?.symbol?.key.includes('`') === true && owner.args.length === 0;
        const isOpen =
          isSkipped ||
          (changes.length > 0 &&
            (isGeneric || (member.name === '.ctor' && changes.some(([cell]) => listsOpaque(cell.value, owner))))) ||
          changes.some(([cell, old]) => restsOnInput(cell.value, old));
        const hasAdded = changes.length > 0 && !isOpen && !(outcome instanceof Stopped);
        this.spent += !run.hasScanned ? run.spent : hasAdded ? 0 : Math.min(run.spent, STEPS_FOR_WRITERS / 3);
        if (!hasAdded && !run.hasScanned) this.wasted.set(member, (this.wasted.get(member) ?? 0) + run.spent);
        const above = isOpen && height < MOST_LEVELS ? this.codebase.callersOf(entry.found) : [];
        // What nobody calls adds nothing, unless a framework may be the caller.
        const isIdle =
          member.name !== '.ctor' &&
          !member.modifiers.includes('override') &&
          member.annotations.length === 0 &&
          member.name !== 'Main';
        if (isOpen && (above.length > 0 || (isIdle && height < MOST_LEVELS))) {
          run.state.rollBack();
          this.done.get(member)?.delete(`${entry.selfType?.key} ${owner?.key}`);
          for (const caller of above) if (!route.has(caller.member)) callers.add(caller);
        } else {
          if (changes.length > 0) this.registrars.add(entry.found);
          if (outcome instanceof Stopped) doubt ??= outcome.why;
          else if (outcome instanceof Thrown)
            doubt ??= { kind: 'unknown', reason: 'code that fills a table seems to throw', place: outcome.place };
        }
      }
      if ((count += callers.size) > (isThorough ? MOST_CALLERS : FEW))
        return outer.unknown('the program adds to it in too many places to follow');
      level = [...callers].map((caller) => entryAt(this.codebase.placed(caller)));
    }
    return doubt;
  }

  private isFirstTime(subject: object, what: string): boolean {
    const done = cached(this.done, subject, () => new Set<string>());
    return !done.has(what) && done.add(what).size > 0;
  }
}

function isNoConstructor({ member }: PlacedMember): boolean {
  return member.name !== '.ctor';
}

function entryAt(found: Found): Entry {
  return { found, selfType: found.owner };
}

function innerRun(outer: Run, found: Found, isThorough: boolean): Run {
  return startRun(outer.world, 'registering', found).within(outer, found.member, isThorough);
}
