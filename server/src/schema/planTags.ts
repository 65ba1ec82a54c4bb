// The hints and tags that the plan knows for a place, and the type that each chooses.
import { BUILT_INS } from '../model/builtIns';
import type { Tag, TypeDeclaration } from '../model/declaration';
import { groupBy } from '../model/groups';
import { enumMembersLike, enumMemberWith } from '../model/memberIndex';
import type { Type } from '../model/types';
import { tagEnumOf } from '../resolver/plan/looseTags';
import type { Place } from '../resolver/plan/place';
import { beingOneOf } from './fork';
import type { Schema } from './jsonSchema';
import { SCHEMA_LIMITS } from './limits';
import { quote } from './site';
import { conversionsOf, selecting, type TagList, type TakesTag } from './tags';
import { namesPattern, selectingPattern, wordOf, type NamedType } from './typeNames';

interface TagChoice {
  readonly type: Type;
  readonly tag: Tag;
  /** All the values that surely choose the same. */
  readonly condition: Schema;
}

export function tagsIn(
  level: Place,
  takes: TakesTag,
  external: readonly string[],
): { list: TagList; choices: TagChoice[] } {
  const { selector, plan } = level;
  const classes = classesFor(level);
  const candidates = (classes ? level.candidates : selector.entries.all).map(({ type }) => type);
  const plain = (classes ?? []).filter(({ typeParameters }) => typeParameters.length === 0);
  const types = [
    ...new Set([
      ...candidates,
      ...plain.map((each) => plan.model.instantiate(each)),
      ...level.scope.enter(level.type).types,
    ]),
  ];
  const listed = listedTags(level, types, takes);
  const named = namedTypes(level, types, takes);
  const known = [...new Set(listed.flatMap(({ spellings }) => spellings))];
  const select = selecting(known, takes);
  const namesakes = groupBy(named, ({ tag }) => [wordOf(tag)]);
  const choices = [
    ...listed.flatMap(({ type, tag, spellings }) =>
      chooses(level, tag, type)
        ? [{ type, tag, condition: select(spellings.filter((each) => chooses(level, each, type))) }]
        : [],
    ),
    ...named.flatMap(({ type, tag }): TagChoice[] => {
      const isAlone = namesakes.get(wordOf(tag))?.length === 1;
      const pattern = isAlone ? selectingPattern({ type, tag }, (written) => chooses(level, written, type)) : undefined;
      const condition: Schema = pattern === undefined ? beingOneOf([tag]) : { type: 'string', pattern };
      const hasMembers = type.kind === 'class' || selector.by !== 'hint';
      return hasMembers && chooses(level, tag, type) ? [{ type, tag, condition }] : [];
    }),
  ];
  const usual = new Set(candidates);
  const offered = choices.filter(
    ({ type, tag }) => usual.has(type) && !type.declaration?.aliases?.includes(String(tag)),
  );
  const readsNames = named.length > 0 || (selector.by === 'hint' && plan.serializer.hint.knownTypes !== 'own');
  const list = {
    offered: offered.map(({ type, tag }) => ({ value: tag, description: aboutType(type) })),
    known,
    names: readsNames && classes ? namesPattern(level, named, classes, external, takes) : undefined,
    isComplete: classes !== undefined,
  };
  return { list, choices };
}

export function aboutType({ shortName, declaration }: Type): string {
  return declaration?.description ? `${shortName}: ${declaration.description}` : shortName;
}

/** All that could stand in the place. Undefined when they are too many. */
function classesFor({ type, plan: { model, serializer } }: Place): TypeDeclaration[] | undefined {
  if (type.kind === 'class') return [type.declaration, ...model.index.descendantsOf(type.declaration)];
  if (serializer.hint.knownTypes === 'scoped') return [...BUILT_INS];
  return model.declarations.length > SCHEMA_LIMITS.classesAnywhere ? undefined : [...model.declarations, ...BUILT_INS];
}

function chooses(level: Place, tag: Tag, type: Type): boolean {
  const match = level.match(tag);
  return match.kind === 'found' && match.type === type;
}

function listedTags(
  level: Place,
  types: readonly Type[],
  takes: TakesTag,
): { type: Type; tag: Tag; spellings: Tag[] }[] {
  const stated = [
    ...level.selector.entries.all.flatMap(({ type, tag }) => (tag === undefined ? [] : [{ type, tag }])),
    ...types.flatMap((type) => (type.declaration?.aliases ?? []).map((tag) => ({ type, tag }))),
  ];
  return stated
    .map(({ type, tag }) => ({ type, tag, spellings: spellingsOf(tag, level).filter((each) => takes(quote(each))) }))
    .filter(({ spellings }) => spellings.length > 0);
}

/** A type without a tag goes by its name. */
function namedTypes(level: Place, types: readonly Type[], takes: TakesTag): NamedType[] {
  return types.flatMap((type) => {
    const isTagged = level.selector.entries.of(type).some(({ tag }) => tag !== undefined);
    const tag = isTagged ? undefined : level.tagFor(type);
    return typeof tag === 'string' && takes(quote(tag)) ? [{ type, tag }] : [];
  });
}

/** A tag that is an enum member may be written by either of its names, or by its number. */
function spellingsOf(tag: Tag, level: Place): Tag[] {
  const type = tagEnumOf(level);
  const byNumber = type && typeof tag === 'number' ? enumMemberWith(type, tag) : undefined;
  const members = byNumber ? [byNumber] : type ? enumMembersLike(type, String(tag)) : [];
  const others = members.flatMap(({ name, codeName = name, value }) => [name, codeName, Number(value)]);
  return [...new Set([tag, ...others].flatMap(conversionsOf))];
}
