// Links what the program's code says to the types of a reader's model.
import { memoized } from '../../model/groups';
import type { HintBinder, ListedSubtypes, TypeName } from '../../model/program';
import { named, type TypeExpression } from '../../model/typeExpression';
import type { TypeModel } from '../../model/typeModel';
import type { KnownType, Type } from '../../model/types';
import { wholeOf, type HintSpelling } from '../../serializers/hints/hintSpelling';

export function linkName(model: TypeModel, { name, args, uri, elsewhere }: TypeName): Type {
  const linked = args.map((arg) => linkName(model, arg));
  const declarations = uri === undefined ? [] : model.index.withFullName(name, args.length);
  const declaration =
    declarations.find(({ origins }) => origins.some((origin) => origin.uri === uri)) ?? declarations.at(0);
  if (declaration) return model.instantiate(declaration, linked);
  // The arguments are linked already, and stand in the expression as type parameters.
  const parameters = linked.map((_, index) => `<${index}>`);
  const within = { declaration: { name: '', typeParameters: parameters, origins: [] }, args: linked };
  return model.link(
    expressionOf(
      name,
      parameters.map((parameter) => named(parameter)),
      elsewhere,
    ),
    within,
  );
}

function expressionOf(name: string, args: TypeExpression[], elsewhere: string | undefined): TypeExpression {
  const [inner = named('any')] = args;
  if (name === '[]') return { kind: 'array', element: inner };
  return name === '?' ? { kind: 'nullable', inner } : { kind: 'name', name, args, foreign: name !== 'any', elsewhere };
}

export const knownTypesOf = memoized((model: TypeModel) =>
  memoized((listed: ListedSubtypes): readonly KnownType[] =>
    listed.entries.map(({ type, tag, tagEnum, when, origin = listed.origin }) => ({
      type: linkName(model, type),
      tag,
      when,
      declaration: { type: named(type.name), tag, when, origin, tagEnum: tagEnum && named(tagEnum.name) },
    })),
  ),
);

/** The spelling of hints where a binder reads them. `yields`: what the binder leaves open, the map has settled. */
export function boundSpelling(
  model: TypeModel,
  usual: HintSpelling,
  binder: HintBinder,
  yields: boolean,
): HintSpelling {
  const spelling: HintSpelling = {
    read(hint) {
      const bound = binder.bind(hint);
      const part = wholeOf(hint);
      if (!bound) return { cause: 'no-such-type', part };
      if ('type' in bound) return { types: [linkName(model, bound.type)] };
      const reading = usual.read('hint' in bound ? bound.hint : hint);
      if (reading.types) return reading;
      if ('unknown' in bound) return yields ? reading : { cause: 'unread-assembly', part, detail: bound.unknown };
      return bound.hint === hint ? reading : { ...reading, part, corrected: undefined };
    },
    spell(type, assembly) {
      const own = [binder.nameOf(type), usual.spell(type, assembly), type.name, type.shortName];
      return own.find((hint) => hint !== undefined && spelling.read(hint).types?.includes(type));
    },
  };
  return spelling;
}
