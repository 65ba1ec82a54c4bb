// Writes documents for a generated model, as someone would who takes every class in it to be sound.
import { array, literal, number, object, placesIn, string, write, type Entry, type Place } from '../generator/document';
import type { Random } from '../generator/random';
import { PLAIN } from './members';
import {
  ASSEMBLY,
  isAbstract,
  isRecord,
  isStruct,
  lineageOf,
  type Class,
  type Member,
  type Model,
  type Shape,
} from './model';

const DEEPEST = 4;

/** `fullness` is how often, in percent, a member is given. */
export function documentFor(random: Random, model: Model, fullness: number): { text: string; outline: Place } {
  const author = new Author(random, model, fullness);
  const outline = author.value(model.root, undefined, 0);
  for (const place of placesIn(outline)) {
    const text = author.standIns.get(place);
    if (text) place.standIn = write(outline, '', { place, text });
  }
  return { text: write(outline), outline };
}

/** A struct that cannot be set still holds a blank instance, which the oracle would take for one that was read. */
function isUnsetStruct(type: Class, member: Member, argument: Shape | undefined): boolean {
  const shape = member.shape.kind === 'parameter' ? argument : member.shape;
  if (
    shape?.kind !== 'class' ||
    !isStruct(shape.of) ||
    /\b(?:set|init);|[^y] # @;/.test(member.form.replace(/(?:private|internal) set;/, ''))
  )
    return false;
  return !type.constructors.some(({ parameters }) => parameters.some((each) => each.member === member));
}

class Author {
  /** For each null or struct, another value that shows whether its member is read at all. */
  readonly standIns = new Map<Place, string>();
  private readonly identified: { id: string; type: Class; text: string }[] = [];
  private readonly usesIds: boolean;
  private counter = 1;

  constructor(
    private readonly random: Random,
    private readonly model: Model,
    private readonly fullness: number,
  ) {
    this.usesIds = model.options.preserveReferences
      ? random.chance(70)
      : model.library === 'newtonsoft' && random.chance(20);
  }

  value(shape: Shape, argument: Shape | undefined, depth: number): Place {
    switch (shape.kind) {
      case 'parameter':
        return argument ? this.value(argument, undefined, depth) : literal('null');
      case 'scalar':
        if (shape.text === 'bool') return literal('true');
        if (shape.text === 'Sort') return number(2);
        return /^(?:string|Action)/.test(shape.text) ? string(`s${++this.counter}`) : number(++this.counter);
      case 'grid':
        return array([array([number(1), number(2)]), array([number(3), number(4)])]);
      case 'list':
        return array(this.items(shape.item, argument, depth, /Set|Bag</.test(shape.text) ? 1 : 2));
      case 'dictionary': {
        const keyOf = (): string => (shape.key.text === 'string' ? `k${++this.counter}` : `${++this.counter}`);
        const entries = this.items(shape.item, argument, depth, 1).map((value) => ({ key: keyOf(), value }));
        if (this.model.library !== 'datacontract' || this.model.options.simpleDictionaries) return object(entries);
        const keyPlace = shape.key.text === 'string' ? string : number;
        return array(
          entries.map(({ key, value }) =>
            object([
              { key: 'Key', value: keyPlace(key) },
              { key: 'Value', value },
            ]),
          ),
        );
      }
      case 'class':
        return this.instance(shape, depth);
    }
  }

  private items(item: Shape, argument: Shape | undefined, depth: number, most: number): Place[] {
    const count = depth >= DEEPEST || !this.random.chance(this.fullness) ? 0 : 1 + this.random.below(most);
    return Array.from({ length: count }, () => this.value(item, argument, depth + 1));
  }

  private instance(declared: Shape & { kind: 'class' }, depth: number): Place {
    const { random } = this;
    const isOf = (type: Class | undefined): boolean => type !== undefined && (type === declared.of || isOf(type.base));
    const targets = this.identified.filter(({ type, text }) =>
      declared.of.isGeneric ? text === declared.text : isOf(type),
    );
    if (targets.length > 0 && random.chance(40))
      return object([{ key: '$ref', value: string(random.pick(targets).id), role: 'ref' }]);
    const subtypes = declared.of.subtypes.filter(({ shape }) => !isAbstract(shape.of));
    const chosen =
      subtypes.length > 0 && random.chance(isAbstract(declared.of) ? 97 : 75) ? random.pick(subtypes) : undefined;
    const { of: type, argument, text } = chosen?.shape ?? declared;
    const entries: Entry[] = [];
    const finished: Author['identified'] = [];
    if (this.usesIds && !isStruct(type) && random.chance(80)) {
      const id = String(++this.counter);
      // A record that holds itself overflows the stack when it is hashed.
      (isRecord(type) ? finished : this.identified).push({ id, type, text });
      entries.push({ key: '$id', value: string(id), role: 'id' });
    }
    if (chosen) entries.push(this.hint(declared.of, chosen));
    let inherited = argument;
    for (const owner of lineageOf(type)) {
      for (const member of owner.members) {
        const key = this.keyOf(owner, member);
        const isLeftOut =
          member.isExtensionData ||
          isUnsetStruct(type, member, inherited) ||
          (depth >= DEEPEST && member.shape.kind === 'class');
        const isGiven = entries.some(
          (entry) => entry.key.toLowerCase() === key.toLowerCase() || entry.value.declared === member.name,
        );
        if (isLeftOut || isGiven || !random.chance(this.fullness)) continue;
        const value = this.memberValue(member, inherited, depth);
        if (value) entries.push({ key, value: Object.assign(value, { declared: member.name }) });
      }
      if (owner.baseArgument?.kind !== 'parameter') inherited = owner.baseArgument;
    }
    this.identified.push(...finished);
    return object(entries);
  }

  private memberValue(
    { shape, initialiser, form }: Member,
    argument: Shape | undefined,
    depth: number,
  ): Place | undefined {
    const value = this.value(shape, argument, depth + 1);
    // An empty collection would look the same whether or not it was read.
    if ((initialiser || form !== PLAIN) && (value.items ?? value.members)?.length === 0) return undefined;
    if (shape.kind === 'class' && isStruct(shape.of)) this.standIns.set(value, 'true');
    const isNullable = shape.text.startsWith('string') || shape.text === 'int?';
    if (!isNullable || !this.random.chance(12)) return value;
    const nothing = literal('null');
    this.standIns.set(nothing, write(value));
    return nothing;
  }

  private keyOf(owner: Class, { key, name, form }: Member): string {
    const { preset, namingPolicy } = this.model.options;
    if (owner.layout === 'Serializable' && form.includes('{')) return `<${name}>k__BackingField`;
    const camelCase = name === name.toUpperCase() ? name.toLowerCase() : name[0].toLowerCase() + name.slice(1);
    return key ?? (preset || namingPolicy ? camelCase : name);
  }

  private hint({ discriminator }: Class, { shape, tag }: Class['subtypes'][number]): Entry {
    const { library, namespace } = this.model;
    const common = { role: 'hint', names: `${namespace}.${shape.text}` } as const;
    if (library === 'datacontract') return { ...common, key: '__type', value: string(`${shape.text}:#${namespace}`) };
    if (library === 'system-text-json')
      return { ...common, key: discriminator ?? '$type', value: literal(JSON.stringify(tag)) };
    const name = shape.argument ? `${shape.of.name}\`1[[System.Int32, System.Private.CoreLib]]` : shape.text;
    return { ...common, key: '$type', value: string(`${namespace}.${name}, ${ASSEMBLY}`) };
  }
}
