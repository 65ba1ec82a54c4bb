// Writes valid values of the types that .NET has described.
import type { Setup, ShapeMember, Shapes } from '../oracle';
import { array, literal, number, object, string, type Entry, type Place } from './document';
import { Hints } from './hints';
import type { Random } from './random';
import { validScalar } from './scalars';

const DEEPEST = 4;
const UNTYPED = ['12', '"text"', 'true', '[1,2]', '{"a":1}', '{}'];
const STRING_KEYS = ['north', 'South Side', 'a/b', 'é'];

export class Author {
  readonly hints: Hints;
  /** The type of the object with each `$id`, which is its position plus one. */
  private readonly identified: string[] = [];
  private readonly writesIds: boolean;

  constructor(
    readonly setup: Setup,
    readonly shapes: Shapes,
    readonly random: Random,
  ) {
    this.hints = new Hints(setup, shapes, random);
    this.writesIds = setup.options.preserveReferences ?? (setup.serializer === 'newtonsoft' && random.chance(15));
  }

  value(declared: string, depth = 0): Place {
    const { kind, inner } = this.shapes[declared];
    const place = kind === 'nullable' ? this.value(inner, depth) : this.build(declared, depth);
    return { ...place, declared };
  }

  instance(declared: string, actual: string, depth: number): Place {
    const { members } = this.shapes[actual];
    const hints = this.hints.entriesFor(declared, actual);
    const isTagged = this.hints.isTagged(declared);
    const metadata = this.identify(actual, isTagged ? [] : hints);
    const isTag = (member: ShapeMember): boolean =>
      Object.values(this.shapes).some(
        (base) => base.discriminator === member.codeName && base.subtypes.includes(actual),
      );
    const entries = members
      .filter((member) => member.isRead && !isTag(member) && this.random.chance(this.likelihoodOf(member, depth)))
      .map((member) => this.member(member, depth));
    const data = this.random.chance(30) ? this.random.some(entries, entries.length) : entries;
    for (const tag of isTagged ? hints : []) data.splice(this.random.below(data.length + 1), 0, tag);
    // A struct is there whether it was read or not.
    return { ...object([...metadata, ...data]), declared, actual, needsStandIn: this.shapes[actual].isValueType };
  }

  member({ name, type }: ShapeMember, depth: number): Entry {
    return { key: name, value: this.value(type, depth + 1) };
  }

  private likelihoodOf(member: ShapeMember, depth: number): number {
    const { kind } = this.shapes[member.type];
    if (kind === 'primitive' || kind === 'enum' || kind === 'nullable') return 97;
    return depth >= DEEPEST ? 0 : 45 - depth * 8;
  }

  private build(declared: string, depth: number): Place {
    const { random, setup } = this;
    switch (this.shapes[declared].kind) {
      case 'enum':
        return this.enumValue(declared);
      case 'list':
        return this.list(declared, declared, depth);
      case 'dictionary':
        return this.dictionary(declared, depth);
      case 'object':
        return this.anything(declared, depth);
      case 'class':
        return this.reference(declared) ?? this.instance(declared, random.pick(this.hints.expectedIn(declared)), depth);
      default:
        return validScalar(declared, setup.serializer, random);
    }
  }

  private enumValue(type: string): Place {
    const { serializer, options } = this.setup;
    const [name, value] = this.random.pick(Object.entries(this.shapes[type].values).filter(([, each]) => each !== 0));
    const takesNames = options.enumNames || serializer === 'newtonsoft' || serializer === 'servicestack';
    return takesNames && this.random.chance(60) ? string(name) : number(value);
  }

  private list(declared: string, actual: string, depth: number): Place {
    const isConcrete = !/^I[A-Z]\w+</.test(actual);
    const isHinted =
      this.setup.serializer === 'newtonsoft' && isConcrete && (declared !== actual || this.random.chance(15));
    const hints = isHinted ? [this.nameEntry(actual)] : [];
    const metadata = actual.endsWith('[]') || !isConcrete ? hints : this.identify(actual, hints);
    const items = array(
      Array.from({ length: 1 + this.random.below(2) }, () => this.value(this.shapes[actual].inner, depth + 1)),
    );
    return metadata.length === 0 ? items : object([...metadata, { key: '$values', value: items, role: 'content' }]);
  }

  private dictionary(type: string, depth: number): Place {
    const { serializer, options } = this.setup;
    const { key, inner } = this.shapes[type];
    const isPairs = serializer === 'datacontract' && !options.simpleDictionaries;
    const hints =
      serializer === 'newtonsoft' && !type.startsWith('I') && this.random.chance(15) ? [this.nameEntry(type)] : [];
    const metadata = this.identify(type, hints);
    const pairs = this.random
      .some(this.keysOf(key, isPairs), 1 + this.random.below(2))
      .map((each) => [each, this.value(inner, depth + 1)]);
    if (isPairs)
      return array(
        pairs.map(([each, value]) =>
          object([
            { key: 'Key', value: { ...each, declared: key } },
            { key: 'Value', value },
          ]),
        ),
      );
    return object([...metadata, ...pairs.map(([each, value]) => ({ key: each.text ?? '', value }))]);
  }

  private keysOf(type: string, isPairs: boolean): Place[] {
    const { values } = this.shapes[type];
    if (values) return Object.entries(values).map(([name, value]) => (isPairs ? number(value) : string(name)));
    if (type === 'int') return [4, -2, 1000].map(number);
    return type === 'string' ? STRING_KEYS.map(string) : [validScalar(type, this.setup.serializer, this.random)];
  }

  private anything(declared: string, depth: number): Place {
    const { random, setup, shapes } = this;
    const classes =
      setup.serializer === 'system-text-json' ? shapes[declared].subtypes : this.hints.expectedIn(declared);
    const concrete = classes.filter((type) => !shapes[type].abstract);
    const roll = random.below(100);
    if (roll < 55) return this.instance(declared, random.pick(concrete), depth + 1);
    if (roll < 65) return array([this.instance(declared, random.pick(concrete), depth + 1)]);
    if (roll < 80 && setup.serializer === 'newtonsoft') {
      const lists = Object.keys(shapes).filter((type) => shapes[type].kind === 'list' && !/^I[A-Z]\w+</.test(type));
      if (random.chance(60)) return this.list(declared, random.pick(lists), depth + 1);
      const scalar = random.pick(
        Object.keys(shapes).filter((type) => shapes[type].kind === 'primitive' || shapes[type].kind === 'enum'),
      );
      return object([this.nameEntry(scalar), { key: '$value', value: this.value(scalar), role: 'content' }]);
    }
    return literal(random.pick(UNTYPED));
  }

  private nameEntry(type: string): Entry {
    return { key: this.hints.key, value: string(this.hints.nameOf(type)), role: 'hint', names: type };
  }

  /** Puts an `$id` before the hints, or now and then after them. */
  private identify(type: string, hints: readonly Entry[]): Entry[] {
    if (!this.writesIds || this.shapes[type].isValueType || !this.random.chance(85)) return [...hints];
    const id: Entry = { key: '$id', value: string(String(this.identified.push(type))), role: 'id' };
    return this.random.chance(80) ? [id, ...hints] : [...hints, id];
  }

  private reference(declared: string): Place | undefined {
    const ids = [...this.identified.keys()].filter((index) =>
      this.shapes[declared].subtypes.includes(this.identified[index]),
    );
    if (ids.length === 0 || !this.random.chance(35)) return undefined;
    return object([{ key: '$ref', value: string(String(this.random.pick(ids) + 1)), role: 'ref' }]);
  }
}
