// The subtypes that a resolver or its modifiers list.
import { attributesOnType, instantiate } from '../../../csharp/evaluation/library/reflection/attributes';
import { Thrown } from '../../../csharp/evaluation/notes';
import { operands, Run } from '../../../csharp/evaluation/run';
import { iterate, sure, collection } from '../../../csharp/evaluation/values/collections';
import { isAbstract } from '../../../csharp/evaluation/values/types';
import { originAt, explained } from '../../../csharp/evaluation/values/unknowns';
import {
  optionsOf,
  NULL,
  stringOf,
  truthOf,
  text,
  bool,
  type Value,
  type TypeValue,
  type Instance,
} from '../../../csharp/evaluation/values/values';
import { evaluated, type Host } from '../../../csharp/loads/choices/host';
import { listableType, entriesOf } from '../../../csharp/loads/choices/listedSubtypes';
import type { ListedSubtypes } from '../../../model/program';
import type { Type } from '../../../model/types';
import { valueOf } from '../../../csharp/evaluation/entries';
import { typeInfo } from './calls';

export function subtypesFromModifiers(host: Host, modelled: Type): ListedSubtypes | undefined {
  const type = host.modifiers.length > 0 || host.resolver ? listableType(host, modelled) : undefined;
  if (!type) return undefined;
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
