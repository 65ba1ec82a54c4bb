// Spells a root as a map does.
import { withArguments } from '../model/typeExpression';
import type { TypeModel } from '../model/typeModel';
import { isBuiltIn, type Type } from '../model/types';
import { nameInMap } from '../rules/fixes/declaring';

/** A package's type is `any`, as the map could not name it. */
export function rootTextOf(type: Type, model: TypeModel): string {
  const args = type.args.map((arg) => rootTextOf(arg, model));
  if (type.kind === 'unchecked' && !type.declaration) return 'any';
  if (type.kind === 'nullable') return `${args[0]}?`;
  if (!type.declaration) return type.kind === 'list' ? `${args[0]}[]` : type.name;
  if (args.length === 0) return nameInMap(type, model);
  const simple = type.shortName.split('<')[0];
  const isPlain = isBuiltIn(type) && model.index.withSimpleName(simple).every(({ origins }) => origins.length === 0);
  return withArguments(isPlain ? simple : type.declaration.name, args);
}
