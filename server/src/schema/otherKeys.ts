// Which keys beside its members an object may not have.
import { escapeRegExp } from '../model/regExp';
import type { MemberTable } from '../resolver/plan/memberTable';
import { HINT_KEYS } from '../serializers';
import type { Path } from './fork';
import type { Schema } from './jsonSchema';
import { isExact, withValues, type KeyValue } from './keys';
import { ANY_CASE, oneOf, slipsOf, spelt } from './patterns';
import { STRANGE, type Entries, type Site } from './site';

const SPECIAL_KEYS = ['$id', '$ref', '$values', '$schema', ...HINT_KEYS];

/**
 * A key on which the serializer throws is refused. Of those that it drops, only the slips of a member's name are, as
 * programs often read only a part of a file. Without a table, none is refused.
 */
export function withOtherKeys(
  values: readonly KeyValue[],
  site: Site,
  path: Path,
  table: MemberTable | undefined,
): Schema {
  if (!table) return withValues(values);
  const hints = path.given.filter(([key]) => HINT_KEYS.includes(key));
  const effectsOf = (key: string, value = '"1"', earlier: Entries = []): string[] =>
    site
      .readObject(hints, earlier, [[key, value]], path.given)
      .faultsUnder(key)
      .map(({ effect }) => effect);
  // Metadata counts only at the start of an object, and may be null.
  const throwsOn = (key: string): boolean =>
    [effectsOf(key), effectsOf(key, 'null'), effectsOf(key, '"1"', [...path.given, [STRANGE, '0']])].every((each) =>
      each.includes('throws'),
    );
  const isClosed = effectsOf(STRANGE, '0', path.given).includes('throws');
  const slips =
    effectsOf(STRANGE, '0', path.given).length > 0
      ? values.flatMap(([{ name }]) => (table.find(name) ? slipsOf(name) : []))
      : [];
  const refused = isClosed
    ? ['']
    : [...(slips.length > 0 ? [`${oneOf(slips)}$`] : []), ...(throwsOn(`$${STRANGE}`) ? ['\\$'] : [])];
  if (refused.length === 0) return withValues(values);

  const isRefused = new RegExp(`^${oneOf(refused)}`, 'u');
  const declared = new Map(values.map(([key]) => [key.name, key]));
  const { type, siblingKeys, tagKeys } = table;
  const special = SPECIAL_KEYS.filter((key) => isRefused.test(key) && !declared.has(key) && !throwsOn(key));
  const inAnyCase = [
    ...[...path.settled, ...siblingKeys, ...tagKeys, ...type.ignoredMembers.keys()].filter(
      (name) => !declared.has(name),
    ),
    // These are read in other spellings than the one that is described.
    ...[...type.members.keys()].filter((name) => {
      const key = declared.get(name);
      return (!key || isExact(key)) && [name.toUpperCase(), name.toLowerCase()].every((each) => table.find(each));
    }),
    ...path.codeKeys.filter((key) => key.pattern !== declared.get(key.name)?.pattern).map(({ name }) => name),
  ];
  const spared = [
    ...special.map(escapeRegExp),
    ...inAnyCase.filter((name) => isClosed || isRefused.test(name)).map((name) => spelt(name, ANY_CASE)),
  ];
  const others = [...(spared.length > 0 ? [`${oneOf(spared)}$`] : []), ...(isClosed ? [] : [`(?!${oneOf(refused)})`])];
  return { ...withValues(values, others), additionalProperties: false };
}
