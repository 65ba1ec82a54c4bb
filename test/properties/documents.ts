// A model that uses every way of choosing, and documents for it that are often slightly wrong.
import fc from 'fast-check';
import { SERIALIZERS } from '../../server/src/serializers';

export function mapFor(serializer: string) {
  const own = { assembly: 'Zoo' };
  const tagged = (type: string) => (serializer === 'system-text-json' ? { type, tag: type } : type);
  return JSON.stringify(
    {
      serializer,
      documents: [{ files: ['a.json'], root: 'Park' }],
      types: {
        'Zoo.Park': {
          ...own,
          members: {
            pets: 'Pet[]',
            shapes: 'Shape[]',
            moves: 'Move[]',
            notes: 'Note[]',
            load: 'Load',
            text: 'Json<Pet>',
            ages: 'Dictionary<string, int>',
          },
        },
        'Zoo.Pet': { ...own, members: { name: 'string' }, knownTypes: ['Dog', 'Cat'].map(tagged) },
        'Zoo.Dog': { ...own, extends: 'Pet', members: { tricks: 'int', mood: 'Mood' }, formerNames: ['Hound'] },
        'Zoo.Cat': { ...own, extends: 'Pet', members: { lives: { type: 'int', required: true } } },
        'Zoo.Rat': { ...own, extends: 'Pet', members: { tail: 'double' } },
        'Zoo.Mood': { ...own, enum: ['Calm', 'Wild'] },
        'Zoo.Shape': {
          ...own,
          abstract: true,
          resolveBy: 'property',
          discriminator: 'kind',
          knownTypes: [{ type: 'Ring', tag: 'ring' }],
        },
        'Zoo.Ring': { ...own, extends: 'Shape', members: { size: 'int' } },
        'Zoo.Move': { ...own, abstract: true, resolveBy: 'wrapper', knownTypes: ['Ring', 'Cat'] },
        'Zoo.Note': { ...own, abstract: true, resolveBy: 'shape', knownTypes: ['Memo', 'Mail'] },
        'Zoo.Memo': { ...own, members: { name: 'string', size: 'int' } },
        'Zoo.Mail': { ...own, members: { name: 'string', tail: 'double' } },
        'Zoo.Load': {
          ...own,
          abstract: true,
          resolveBy: 'sibling',
          discriminator: 'kind',
          knownTypes: [
            { type: 'Memo', tag: 'ring' },
            { type: 'int', tag: 1 },
          ],
        },
      },
    },
    null,
    2,
  );
}

export const serializers = fc.constantFrom(...SERIALIZERS.map(({ id }) => id));

const names = ['Dog', 'Cat', 'Rat', 'Dgo', 'Newt', 'Ring', 'Pet'];
const hints = fc.constantFrom(
  'Hound',
  'Zoo.Dog, Old',
  'Dog:#Far',
  ...names.flatMap((name) => [name, `${name}:#Zoo`, `Zoo.${name}, Zoo`]),
);
const count = fc.constantFrom<unknown>(1, 2, '3', 1.5, null, [1]);
const member = fc.oneof(
  fc.tuple(fc.constantFrom('__type', '$type', '__Type'), hints),
  fc.tuple(fc.constant('kind'), fc.constantFrom<unknown>('ring', 'rign', 'box', 1)),
  fc.tuple(fc.constantFrom('name', 'Name', 'nmae'), fc.constant('é😀"')),
  fc.tuple(fc.constantFrom('tricks', 'lives', 'tail', 'size', '__proto__'), count),
  fc.tuple(fc.constant('mood'), fc.constantFrom<unknown>('Calm', 'Clam', 1)),
  fc.tuple(fc.constantFrom('$id', '$ref'), fc.constantFrom('1', '2')),
);
const object = fc.array(member, { maxLength: 3 }).map((members) => Object.fromEntries(members));
const objects = fc.array(object, { maxLength: 2 });
const park = fc.record(
  {
    pets: objects,
    shapes: objects,
    notes: objects,
    moves: fc.array(fc.dictionary(fc.constantFrom('Ring', 'Rign', 'Hop'), object, { minKeys: 1, maxKeys: 1 }), {
      maxLength: 1,
    }),
    kind: fc.constantFrom<unknown>('ring', 1, 'other'),
    load: fc.oneof(object, count),
    text: object.map((each) => JSON.stringify(each)),
    ages: fc.constantFrom<unknown>({ a: 1 }, [{ Key: 'a', Value: 1 }]),
  },
  { requiredKeys: [] },
);

export const documents = fc
  .tuple(park, fc.constantFrom(undefined, 2, '\t'), fc.constantFrom('\n', '\r\n'))
  .map(([value, indent, lineEnd]) => JSON.stringify(value, null, indent).replaceAll('\n', lineEnd));

export const damagedDocuments = fc
  .tuple(documents, fc.nat(), fc.nat(12), fc.constantFrom('', '"', '{', '[', '}', ',', ':', '/*', '\\', '\n', "'"))
  .map(([text, at, cut, added]) => text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut));
