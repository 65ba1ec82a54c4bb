// Every tag that the program's attributes, converters and class names give a meaning, wherever they are in force.
import { isCompiledType } from '../../model/compiledTypes';
import type { Origin, TypeDeclaration } from '../../model/declaration';
import { addToGroup, cached, groupBy, memoized } from '../../model/groups';
import { capitalized, detached, simpleNameOf, withoutStyle } from '../../model/names';
import type { CodeReader, Rehearsal } from '../../model/program';
import { memberSlipsOf, SlipIndex, tagsMeantBy } from '../../model/slips';
import type { TypeModel } from '../../model/typeModel';
import { isAbstract, isBuiltIn, type ClassType, type Type } from '../../model/types';
import { HINT_KEYS } from '../../serializers';
import { RESOLVER_LIMITS } from '../limits';
import type { Plan } from './plan';
import { linkName } from './programTypes';

export interface Meaning {
  readonly type: ClassType;
  readonly origin: Origin | undefined;
}

export const TAG_KEY = /type|kind|class|discriminator|^_t$|^op$/i;

const indexes = new WeakMap<Plan, TagIndex>();

export function tagIndexOf(plan: Plan, serializers: () => Rehearsal): TagIndex {
  return cached(indexes, plan, () => new TagIndex(plan, serializers));
}

/** In any naming style, as the settings may not be known. */
export const memberNamesOf = memoized((type: ClassType): ReadonlySet<string> => {
  const members = [...type.members.values(), ...type.ignoredMembers.values()];
  return new Set(members.flatMap(({ name, declaration }) => [name, declaration.codeName ?? name]).map(withoutStyle));
});

/** Those of a class and of its subclasses, unless these are too many to read. */
export const familyNamesOf = memoized((model: TypeModel) =>
  memoized((base: ClassType): ReadonlySet<string> => {
    const subtypes = model.subtypesOf(base);
    const family = [base, ...(subtypes.length > RESOLVER_LIMITS.subclassesRead ? [] : subtypes)];
    return new Set(family.flatMap((each) => (each.kind === 'class' ? [...memberNamesOf(each)] : [])));
  }),
);

/** How many of these names, which have lost their style, are members. One slip is forgiven. */
export function membersAmong(names: readonly string[], type: ClassType): number {
  const others = names.filter((name) => !memberNamesOf(type).has(name));
  const isNearly =
    others.length <= names.length / 2 && others.some((name) => memberSlipsOf(type).meantBy(name).length > 0);
  return names.length - others.length + Number(isNearly);
}

export class TagIndex {
  private knownTables: Map<string, Meaning[]> | undefined;
  private knownKeys: ReadonlySet<string> | undefined;
  private byMember: ReadonlyMap<string, ClassType[]> | undefined;
  private readonly slips = new Map<ClassType | string, SlipIndex>();
  private names: Map<string, Meaning[]> | undefined;
  private readonly namesakes = new Map<string, readonly Meaning[]>();
  private readonly wholeNames = new Map<string, Map<string, Meaning[]>>();
  private readonly compiledNames = new Map<ClassType, Map<string, Meaning[]>>();
  private readonly families = new Map<ClassType, ReadonlySet<ClassType>>();
  private readonly constants = new Map<ClassType, Map<string, Meaning[]>>();

  constructor(
    private readonly plan: Plan,
    private readonly serializers: () => Rehearsal,
  ) {}

  /** Whether a key can name a class where none is declared. */
  mayHoldTag(key: string): boolean {
    return TAG_KEY.test(key) || HINT_KEYS.includes(key) || this.tagKeys.has(key);
  }

  /** The classes that an attribute or a converter lists under the tag. */
  readonly listed = (key: string, tag: string): readonly Meaning[] => {
    return this.tables.get(`${key}\n${tag}`) ?? [];
  };

  /** The class whose full name a hint gives; any of its name, if the hint is in no form that .NET writes. */
  readonly hinted = (key: string, hint: string): readonly Meaning[] => {
    if (!HINT_KEYS.includes(key)) return [];
    const name = hint.split(',')[0].trim();
    const isOwnForm = !/^[^:]+\.[^:]+$|:#|:\w+:\//.test(name);
    return this.hintedAnywhere(key, hint).filter(({ type }) => isOwnForm || type.declaration.name === name);
  };

  /** The same in any namespace, as the class may have moved, or the program may complete the hint. */
  readonly hintedAnywhere = (key: string, hint: string): readonly Meaning[] => {
    return HINT_KEYS.includes(key) ? (this.namesakes.get(hint) ?? this.findNamesakes(detached(hint))) : [];
  };

  /** The classes with a base whose name is the tag, perhaps with a word of that base's: `linear` for LinearGradient. */
  readonly named = (key: string, tag: string): readonly Meaning[] => {
    if (!TAG_KEY.test(key)) return [];
    const name = simpleNameOf(tag.split(',')[0]);
    const { index } = this.plan.model;
    const names =
      this.stems ?? cached(this.wholeNames, name, () => this.readNames(index.withSimpleName(capitalized(name))));
    return names.get(withoutStyle(name)) ?? [];
  };

