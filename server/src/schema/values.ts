// The schema of one place, by the kind of its type.
import { codeSchema } from './byCode';
import { dictionarySchema, listSchema } from './collections';
import type { Definitions } from './definitions';
import { all, ANYTHING, described, either, ofKinds, type Schema } from './jsonSchema';
import { objectSchema } from './objects';
import { arraysTaken, scalarKinds, scalarSchema } from './scalars';
import type { Site } from './site';

export function placeSchema(site: Site, definitions: Definitions): Schema {
  const { type, code } = site.place;
  const schema = valueSchema(site, definitions);
  const isOwn = type.kind === 'class' || type.kind === 'enum';
  return described(
    isOwn && schema.title === undefined
      ? all({ title: type.shortName, description: type.declaration.description }, schema)
      : schema,
    code?.name ? `The program reads it with ${code.name}.` : undefined,
    type.kind === 'json' && `A string that holds ${type.inner.shortName} as JSON.`,
  );
}

function valueSchema(site: Site, definitions: Definitions): Schema {
  const { place, trust } = site;
  const { type, selector } = place;
  if (place.code) return codeSchema(site, definitions, (each) => objectSchema(each, definitions));
  switch (type.kind) {
    case 'unchecked':
      return ANYTHING;
    case 'list':
      return listSchema(site, type, definitions);
    case 'dictionary':
      return dictionarySchema(site, type, definitions);
    case 'union':
      return either([
        ...place.shapes.types.map((option) => definitions.of(place.chosenAs(option), trust)),
        ...(site.takes('null') ? [{ type: 'null' } as const] : []),
      ]);
    case 'class':
    case 'object':
      break;
    default:
      return scalarSchema(site);
  }
  if (selector.by === 'sibling') return ANYTHING;
  const object = objectSchema(site, definitions);
  // Such a place may stand for a list or an enum too.
  const isMixed =
    selector.by === 'wrapper' || (selector.by === 'shape' && (place.shapes.others.length > 0 || selector.fallback));
  if (isMixed) return ofKinds({ ...scalarKinds(site), string: ANYTHING, number: ANYTHING, array: ANYTHING, object });
  return ofKinds({ ...scalarKinds(site), array: arraysTaken((json) => site.takes(json)), object });
}
