// The constants and enum members of compiled types. Metadata holds their values, so no code is needed to know them.
import { memoized } from '../../../model/groups';
import { withAssemblies } from '../../symbols/assemblyBinder';
import type { Binder } from '../../symbols/binder';
import { Constants } from '../../symbols/constants';
import { dottedName, type NamePart } from '../../syntax/syntax';
import type { Run } from '../run';
import { enumEntriesOf } from './enums';
import { isIntegerType } from './numberTypes';
import { integer, type Value } from './values';

const constantsFor = memoized((binder: Binder) => new Constants(withAssemblies(binder)));

/** For a dotted name that means nothing in the source. */
export function compiledConstant(run: Run, parts: readonly NamePart[]): Value | undefined {
  const { symbols } = run.codebase.binder;
  // The search for loads meets too many of .NET's own names to look them all up.
  const isWanted = parts.length > 1 && (run.purpose !== 'exploring' || symbols.compiled?.library.hasOthers);
  if (!isWanted) return undefined;
  const constants = constantsFor(run.codebase.binder);
  const field = constants.fieldNamed({ kind: 'name', parts }, run.frame.site);
  if (!field) return undefined;
  const { member, part } = field;
  const { place } = run;
  if (part.kind === 'enum') {
    const type = run.resolve({ kind: 'name', parts: parts.slice(0, -1) });
    const entry = enumEntriesOf(run, type)?.find(({ name }) => name === member.name);
    return entry && { ...entry.value, place };
  }
  const value = member.modifiers.includes('const') ? constants.valueOfField(field) : undefined;
  const type = member.type.kind === 'name' ? dottedName(member.type) : '';
  if (typeof value === 'string') return { kind: 'string', value, place };
  return typeof value === 'bigint' && isIntegerType(type) ? { ...integer(value, type), place } : undefined;
}
