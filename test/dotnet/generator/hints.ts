// Writes the hint or tags that ask for a type in a place, as each serializer's own writer would.
import type { Setup, Shapes } from '../oracle';
import { number, string, type Entry, type Place } from './document';
import type { Random } from './random';

const DEFAULT_NAMESPACE = 'http://schemas.datacontract.org/2004/07/';

export class Hints {
  readonly key: string;

  constructor(
    private readonly setup: Setup,
    private readonly shapes: Shapes,
    private readonly random: Random,
  ) {
    const isDollar = setup.serializer === 'newtonsoft' || setup.serializer === 'system-text-json';
    this.key = setup.options.hintProperty ?? (isDollar ? '$type' : '__type');
  }

  /** Whether a JsonSubTypes converter reads the type, so that its tags are ordinary members. */
  isTagged(type: string): boolean {
    return (
      this.setup.serializer === 'newtonsoft' &&
      this.basesOf(type).some(
        (base) =>
          this.shapes[base].discriminator !== undefined || this.shapes[base].registered?.some((each) => each.when),
      )
    );
  }

  /** The classes that a careful author would put in a place. */
  expectedIn(declared: string): string[] {
    const { subtypes, registered = [], fallback } = this.shapes[declared];
    const concrete = subtypes.filter((type) => !this.shapes[type].abstract);
    const { serializer, knownTypes, options } = this.setup;
    if (serializer === 'system-text-json')
      return concrete.filter((type) => type === declared || registered.some((each) => each.type === type));
    const isListed = (type: string): boolean =>
      type === declared ||
      type === fallback ||
      knownTypes.includes(type) ||
      Object.values(this.shapes).some((shape) => shape.registered?.some((each) => each.type === type));
    const needsListing = serializer === 'datacontract' || options.knownTypesOnly || this.isTagged(declared);
    return needsListing && concrete.some(isListed) ? concrete.filter(isListed) : concrete;
  }

  /** Empty where the place needs no hint, or the members alone decide. */
  entriesFor(declared: string, actual: string): Entry[] {
    if (this.isTagged(declared)) return this.tagsFor(actual, declared);
    if (declared === actual && !this.random.chance(25)) return [];
    if (this.setup.serializer !== 'system-text-json') return [this.hint(this.key, string(this.nameOf(actual)), actual)];
    const lists = (base: string): boolean => this.tagOn(base, actual) !== undefined;
    const base = [declared, ...this.basesOf(actual)].find(lists);
    if (declared === actual && base !== declared) return [];
    const key = this.shapes[base ?? declared].discriminator ?? this.key;
    return [this.hint(key, (base && this.tagOn(base, actual)) || string(this.shapes[actual].shortName), actual)];
  }

  /** The serializer's own name for a type, in one of the spellings that it takes. */
  nameOf(type: string): string {
    const { contract, clrName, fullClrName, shortName } = this.shapes[type];
    if (this.setup.serializer === 'datacontract') {
      const escaped = contract.replace(/^([^:]*):#/, '$1:\\#');
      return this.random.chance(15) ? escaped : escaped.replace(DEFAULT_NAMESPACE, '#').replace(/:$/, '');
    }
    const isOwnClass = this.shapes[type].kind === 'class' && !type.includes('<');
    if (this.setup.options.shortNames && isOwnClass && this.random.chance(70)) return shortName;
    // ServiceStack refuses a version, so it gets few.
    if (this.random.chance(this.setup.serializer === 'servicestack' ? 2 : 20)) return fullClrName;
    return this.random.pick([clrName, clrName, clrName.replaceAll('System.Private.CoreLib', 'mscorlib')]);
  }

  private tagsFor(actual: string, declared: string): Entry[] {
    return this.basesOf(actual).flatMap((base) => {
      const { discriminator: key, registered = [], shortName } = this.shapes[base];
      const step = registered.find((each) => this.shapes[each.type].subtypes.includes(actual))?.type;
      const tag = step && this.tagOn(base, step);
      if (key === undefined || (base === actual && !tag)) return [];
      // A converter further down takes over, and then this tag is no more than a member.
      const isPassed = this.basesOf(declared).some(
        (each) => each !== base && this.shapes[base].subtypes.includes(each) && this.shapes[each].discriminator,
      );
      if (tag) return [isPassed ? { key, value: tag } : this.hint(key, tag, step)];
      const name = actual === declared ? shortName : this.random.pick([actual, this.shapes[actual].shortName]);
      return actual === this.shapes[base].fallback ? [] : [this.hint(key, string(name), actual)];
    });
  }

  private tagOn(base: string, type: string): Place | undefined {
    const tag = this.shapes[base].registered?.find((each) => each.type === type)?.tag;
    if (typeof tag !== 'number') return tag === undefined ? undefined : string(tag);
    const { discriminator, members } = this.shapes[base];
    const names = this.shapes[members.find((member) => member.codeName === discriminator)?.type ?? '']?.values ?? {};
    const name = Object.keys(names).find((each) => names[each] === tag);
    return name && this.random.chance(50) ? string(name) : number(tag);
  }

  private basesOf(type: string): string[] {
    return Object.keys(this.shapes).filter(
      (base) => this.shapes[base].kind === 'class' && this.shapes[base].subtypes.includes(type),
    );
  }

  private hint(key: string, value: Place, names: string): Entry {
    // An interface has no contract of its own.
    return { key, value, role: 'hint', names: value.text?.startsWith('anyType:') ? 'object' : names };
  }
}
