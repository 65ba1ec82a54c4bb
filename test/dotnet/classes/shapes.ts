// The types of generated members: scalars, collections, and the model's other classes.
import type { Random } from '../generator/random';
import { classShape, isStruct, slips, type Class, type Model, type Shape } from './model';

const scalar = (text: (Shape & { kind: 'scalar' })['text']): Shape => ({ kind: 'scalar', text });
export const INT = scalar('int');
export const STRING = scalar('string');

const LISTS = ['List', 'List', 'List', 'IList', 'IEnumerable', 'IReadOnlyList', 'ICollection', 'Collection'];
const RARE_LISTS = ['HashSet', 'ObservableCollection', 'LinkedList', 'IReadOnlyCollection'];
/** DataContractJsonSerializer reads these by their private fields, which no document here tries. */
const LIBRARY_LISTS = ['ISet', 'IReadOnlySet', 'ReadOnlyCollection', 'ConcurrentBag', 'ImmutableList', 'Queue'];
const DICTIONARIES = ['Dictionary', 'Dictionary', 'IDictionary', 'SortedDictionary'];
const LIBRARY_DICTIONARIES = [
  'IReadOnlyDictionary',
  'ReadOnlyDictionary',
  'ConcurrentDictionary',
  'ImmutableDictionary',
];

const ENUMERATOR =
  'public IEnumerator<#> GetEnumerator() => items.GetEnumerator(); IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();';
/** `@` is the class and `#` its items. */
const COLLECTIONS = [
  'public class @ : List<#> { }',
  'public class @ : Collection<#> { public @() { } public @(int size) { } }',
  'public class @ : List<#> { public @(int size) : base(size) { } }',
  'public class @ : List<#> { public @(IEnumerable<#> items) : base(items) { } }',
  'public class @ : List<#> { private @() { } }',
  'public class @ : ReadOnlyCollection<#> { public @(IList<#> items) : base(items) { } }',
  `public class @ : IEnumerable<#> { readonly List<#> items = new(); ${ENUMERATOR} }`,
  `public class @ : IEnumerable<#> { readonly List<#> items = new(); public void Add(# item) => items.Add(item); ${ENUMERATOR} }`,
  `public class @ : IEnumerable<#> { readonly List<#> items; public @(IEnumerable<#> all) { items = all.ToList(); } ${ENUMERATOR} }`,
  '[DataContract] public class @ : List<#> { }',
  '[CollectionDataContract] public class @ : List<#> { }',
];

/** `owner` may only hold by value the structs that were declared before it. */
export function anyShape(random: Random, model: Model, owner: Class): Shape {
  if (owner.isGeneric && random.chance(40)) return { kind: 'parameter', text: 'T' };
  const roll = random.below(100);
  if (roll < 45) return scalarShape(random, model);
  if (roll < 70) return itemShape(random, model, owner);
  if (roll < 88) return listShape(random, model, itemShape(random, model, owner));
  if (roll < 98) return dictionaryShape(random, model, itemShape(random, model, owner));
  if (model.isCareful) return STRING;
  if (roll < 99) return { kind: 'grid', text: 'int[,]' };
  return model.library === 'system-text-json' ? scalar('Action') : INT;
}

function scalarShape(random: Random, { isNullable }: Model): Shape {
  return scalar(
    random.pick(['int', 'int', 'string', 'string', 'long', 'bool', 'int?', 'Sort', isNullable ? 'string?' : 'string']),
  );
}

function itemShape(random: Random, model: Model, owner: Class): Shape {
  const others = model.classes.filter((each) => each !== owner && (!each.base || random.chance(20)));
  if (!isStruct(owner) && !owner.isGeneric && owner.keywords.startsWith('public') && random.chance(8))
    return classShape(owner);
  if (others.length === 0 || random.chance(20)) return random.pick([INT, STRING]);
  return shapeOf(random, random.pick(others));
}

export function shapeOf(random: Random, type: Class): Shape & { kind: 'class' } {
  return classShape(type, type.isGeneric ? (type.subtypes.length > 0 ? INT : random.pick([INT, STRING])) : undefined);
}

export function listShape(random: Random, model: Model, item: Shape): Shape {
  if (random.chance(15)) return { kind: 'list', text: `${item.text}[]`, item };
  if (slips(random, model, 15)) {
    const name = `Bag${model.extras.length}`;
    model.extras.push(random.pick(COLLECTIONS).replaceAll('@', name).replaceAll('#', item.text));
    return { kind: 'list', text: name, item };
  }
  const rare = model.library === 'datacontract' ? RARE_LISTS : [...RARE_LISTS, ...LIBRARY_LISTS];
  return { kind: 'list', text: `${random.pick(slips(random, model, 30) ? rare : LISTS)}<${item.text}>`, item };
}

function dictionaryShape(random: Random, model: Model, item: Shape): Shape {
  const isContract = model.library === 'datacontract';
  const keys = model.classes.filter((each) => !each.isGeneric && !isContract);
  const isOwnKey = keys.length > 0 && slips(random, model, 15);
  const key = isOwnKey ? classShape(random.pick(keys)) : random.pick([STRING, STRING, INT]);
  const name = random.pick(!isContract && slips(random, model, 25) ? LIBRARY_DICTIONARIES : DICTIONARIES);
  return { kind: 'dictionary', text: `${name}<${key.text}, ${item.text}>`, key, item };
}
