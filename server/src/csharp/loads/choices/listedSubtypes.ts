// Subtypes that code lists for a library to choose from: by a resolver's modifier, or by JsonSubTypes' builders.
import { groupBy, memoized } from '../../../model/groups';
import type { ListedSubtype, ListedSubtypes } from '../../../model/program';
import type { Type } from '../../../model/types';
import { collection, iterate, sure } from '../../evaluation/values/collections';
import { valueOf } from '../../evaluation/entries';
import { enumName } from '../../evaluation/values/enums';
import { attributesOnType, instantiate } from '../../evaluation/library/reflection/attributes';
import { typeInfo } from '../../evaluation/library/json/serializerCalls';
import { Thrown } from '../../evaluation/notes';
import { operands, type Run } from '../../evaluation/run';
import { isAbstract, symbolBehind } from '../../evaluation/values/types';
import { explained, originAt } from '../../evaluation/values/unknowns';
import {
  bool,
  isScalar,
  NULL,
  optionsOf,
  stringOf,
  text,
  truthOf,
  type Instance,
  type TypeValue,
  type Value,
} from '../../evaluation/values/values';
import { evaluated, runIn, type Host } from './host';

/** By the base that each is for. */
const buildersOf = memoized(({ listed }: Host) =>
  groupBy(listed.map(({ value }) => value).filter(isBuilt), ({ args }) => [args[0]]),
);

export function listedSubtypesOf(host: Host, type: Type): ListedSubtypes | undefined {
  const hasBuilders = buildersOf(host).size > 0;
  const value =
    hasBuilders || host.modifiers.length > 0 || host.resolver ? host.world.codebase.types.fromModel(type) : undefined;
  if (!value || !symbolBehind(value)) return undefined;
  return hasBuilders
    ? fromBuilders(host, value)
    : host.serializer === 'system-text-json'
      ? fromModifiers(host, value, type)
      : undefined;
}

export function isBuilt(converter: Value): converter is Instance {
  return converter.kind === 'instance' && converter.type.name === 'JsonSubtypes' && converter.args.length > 0;
}

function fromBuilders(host: Host, type: TypeValue): ListedSubtypes | undefined {
  const builder = buildersOf(host).get(type)?.at(0);
  if (!builder) return undefined;
  const run = runIn(host, 'registering');
  const [, key] = builder.args;
  const listed = builder.fields.get('Subtypes')?.value;
  const pairs = [...(listed ? iterate(run, listed) : [])].map(({ value }) =>
    value.kind === 'tuple' ? value.values : [value],
  );
  const fallback = builder.fields.get('Fallback')?.value;
  const found = entriesOf(run, pairs);
  return {
    ...found,
    by: key ? 'property' : 'shape',
    key: stringOf(key),
    entries: key ? found.entries : found.entries.map(({ tag, ...entry }) => ({ ...entry, when: String(tag) })),
    fallback: fallback?.kind === 'type' ? run.types.nameOf(fallback) : undefined,
    origin: builder.place && originAt(builder.place),
  };
}

