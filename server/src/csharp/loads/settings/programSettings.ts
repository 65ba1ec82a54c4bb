// One load's settings, as the resolver asks about them.
import { cached } from '../../../model/groups';
import type { Origin } from '../../../model/declaration';
import type { StatedOptions } from '../../../model/options';
import type {
  CodeReader,
  Doubt,
  HintBinder,
  ListedSubtypes,
  MemberConverter,
  Settings,
  TypeName,
} from '../../../model/program';
import type { Member, Type } from '../../../model/types';
import { collection } from '../../evaluation/values/collections';
import { untold } from '../../evaluation/library/names';
import type { Run } from '../../evaluation/run';
import type { World } from '../../evaluation/world';
import type { Instance, Item, Value } from '../../evaluation/values/values';
import type { SourceFile } from '../../syntax/syntax';
import type { SerializerApi } from '../../serializerApi';
import { binderOf } from '../choices/binder';
import { Converters } from '../choices/converters';
import type { Configuration } from './configuration';
import { startsWithItems } from './defaultItems';

/** The field by which a settings object that we made says whose it is. */
export const MADE_FROM = '<settings>';

export class ProgramSettings implements Settings {
  readonly api: SerializerApi;
  readonly options: StatedOptions;
  readonly doubts: ReadonlyMap<Doubt, string>;
  readonly knownTypes: readonly TypeName[];
  readonly hasMoreKnownTypes: boolean;
  readonly binder: HintBinder | undefined;
  readonly listed: readonly Item[];
  readonly modifiers: readonly Value[];
  readonly resolver: Instance | undefined;
  /** Any file will do as the place where a run starts, until it enters a method. */
  readonly file: SourceFile;
  /** Whether the serializer surely fills a list that a member holds. */
  private readonly fillsLists: boolean;
  private readonly itemsHeld = new Map<Type, Map<Member, boolean>>();
  private readonly finder: Converters;
  private readonly subtypes = new Map<Type, [ListedSubtypes | undefined]>();
  private readonly fields: readonly (readonly [string, Value])[];
  private readonly args: readonly Value[];

  /** `isAssumed`: no load is in sight. */
  constructor(
    readonly world: World,
    readonly serializer: string,
    readonly id: number,
    configuration: Configuration,
    holder: Value,
    readonly isAssumed = false,
  ) {
    const { options, doubts, knownTypes, binder, converters, run } = configuration;
    this.api = world.codebase.binder.symbols.libraries.withId(serializer);
    this.options = options;
    this.doubts = doubts;
    this.fillsLists = !isAssumed && !configuration.open.has('replaceExisting') && !doubts.has('members');
    this.file = run.frame.site.file;
    this.knownTypes = knownTypes.flatMap(({ value }) =>
      value.kind === 'type' && !value.open ? [run.types.nameOf(value)] : [],
    );
    this.hasMoreKnownTypes = this.knownTypes.length < knownTypes.length;
    ({ modifiers: this.modifiers, resolver: this.resolver } = configuration);
    this.listed = converters;
    this.binder = binder && binderOf(this, binder);
    this.finder = new Converters(this);
    this.fields = holder.kind === 'instance' ? [...holder.fields].map(([name, cell]) => [name, cell.value]) : [];
    this.args = holder.kind === 'instance' ? holder.args : [];
  }

  converterFor(type: Type): CodeReader | null | undefined {
    return this.finder.for(type);
  }

  get converters(): readonly CodeReader[] {
    return this.finder.all;
  }

  converterOn(member: Member): MemberConverter | undefined {
    const origin: Origin | undefined = member.declaration.origin;
    return origin?.source === 'code' ? this.finder.on(member, origin) : undefined;
  }

  subtypesOf(type: Type): ListedSubtypes | undefined {
    return type.kind === 'class'
      ? cached(this.subtypes, type, () => [this.api.listedSubtypes?.(this, type)])[0]
      : undefined;
  }

  holdsItems(type: Type, member: Member): boolean {
    const known = cached(this.itemsHeld, type, () => new Map<Member, boolean>());
    return this.fillsLists && cached(known, member, () => startsWithItems(this, type, member));
  }

  /** The `serializer` or `options` that a converter is given. */
  asObject(run: Run, type: string): Instance {
    const fields = Object.fromEntries(this.fields.filter(([, value]) => value.kind !== 'collection'));
    const made = {
      [MADE_FROM]: { kind: 'integer', type: 'int', value: BigInt(this.id) },
      Converters: collection(run, [...this.listed]),
    } as const;
    const holder = run.instance(run.types.library(type), this.args, { ...fields, ...made });
    if (this.isAssumed || this.doubts.has('all')) untold.add(holder);
    return holder;
  }

  /** Whether a converter has left its copy as `asObject` made it. */
  isUnchangedIn(holder: Instance): boolean {
    const converters = holder.fields.get('Converters')?.value;
    const own = new Map(this.fields);
    const isListed =
      converters?.kind === 'collection' &&
      converters.items.value.length === this.listed.length &&
      this.listed.every((item, index) => converters.items.value.buffer[index] === item);
    return (
      isListed &&
      [...holder.fields].every(
        ([name, { value }]) => name === MADE_FROM || name === 'Converters' || own.get(name) === value,
      )
    );
  }
}