  /** The same among the compiled subclasses of a base, which no list of the program's classes has. */
  namedBelow(base: ClassType, key: string, tag: string): readonly Meaning[] {
    return (TAG_KEY.test(key) && this.compiledBelow(base).get(withoutStyle(simpleNameOf(tag.split(',')[0])))) || [];
  }

  /** The subclasses whose name has the tag's words in it, and that override the member which holds it. */
  spelling(base: ClassType, key: string, tag: string): readonly Meaning[] {
    const words = withoutStyle(tag);
    const overrides = (type: ClassType): boolean =>
      type !== base &&
      [...type.members.values(), ...type.ignoredMembers.values()].some(
        ({ owner, name, declaration }) =>
          owner === type && withoutStyle(name) === withoutStyle(key) && !declaration.isParameter,
      );
    return words.length < 3
      ? []
      : [...this.familyOf(base)].filter((type) => hasWords(type.shortName, words) && overrides(type)).map(meaningOf);
  }

  /** The subclasses that state the tag: as the constant value of a member of the base, or in an attribute of the program's. */
  stating(base: ClassType, key: string, tag: string): readonly Meaning[] {
    const table = this.statedUnder(base);
    return table.get(withoutStyle(`${key}\n${tag}`)) ?? table.get(withoutStyle(`\n${tag}`)) ?? [];
  }

  /** The tags with some meaning that this one is a slip away from. */
  meantBy(base: ClassType | undefined, key: string, tag: string): string[] {
    if (!base && !TAG_KEY.test(key) && !this.tagKeys.has(key)) return [];
    const tagsIn = (table: ReadonlyMap<string, unknown>, start: string): string[] =>
      [...table.keys()].filter((each) => each.startsWith(start)).map((each) => each.slice(each.indexOf('\n') + 1));
    const among = (id: ClassType | string, tags: () => string[]): string[] =>
      tagsMeantBy(
        tag,
        cached(this.slips, id, () => new SlipIndex(tags())),
      );
    const { declarations } = this.plan.model;
    const classNames = (): string[] => [
      ...declarations.map(({ name }) => simpleNameOf(name)),
      ...(this.stems?.keys() ?? []),
    ];
    return [
      ...(base ? among(base, () => [...tagsIn(this.statedUnder(base), ''), ...this.compiledBelow(base).keys()]) : []),
      ...(this.tagKeys.has(key) ? among(`${key}\n`, () => tagsIn(this.tables, `${key}\n`)) : []),
      ...(TAG_KEY.test(key) ? among('', classNames) : []),
    ];
  }

  /** The classes that have the rarest of these members. */
  having(names: readonly string[]): readonly ClassType[] {
    const byMember = (this.byMember ??= this.readMembers());
    const lists = names.map((name) => byMember.get(name) ?? []).filter(({ length }) => length > 0);
    return lists
      .sort((a, b) => a.length - b.length)
      .slice(0, 3)
      .flat();
  }

  /** The classes that can be built where a base is declared. */
  familyOf(base: ClassType): ReadonlySet<ClassType> {
    return cached(this.families, base, () => {
      const all = [base, ...this.plan.model.subtypesOf(base)];
      return new Set(all.length > RESOLVER_LIMITS.subclassesRead ? [] : all.filter(canBeBuilt));
    });
  }

