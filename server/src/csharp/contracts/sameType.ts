// Whether two types in source are one type at run time.
import { BUILT_INS } from '../../model/builtIns';
import { simpleNameOf } from '../../model/names';
import type { NameExpression, TypeExpression } from '../../model/typeExpression';
import { typeParametersOf, type Site } from '../symbols/symbols';
import type { ContractContext } from './context';

const LIBRARY = new Map(
  BUILT_INS.flatMap((builtIn) =>
    [simpleNameOf(builtIn.name), builtIn.keyword ?? []].flat().map((name) => [name, builtIn]),
  ),
);

/** Undefined when source cannot tell. */
export function isSameType(
  context: ContractContext,
  one: TypeExpression,
  other: TypeExpression,
  site: Site,
): boolean | undefined {
  const [left, right] = [one, other].map((type) => atRunTime(context, type, site));
  const same = (a: TypeExpression, b: TypeExpression): boolean | undefined => isSameType(context, a, b, site);
  if (left.kind === 'nullable' && right.kind === 'nullable') return same(left.inner, right.inner);
  if (left.kind === 'nullable' || right.kind === 'nullable') {
    const [wrapped, bare] =
      left.kind === 'nullable' ? [left.inner, right] : [right.kind === 'nullable' ? right.inner : right, left];
    if (bare.kind === 'unchecked' || isTypeParameter(bare, site)) return undefined;
    return isValueType(context, wrapped, site) === true || same(wrapped, bare) === false ? false : undefined;
  }
  if (left.kind === 'unchecked' || right.kind === 'unchecked') return undefined;
  if (left.kind === 'array' && right.kind === 'array') return same(left.element, right.element);
  if (left.kind === 'name' && right.kind === 'name' && identityOf(left) === identityOf(right)) {
    const verdicts = left.args.map((arg, index) => same(arg, right.args[index]));
    return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
  }
  // A name from elsewhere may be an alias that a file outside the sources declares.
  const isUnsure = (type: TypeExpression): boolean =>
    isTypeParameter(type, site) || (type.kind === 'name' && !!type.foreign && !LIBRARY.has(simpleNameOf(type.name)));
  return isUnsure(left) || isUnsure(right) ? undefined : false;
}

/** Undefined for a type parameter, and for a type that is declared elsewhere. */
export function isValueType(context: ContractContext, type: TypeExpression, site: Site): boolean | undefined {
  if (type.kind === 'array') return false;
  if (type.kind !== 'name' || isTypeParameter(type, site)) return undefined;
  const key = type.args.length > 0 ? `${type.name}\`${type.args.length}` : type.name;
  const { symbols } = context;
  const symbol = type.compiled ? symbols.compiled?.named(type.compiled) : symbols.find(key, site.file);
  const kind = type.foreign ? undefined : symbol?.parts[0].kind;
  if (kind) return kind === 'struct' || kind === 'enum';
  const builtIn = LIBRARY.get(simpleNameOf(type.name));
  if (!builtIn || builtIn.role === 'raw' || builtIn.role === 'nullable') return undefined;
  return builtIn.isValueType === true || builtIn.name.endsWith('.ImmutableArray');
}

/** A `?` on a reference type is only an annotation. */
function atRunTime(context: ContractContext, type: TypeExpression, site: Site): TypeExpression {
  if (type.kind === 'nullable') return isValueType(context, type.inner, site) === false ? type.inner : type;
  const isNullable =
    type.kind === 'name' && type.foreign && simpleNameOf(type.name) === 'Nullable' && type.args.length === 1;
  return isNullable ? { kind: 'nullable', inner: type.args[0] } : type;
}

function identityOf({ name, args, foreign }: NameExpression): string {
  const simple = name === 'dynamic' ? 'object' : foreign ? simpleNameOf(name) : name;
  const builtIn = LIBRARY.get(simple);
  return `${builtIn && (foreign || builtIn.keyword === simple) ? builtIn.name : simple}\`${args.length}`;
}

function isTypeParameter(type: TypeExpression, { part }: Site): boolean {
  return type.kind === 'name' && part !== undefined && typeParametersOf(part).includes(type.name);
}
