// The named parts of one schema. Each place is described once, and so types may lead back to themselves.
import { cached } from '../model/groups';
import { isBuiltIn, type Type } from '../model/types';
import type { Place } from '../resolver/plan/place';
import { ANYTHING, type Schema } from './jsonSchema';
import { SCHEMA_LIMITS } from './limits';
import { Site, type Trust } from './site';

export class Definitions {
  private readonly byName = new Map<string, Schema>();
  private readonly namesakes = new Map<string, number>();
  private readonly byOwner = new Map<object, Map<string, Schema>>();
  private readonly byContent = new Map<string, Schema>();
  private readonly waiting: (readonly [name: string, describe: () => Schema])[] = [];

  /** `external` are the map's patterns for the names of types that are declared elsewhere. */
  constructor(
    private readonly describe: (site: Site, definitions: Definitions) => Schema,
    readonly external: readonly string[],
  ) {}

  of(place: Place, trust: Trust): Schema {
    const { declared, type, code } = place;
    if (depthOf(declared) > SCHEMA_LIMITS.genericDepth) return ANYTHING;
    const doubts = [place.plan, ...trust.doubtful].flatMap(({ settings }) => [...(settings?.doubts.keys() ?? [])]);
    const isNew = trust.isNew === true && mayBeUnusable(place);
    const manner = trust.isChecked ? [trust.isFilled === true, isNew, ...new Set(doubts.sort())].join() : 'unchecked';
    const describe = (): Schema => this.describe(Site.of(place, { ...trust, isNew }), this);
    const isScalar = type.kind === 'primitive' || type.kind === 'enum';
    if (code || (!isScalar && mayHoldItself(declared))) return this.named(place, manner, nameFor(declared), describe);
    return cached(this.knownOf(place), manner, () => this.shared(nameFor(declared), describe()));
  }

  /** A reference to what is described later, once for each key of an owner. */
  named(owner: object, key: string, wanted: string, describe: () => Schema): Schema {
    return cached(this.knownOf(owner), key, () => {
      if (this.waiting.length >= SCHEMA_LIMITS.definitions) return ANYTHING;
      const name = this.reserve(wanted);
      this.waiting.push([name, describe]);
      return referenceTo(name);
    });
  }

  /** Gives a name to a schema that may be needed again, unless it is about as short as a reference. */
  shared(wanted: string, schema: Schema): Schema {
    const text = JSON.stringify(schema);
    if (text.length <= SCHEMA_LIMITS.inline) return schema;
    return cached(this.byContent, text, () => {
      const name = this.reserve(wanted);
      this.byName.set(name, schema);
      return referenceTo(name);
    });
  }

  /** Describes all that has been referred to. Sorted by name. */
  finish(): Record<string, Schema> {
    for (const [name, describe] of this.waiting) this.byName.set(name, describe());
    return Object.fromEntries([...this.byName].sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  private knownOf(owner: object): Map<string, Schema> {
    return cached(this.byOwner, owner, () => new Map<string, Schema>());
  }

  private reserve(wanted: string): string {
    const count = (this.namesakes.get(wanted) ?? 0) + 1;
    this.namesakes.set(wanted, count);
    return count === 1 ? wanted : `${wanted}-${count}`;
  }
}

function depthOf({ args }: Type): number {
  return Math.max(0, ...args.map((arg) => depthOf(arg) + 1));
}

function mayHoldItself(type: Type): boolean {
  if (type.kind === 'nullable') return mayHoldItself(type.inner);
  return type.kind === 'class' || type.kind === 'object' || (type.kind !== 'unchecked' && !isBuiltIn(type));
}

function mayBeUnusable(place: Place): boolean {
  const { type, code, plan } = place;
  const built = type.kind === 'class' && !code ? [type, ...plan.model.subtypesOf(type)] : [];
  return built.some((each) => plan.contracts?.faultsOf(each).some(({ moment }) => moment === 'creation'));
}

function referenceTo(name: string): Schema {
  return { $ref: `#/definitions/${encodeURIComponent(name)}` };
}

/** `Box_Dog` for `Box<Dog>`. It is safe in a reference and as the name of a file. */
export function nameFor(type: Type | string): string {
  const words = (typeof type === 'string' ? type : type.shortName)
    .replaceAll('[]', ' array ')
    .replaceAll('?', ' or null ')
    .match(/[\p{L}\p{N}_]+/gu);
  return [...(words?.join('_') ?? 'any')].slice(0, 80).join('');
}
