// Members whose type is chosen by a tag beside them.
import { escapeRegExp } from '../model/regExp';
import type { MemberSlot } from '../resolver/plan/memberTable';
import type { Place } from '../resolver/plan/place';
import type { Definitions } from './definitions';
import type { Path } from './fork';
import { all, either, offering, when, type Schema } from './jsonSchema';
import { holding } from './keys';
import { refusesTag } from './planForks';
import { tagsIn } from './planTags';
import type { Site, Trust } from './site';
import { tagSchema, type TakesTag } from './tags';

const REFERENCE: Schema = { type: 'object', required: ['$ref'] };

interface Payload {
  readonly place: Place;
  /** The smallest value of the member that holds one payload. */
  readonly sample: string;
  /** The schema of the member, from that of each payload in it. */
  wrap(schema: Schema): Schema;
}

export function siblingSchemas(
  site: Site,
  path: Path,
  slots: readonly MemberSlot[],
  trust: Trust,
  definitions: Definitions,
): Schema[] {
  return slots.flatMap(({ name, place: outer }) => {
    const payload = payloadIn(outer, new Set());
    const tagKey = payload?.place.selector.keys.at(0);
    if (!payload || tagKey === undefined) return [];
    const { place, sample, wrap } = payload;
    const [key, member] = [tagKey, name].map((each) => ({ name: each, pattern: escapeRegExp(each) }));
    const takes: TakesTag = (json) =>
      !refusesTag(
        site.readObject(path.given, [
          [tagKey, json],
          [name, sample],
        ]),
        tagKey,
        place,
      );
    const { list, choices } = tagsIn(place, takes, definitions.external);
    const cases = choices.map(({ type, condition }) => {
      const value = either([
        definitions.of(place.chosenAs(type), trust),
        { type: 'null' },
        ...(place.plan.readsReferences ? [REFERENCE] : []),
      ]);
      return when(all(holding(key, condition), { required: [tagKey] }), holding(member, wrap(value)));
    });
    const hasPayload = all(holding(member, { not: either([{ type: 'null' }, REFERENCE]) }), { required: [name] });
    return [
      holding(key, either([...offering(list.offered), {}])),
      ...(place === outer && trust.isChecked ? [when(hasPayload, holding(key, tagSchema(list, takes)))] : []),
      ...cases,
    ];
  });
}

function payloadIn(place: Place, seen: Set<Place>): Payload | undefined {
  const { type } = place;
  if (place.converter || seen.has(place)) return undefined;
  if (type.kind === 'class')
    return place.selector.by === 'sibling' ? { place, sample: '{}', wrap: (schema) => schema } : undefined;
  const inner = type.kind === 'list' ? payloadIn(place.itemPlace(type.element), seen.add(place)) : undefined;
  return (
    inner && { place: inner.place, sample: `[${inner.sample}]`, wrap: (schema) => ({ items: inner.wrap(schema) }) }
  );
}
