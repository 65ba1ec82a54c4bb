// Finds every use of a type: in its map, and in the files that the map binds.
import { spanInFile } from '../json/embedded';
import type { JsonNode } from '../json/tree';
import type { TypeDeclaration } from '../model/declaration';
import type { TypeModel } from '../model/typeModel';
import type { Type } from '../model/types';
import type { BoundDocument, MapDocument } from '../resolver/analysis';
import type { Evidence } from '../resolver/choice';
import { smallestSpan } from '../rules/wording';
import { lookUpReference } from '../typemap/checkTypeMap';
import type { TypeMap } from '../typemap/typeMap';
import { declarationsIn } from './cursor';
import { declarationAt, type Location } from './definition';

export async function references(
  analysis: BoundDocument | MapDocument,
  offset: number,
  documents: AsyncIterable<BoundDocument>,
  includeDeclaration: boolean,
): Promise<Location[]> {
  const target = declarationAt(analysis, offset);
  if (!target) return [];
  const { map, model } = typesOf(analysis);
  // Each serializer has its own view of a class from source, so they are compared by name.
  const isTarget = (each: TypeDeclaration): boolean =>
    each.name === target.name && each.typeParameters.length === target.typeParameters.length;
  const mentions = (type: Type | null | undefined): boolean => Boolean(type && declarationsIn(type).some(isTarget));
  const found: Location[] = [
    ...(includeDeclaration ? target.origins : []),
    ...map.references
      .filter((each) => lookUpReference(each, model).some(isTarget))
      .map(({ start, end }) => ({ uri: map.uri, start, end })),
  ];
  for await (const { uri, resolution } of documents) {
    for (const choice of resolution.withEmbedded().flatMap(({ choices }) => [...choices])) {
      const step = choice.steps.findLast(({ named }) => mentions(named));
      if (step) found.push({ uri, ...spanInFile(step.tree, step.tree.span(namingNode(step))) });
      else if (mentions(choice.type))
        found.push({ uri, ...spanInFile(choice.tree, smallestSpan(choice.tree, choice.node)) });
    }
  }
  return [...new Map(found.map(({ uri, start, end }) => [`${uri} ${start}`, { uri, start, end }])).values()];
}

export function typesOf(analysis: BoundDocument | MapDocument): { map: TypeMap; model: TypeModel } {
  return analysis.kind === 'map' ? analysis : { map: analysis.binding.map, model: analysis.binding.reader.model };
}

/** The node that spells the type's name or tag. */
export function namingNode({ by, key }: Evidence): JsonNode {
  return by === 'wrapper' || by === 'shape' ? key : key + 1;
}
