// The hover of a type's name in a map.
import { isAbstract } from '../model/types';
import type { MapDocument } from '../resolver/analysis';
import { workingTag } from '../rules/fixes/hints';
import { declarationInMapAt } from './cursor';
import type { Hover } from './hover';
import { code, few, LINE, lines } from './markdown';
import type { UrlOf } from './provenance';
import { declaredIn, descriptionOf, heading, isTelling, membersOf, shortNameOf } from './typeSummary';

export async function hoverInMap(document: MapDocument, offset: number, urlOf: UrlOf): Promise<Hover | undefined> {
  const found = declarationInMapAt(document, offset);
  if (!found) return undefined;
  const { model, bindings } = document;
  const plan =
    bindings.at(0)?.plan.serializer === document.plan.serializer || bindings.length === 0
      ? document.plan
      : bindings[0].plan;
  const type = plan.model.instantiate(
    plan.model.index.withFullName(found.declaration.name, found.declaration.typeParameters.length).at(0) ??
      found.declaration,
  );
  const ancestors = type.kind === 'class' ? type.ancestors : [];
  const subtypes = type.kind === 'class' ? plan.model.subtypesOf(type) : [];
  const listers = model.declarations.filter((each) => each.resolveBy).map((each) => plan.model.instantiate(each));
  const places = [...ancestors, ...listers, type].map((each) => plan.rootScope.placeFor(each));
  const place = isAbstract(type) ? undefined : places.find((each) => workingTag(each, type) !== undefined);
  const tag = place && JSON.stringify(workingTag(place, type));
  const markdown = lines(
    heading(type, ancestors.filter(isTelling)),
    descriptionOf(type),
    type.kind === 'alias' && `Written as ${code(type.target.shortName)}`,
    place &&
      `Chosen by ${code(place.selector.by === 'wrapper' ? `{ ${tag}: … }` : `${JSON.stringify(place.selector.keys[0])}: ${tag}`)}`,
    subtypes.length > 0 && `Subtypes: ${few(subtypes, shortNameOf, LINE, ', ')}`,
    membersOf(type),
    found.declaration.origins[0]?.source === 'code' && (await declaredIn(found.declaration.origins[0], urlOf)),
  );
  return { span: found.span, markdown };
}
