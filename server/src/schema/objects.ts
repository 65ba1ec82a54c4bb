// An object in the place of a class: the forks that choose its class, and at the end of each branch, its keys.
import type { Place } from '../resolver/plan/place';
import { codeSchema, repeated } from './byCode';
import { codeFork } from './codeForks';
import { nameFor, type Definitions } from './definitions';
import { methodBuilding } from './examples';
import { forkSchema, START, type Path } from './fork';
import { all, ANYTHING, either, when, type Schema } from './jsonSchema';
import { withValues, type Key, type KeyValue } from './keys';
import { membersSchema } from './members';
import { pendingLevel, planFork } from './planForks';
import { tagsIn } from './planTags';
import { Site, STRANGE, type Entries, type Sample } from './site';
import { tagSchema, type TakesTag } from './tags';

/** It holds for any value that is no object. Undefined when every object is refused. */
export function objectSchema(site: Site, definitions: Definitions): Schema | undefined {
  const method = site.depth > 0 ? methodBuilding(site) : undefined;
  // The method may call itself, or be called for many keys.
  if (method)
    return definitions.named(
      site.budget,
      method,
      `${nameFor(site.place.type)}.part`,
      () => follow(site.anew, START, definitions) ?? ANYTHING,
    );
  const schema = follow(site, START, definitions);
  const isReference = site.readObject([['$ref', '"1"']]).choice?.by === 'reference';
  if (!isReference) return schema;
  const reference = { required: ['$ref'] };
  return !schema
    ? reference
    : (schema.required ?? schema.if ?? schema.allOf)
      ? when(reference, ANYTHING, schema)
      : schema;
}

function follow(site: Site, start: Path, definitions: Definitions): Schema | undefined {
  const { fork: byCode, path } = site.place.code ? codeFork(site, start) : { fork: undefined, path: start };
  const fork = byCode ?? planFork(site, path, definitions.external);
  const share = (suffix: string, schema: Schema): Schema =>
    definitions.shared(`${nameFor(site.place.type)}.${suffix}`, schema);
  if (fork) return forkSchema(fork, (branch) => follow(site, branch, definitions), share);
  const sample = site.readObject(path.given);
  const level = sample.choice && !sample.choice.code?.isGuess ? pendingLevel(sample.choice) : undefined;
  if (level && !level.converter) {
    const { by } = level.selector;
    if (by === 'shape' && level.shapes.types.length > 0)
      return site.place.code ? ANYTHING : shapesSchema(site, level, path, definitions);
    if (by === 'wrapper') return path === START && !site.place.code ? wrapperSchema(site, definitions) : ANYTHING;
    if (by === 'sibling') return ANYTHING;
  }
  return isRefused(site, path) ? undefined : keysSchema(site, path, definitions);
}

/** Only the lack of a key is sure to be the cause, and not the made-up values of the others. */
function isRefused(site: Site, { given, optional, last }: Path): boolean {
  const refusesWhole = ({ faults, node, tree }: Sample): boolean =>
    faults.some((fault) => {
      if (fault.code !== 'by-code') return fault.node === node && fault.code !== 'missing-member';
      if (fault.step.kind === 'throws' && fault.step.tried.length > 0) return false;
      // Code that expects its keys in order throws at the one that stands in the place of the missing one.
      return fault.node === node || (fault.effect === 'throws' && fault.node === tree.findKey(node, STRANGE));
    });
  const mayBeForLack = last === 'absent' || (last === undefined && !site.place.code);
  // Code that rewrites the keys may find the one that it wants under any name.
  if (site.place.code && site.readObject(given, [[STRANGE, '0']]).inquiry.isReworked) return false;
  const additions: Entries[] = [[], [[STRANGE, '0']], optional];
  return mayBeForLack && additions.every((more) => refusesWhole(site.readObject(given, more)));
}

function keysSchema(site: Site, path: Path, definitions: Definitions): Schema {
  const objects = (inner: Site): Schema | undefined => objectSchema(inner, definitions);
  const codeValue = (key: Key): KeyValue => [
    key,
    definitions.shared(
      `${nameFor(site.place.type)}.${nameFor(key.name)}`,
      codeSchema(site.under(key.name, path.given), definitions, objects),
    ),
  ];
  const type = site.readObject(path.given).choice?.type;
  const members = membersSchema(site, path, codeValue, definitions);
  const share = (schema: Schema): Schema =>
    type && path !== START ? definitions.shared(`${nameFor(type)}.members`, schema) : schema;
  if (members) return share(members);
  const about =
    type?.kind === 'class' ? { title: type.shortName, description: type.declaration.description } : undefined;
  if (path !== START || !site.place.code) return share(all(about, withValues(path.codeKeys.map(codeValue))));
  const second = (first: string): Site => site.under(`${STRANGE}b`, [[STRANGE, first]]);
  return all(about, { additionalProperties: repeated(site.under(STRANGE, []), second, definitions, objects) });
}

/** Any of the classes that the members alone can pick. */
function shapesSchema(site: Site, level: Place, path: Path, definitions: Definitions): Schema {
  const { shapes, selector, plan } = level;
  const keys = [...path.settled, ...plan.hintKeys];
  const picked: Path = { ...START, settled: keys, tagKeys: [...path.tagKeys, ...plan.hintKeys] };
  const own = level.isConcreteClass && !shapes.types.includes(level.type) ? [level.type] : [];
  const classes = [...shapes.classes, ...own].map((type) =>
    keysSchema(Site.of(level.chosenAs(type).byHint, site.trust), picked, definitions),
  );
  const others = [...shapes.others, selector.fallback ?? []].flat().map((type) => {
    const isNested = path.given.length > 0 || type === level.type || level.chosenAs(type).selector.by === 'shape';
    return isNested ? ANYTHING : when({ type: 'object' }, definitions.of(level.chosenAs(type), site.trust));
  });
  return either([...classes, ...others]);
}

/** The object's only key is the tag, and the members are under it. */
function wrapperSchema(site: Site, definitions: Definitions): Schema {
  const { place, trust } = site;
  const takes: TakesTag = (json) => site.takesKey(json);
  const { list, choices } = tagsIn(place, takes, definitions.external);
  return {
    properties: Object.fromEntries(
      choices.map(({ tag, type }) => [String(tag), definitions.of(place.inner(type), trust)]),
    ),
    ...(site.read('{}').isRefused && {
      propertyNames: tagSchema({ ...list, offered: [], known: [...list.known.map(String), '$schema'] }, takes),
      minProperties: 1,
    }),
  };
}
