// The members of enums, in the source or in a compiled assembly.
import { cached } from '../../../model/groups';
import { ownMembersOf, type OwnedMember, type TypeSymbol } from '../../symbols/symbols';
import { dottedName } from '../../syntax/syntax';
import { isIntegerType } from './numberTypes';
import type { Run } from '../run';
import { symbolBehind } from './types';
import type { IntegerType, Scalar, TypeValue } from './values';

export interface EnumEntry {
  readonly name: string;
  readonly value: Scalar & { readonly kind: 'enum' };
  readonly declared: OwnedMember;
}

const entries = new WeakMap<object, Map<TypeSymbol, readonly EnumEntry[] | null>>();

/** Undefined unless the type is an enum, all of whose values can be told. */
export function enumEntriesOf({ codebase }: Run, type: TypeValue): readonly EnumEntry[] | undefined {
  const symbol = symbolBehind(type);
  if (symbol?.parts[0].kind !== 'enum') return undefined;
  const read = (): EnumEntry[] | null => {
    const all: EnumEntry[] = [];
    for (const declared of ownMembersOf(symbol)) {
      const value = codebase.constants.valueOfField(declared);
      if (typeof value !== 'bigint') return null;
      all.push({ name: declared.member.name, value: { kind: 'enum', type, value }, declared });
    }
    return symbol.parts.some((part) => part.body().isBroken) ? null : all;
  };
  return (
    cached(
      cached(entries, codebase, () => new Map<TypeSymbol, readonly EnumEntry[] | null>()),
      symbol,
      read,
    ) ?? undefined
  );
}

/** The type of the numbers behind an enum. */
export function underlyingTypeOf({ types }: Run, type: TypeValue): IntegerType {
  const [base] = symbolBehind(type)?.parts[0].bases ?? [];
  const name = base?.kind === 'name' ? types.library(dottedName(base)).name : 'int';
  return isIntegerType(name) ? name : 'int';
}

/** Undefined for combined flags, and where several members share the value. */
export function enumName(run: Run, { type, value }: Scalar & { kind: 'enum' }): string | undefined {
  const all = enumEntriesOf(run, type);
  const named = all?.filter((entry) => entry.value.value === value);
  if (named?.length === 1) return named[0].name;
  return named?.length === 0 && type.symbol?.parts[0].attributes.length === 0 ? String(value) : undefined;
}
