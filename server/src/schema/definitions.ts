// The named parts of one schema. Each place is described once, and so types may lead back to themselves.
import { cached } from '../model/groups';
import { isBuiltIn, type Type } from '../model/types';
import type { Place } from '../resolver/plan/place';
import { ANYTHING, isAnything, type Schema } from './jsonSchema';
import { SCHEMA_LIMITS } from './limits';
import { Site, type Trust } from './site';

export class Definitions {
  private readonly byName = new Map<string, Schema>();
  private readonly namesakes = new Map<string, number>();
  private readonly byPlace = new Map<Place, Map<string, Schema>>();
  private readonly byContent = new Map<string, Schema>();
  private readonly waiting: (readonly [name: string, site: Site])[] = [];

  /** `external` are the map's patterns for the names of types that are declared elsewhere. */
  constructor(
    private readonly describe: (site: Site, definitions: Definitions) => Schema,
    readonly external: readonly string[],
  ) {}

  of(place: Place, trust: Trust): Schema {
    const doubts = [place.plan, ...trust.doubtful].flatMap(({ settings }) => [...(settings?.doubts.keys() ?? [])]);
    const manner = trust.isChecked ? [trust.isFilled, ...new Set(doubts.sort())].join() : 'unchecked';
    const known = cached(this.byPlace, place, () => new Map<string, Schema>());
    return cached(known, manner, () => {
      const site = Site.of(place, trust);
      const { declared, type, code } = place;
      if (!code && (type.kind === 'primitive' || type.kind === 'enum'))
        return this.shared(declared, this.describe(site, this));
      if (!code && !mayHoldItself(declared)) return this.describe(site, this);
      if (this.waiting.length >= SCHEMA_LIMITS.definitions) return ANYTHING;
      const name = this.reserve(nameFor(declared));
      this.waiting.push([name, site]);
      return referenceTo(name);
    });
  }

  /** Gives a name to a schema that may be needed again, unless it is as short as a reference. */
  shared(type: Type, schema: Schema, suffix = ''): Schema {
    if (isAnything({ ...schema, type: undefined, $ref: undefined })) return schema;
    return cached(this.byContent, JSON.stringify(schema), () => {
      const name = this.reserve(nameFor(type) + suffix);
      this.byName.set(name, schema);
      return referenceTo(name);
    });
  }

  /** Describes all that has been referred to. Sorted by name. */
  finish(): Record<string, Schema> {
    for (const [name, site] of this.waiting) this.byName.set(name, this.describe(site, this));
    return Object.fromEntries([...this.byName].sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  private reserve(wanted: string): string {
    const count = (this.namesakes.get(wanted) ?? 0) + 1;
    this.namesakes.set(wanted, count);
    return count === 1 ? wanted : `${wanted}-${count}`;
  }
}

function mayHoldItself(type: Type): boolean {
  if (type.kind === 'nullable') return mayHoldItself(type.inner);
  return type.kind === 'class' || type.kind === 'object' || (type.kind !== 'unchecked' && !isBuiltIn(type));
}

function referenceTo(name: string): Schema {
  return { $ref: `#/definitions/${encodeURIComponent(name)}` };
}

/** `Box_Dog` for `Box<Dog>`. It is safe in a reference and as the name of a file. */
export function nameFor({ shortName }: Type): string {
  const words = shortName
    .replaceAll('[]', ' array ')
    .replaceAll('?', ' or null ')
    .match(/[\p{L}\p{N}_]+/gu);
  return [...(words?.join('_') ?? 'any')].slice(0, 80).join('');
}