function fromModifiers(host: Host, type: TypeValue, modelled: Type): ListedSubtypes | undefined {
  let listed: ListedSubtypes | undefined;
  const outcome = evaluated(
    host,
    (run) => {
      const options = host.asObject(run, 'JsonSerializerOptions');
      const stated = type.symbol ? fromAttributes(run, type) : fromDeclaration(run, modelled);
      run.polymorphism = stated;
      const info = host.resolver
        ? run.language.call(run, host.resolver, 'GetTypeInfo', operands([type, options]))
        : typeInfo(run, type, options);
      const { mark } = run.state;
      for (const modifier of host.modifiers) run.apply(modifier, info);
      const result = run.language.get(run, info, 'PolymorphismOptions');
      const polymorphism = optionsOf(result).find((option) => option.kind === 'instance');
      const isUntouched = polymorphism === stated && !host.resolver && run.state.before(mark).size === 0;
      if (!polymorphism || isUntouched) return result.kind === 'unknown' && !result.options ? result : NULL;
      const field = (name: string): Value | undefined => polymorphism.fields.get(name)?.value;
      const derived = [...iterate(run, run.language.get(run, polymorphism, 'DerivedTypes'))].map(({ value }) =>
        value.kind === 'instance' ? value.args : [value],
      );
      listed = {
        // An entry without a tag serves writing only.
        ...entriesOf(
          run,
          derived.filter((args) => args.length > 1 || args[0]?.kind !== 'type'),
        ),
        by: 'hint',
        key: stringOf(field('TypeDiscriminatorPropertyName')),
        fallback:
          truthOf(field('IgnoreUnrecognizedTypeDiscriminators')) && !isAbstract(type)
            ? run.types.nameOf(type)
            : undefined,
        origin: polymorphism.place && originAt(polymorphism.place),
      };
      return field('TypeDiscriminatorPropertyName')?.kind === 'unknown'
        ? (field('TypeDiscriminatorPropertyName') ?? NULL)
        : NULL;
    },
    'registering',
  );
  const result = valueOf(outcome);
  const { types } = host.world.codebase;
  const mayHaveSubtypes = type.symbol ? types.descendantsOf(type.symbol).length > 0 : types.mentions.hasHeirs(type);
  // Nobody turns polymorphism on for no subtype, so something out of sight fills the list.
  if (listed?.entries.length === 0 && mayHaveSubtypes)
    return { ...listed, by: 'property', openBecause: listed.openBecause ?? 'nothing is seen to list the subtypes' };
  if (result.kind !== 'unknown' || !mayHaveSubtypes || (outcome instanceof Thrown && !isAbstract(type))) return listed;
  return { by: 'property', entries: [], openBecause: explained(result) };
}

/** What the resolver has made of the type's attributes before a modifier sees it. */
function fromAttributes(run: Run, type: TypeValue): Instance | undefined {
  const written = attributesOnType(type).filter(({ attribute }) =>
    /^Json(?:Polymorphic|DerivedType)$/.test(attribute.name),
  );
  if (written.length === 0) return undefined;
  const made = written.map((each) => instantiate(run, each)).filter((each) => each.kind === 'instance');
  const fields = made.flatMap((each) => [...each.fields].map(([name, cell]) => [name, cell.value] as const));
  const derived = made.map(({ args }) => args).filter((args) => args.length > 0);
  return polymorphismWith(run, derived, Object.fromEntries(fields));
}

/** The same for a compiled type, whose attributes the evaluator does not see. */
function fromDeclaration(run: Run, { declaration, knownTypes = [] }: Type): Instance | undefined {
  if (!declaration?.knownTypes) return undefined;
  const derived = knownTypes.map(({ type, tag }): Value[] => [
    run.types.fromModel(type) ?? run.unknown(`${type.shortName} is unknown`),
    typeof tag === 'number' ? { kind: 'integer', type: 'int', value: BigInt(tag) } : text(String(tag)),
  ]);
  return polymorphismWith(run, derived, {
    ...(declaration.discriminator !== undefined && { TypeDiscriminatorPropertyName: text(declaration.discriminator) }),
    IgnoreUnrecognizedTypeDiscriminators: bool(declaration.fallback !== undefined),
  });
}

function polymorphismWith(run: Run, derived: readonly (readonly Value[])[], fields: Record<string, Value>): Instance {
  const entry = run.types.library('JsonDerivedType');
  const entries = derived.map((args) => sure(run.instance(entry, args)));
  const list = collection(run, entries, run.types.library('List', entry));
  return run.instance(run.types.library('JsonPolymorphismOptions'), [], { ...fields, DerivedTypes: list });
}

function entriesOf(run: Run, pairs: readonly (readonly Value[])[]): Pick<ListedSubtypes, 'entries' | 'openBecause'> {
  const entries: ListedSubtype[] = [];
  let openBecause: string | undefined;
  for (const [type, tag = NULL] of pairs) {
    const written =
      tag.kind === 'enum'
        ? enumName(run, tag)
        : tag.kind === 'integer'
          ? Number(tag.value)
          : tag.kind === 'bool'
            ? tag.value
            : stringOf(tag);
    if (type?.kind !== 'type' || type.open || written === undefined) {
      openBecause ??= explained(run.unknown('a subtype is unknown', [type ?? NULL, tag]));
      continue;
    }
    const tagEnum = tag.kind === 'enum' ? run.types.nameOf(tag.type) : undefined;
    entries.push({
      type: run.types.nameOf(type),
      tag: written,
      tagEnum,
      origin: isScalar(tag) && tag.place ? originAt(tag.place) : undefined,
    });
  }
  return { entries, openBecause };
}