  private findNamesakes(hint: string): readonly Meaning[] {
    const words = hint.split(/[,[]|:#|:\w+:\//)[0].match(/[\p{L}\p{N}_]+/gu) ?? [];
    const namesakes = this.classesOf(this.plan.model.index.withSimpleName(words.at(-1) ?? '')).filter(canBeBuilt);
    const shared = ({ name }: ClassType): number => words.filter((word) => name.includes(word)).length;
    const most = Math.max(...namesakes.map(shared));
    const found = namesakes.filter((type) => shared(type) === most).map(meaningOf);
    if (found.length > 0) this.namesakes.set(hint, found);
    return found;
  }

  private compiledBelow(base: ClassType): ReadonlyMap<string, Meaning[]> {
    const family = (): TypeDeclaration[] => [...this.familyOf(base)].map(({ declaration }) => declaration);
    return cached(this.compiledNames, base, () => this.readNames(family().filter(isCompiledType)));
  }

  private statedUnder(base: ClassType): ReadonlyMap<string, Meaning[]> {
    return cached(this.constants, base, () => {
      const byTag = new Map<string, Meaning[]>();
      const byName = groupBy(this.familyOf(base), ({ name }) => [simpleNameOf(name)]);
      for (const type of new Set([base, ...this.familyOf(base)])) {
        for (const { text, beside = '' } of type.declaration.marks ?? []) {
          // A base lists its subclasses, or a subclass names its base.
          const marked = byName.get(beside)?.find(({ ancestors }) => ancestors.includes(type)) ?? type;
          if (canBeBuilt(marked)) addToGroup(byTag, withoutStyle(`\n${text}`), meaningOf(marked));
        }
        for (const { name, declaration, owner } of [...type.members.values(), ...type.ignoredMembers.values()]) {
          // A default of the class's own member is no tag: the base must have the member too.
          const isTag = owner === type && type !== base && (base.members.has(name) || base.ignoredMembers.has(name));
          if (isTag && declaration.constant !== undefined)
            addToGroup(byTag, withoutStyle(`${name}\n${String(declaration.constant)}`), meaningOf(type));
        }
      }
      return byTag;
    });
  }

  private get tables(): ReadonlyMap<string, Meaning[]> {
    return (this.knownTables ??= this.readTables());
  }

  private get tagKeys(): ReadonlySet<string> {
    return (this.knownKeys ??= new Set([...this.tables.keys()].map((each) => each.slice(0, each.indexOf('\n')))));
  }

  /** Working them out needs the bases of every class, so in a large program a tag must be the whole name. */
  private get stems(): ReadonlyMap<string, Meaning[]> | undefined {
    const { declarations } = this.plan.model;
    return declarations.length > RESOLVER_LIMITS.classesRead
      ? undefined
      : (this.names ??= this.readNames(declarations));
  }

  private readTables(): Map<string, Meaning[]> {
    const { model, settings, rootScope } = this.plan;
    const tables = new Map<string, Meaning[]>();
    const add = (key: string, tag: unknown, type: Type, origin: Origin | undefined): void => {
      if (tag !== undefined && canBeBuilt(type)) addToGroup(tables, `${key}\n${String(tag)}`, { type, origin });
    };
    const readers = new Set<CodeReader>(settings?.converters);
    for (const type of this.classesOf(model.declarations.filter((each) => each.abstract || each.knownTypes?.length))) {
      const place = rootScope.placeFor(type);
      if (place.code) readers.add(place.code);
      else if (type.knownTypes.length > 0 && place.selector.by !== 'sibling')
        for (const entry of place.selector.keys.length > 0 ? place.selector.entries.all : [])
          add(place.selector.keys[0], entry.tag, entry.type, entry.declaration.origin);
    }
    let steps = 0;
    for (const reader of readers) {
      if (steps > RESOLVER_LIMITS.stepsForTags) break;
      steps -= reader.steps ?? 0;
      const { key = '', entries = [] } = reader.tags(this.serializers()) ?? {};
      steps += reader.steps ?? 0;
      for (const { tag, type, origin } of entries) add(key, tag, linkName(model, type), origin);
    }
    return tables;
  }

  private readMembers(): ReadonlyMap<string, ClassType[]> {
    const classes = this.classesOf(this.plan.model.declarations);
    return groupBy(classes.length > RESOLVER_LIMITS.classesRead ? [] : classes.filter(canBeBuilt), memberNamesOf);
  }

  private readNames(declarations: readonly TypeDeclaration[]): Map<string, Meaning[]> {
    const names = new Map<string, Meaning[]>();
    for (const type of this.classesOf(declarations).filter(canBeBuilt)) {
      const name = withoutStyle(simpleNameOf(type.declaration.name));
      const bases = type.ancestors.filter((base) => base.kind === 'class' && !isBuiltIn(base));
      const words = bases.flatMap(({ shortName }) => shortName.match(/[A-Z][a-z]+/g) ?? []).map(withoutStyle);
      const stem = words.reduce((rest, word) => rest.replace(new RegExp(`^${word}(?=.)|(?<=.)${word}$`), ''), name);
      const ends = words.flatMap((word) => (name.endsWith(word) ? name.slice(0, -word.length) : []));
      for (const each of bases.length > 0 ? new Set([name, stem, ...ends]) : [])
        if (each !== '') addToGroup(names, each, meaningOf(type));
    }
    return names;
  }

  private classesOf(declarations: readonly TypeDeclaration[]): ClassType[] {
    const { model } = this.plan;
    return declarations
      .filter(({ typeParameters, origins }) => typeParameters.length === 0 && origins[0]?.source === 'code')
      .map((declaration) => model.instantiate(declaration))
      .filter((type) => type.kind === 'class');
  }
}

function canBeBuilt(type: Type): type is ClassType {
  return type.kind === 'class' && !isAbstract(type) && !isBuiltIn(type);
}

function meaningOf(type: ClassType): Meaning {
  return { type, origin: type.declaration.origins[0] };
}

function hasWords(name: string, words: string): boolean {
  const at = name.toLowerCase().lastIndexOf(words);
  return at >= 0 && /[A-Z]/.test(name[at]) && !/[a-z]/.test(name[at + words.length] ?? '');
}
