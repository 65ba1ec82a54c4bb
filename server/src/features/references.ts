// Finds every use of a type, a member or an enum value: in the map, and in the files that the map binds.
import { spanInFile } from '../json/embedded';
import { NO_NODE, type JsonNode } from '../json/tree';
import type { Origin, TypeDeclaration } from '../model/declaration';
import type { TypeModel } from '../model/typeModel';
import { underlying, type Type } from '../model/types';
import type { BoundDocument, MapDocument } from '../resolver/analysis';
import type { Evidence } from '../resolver/choice';
import type { Resolution } from '../resolver/resolution';
import { smallestSpan } from '../rules/wording';
import { lookUpReference } from '../typemap/checkTypeMap';
import type { TypeMap } from '../typemap/typeMap';
import { cursorAt, declarationsIn, enumMembersIn } from './cursor';
import { declarationAt, type Location } from './definition';

export async function references(
  analysis: BoundDocument | MapDocument,
  offset: number,
  documents: AsyncIterable<BoundDocument>,
  includeDeclaration: boolean,
): Promise<Location[]> {
  const target = declarationAt(analysis, offset);
  if (!target)
    return analysis.kind === 'bound' ? memberReferences(analysis, offset, documents, includeDeclaration) : [];
  const { map, model } = typesOf(analysis);
  // Each serializer has its own view of a class from source, so they are compared by name.
  const isTarget = (each: TypeDeclaration): boolean =>
    each.name === target.name && each.typeParameters.length === target.typeParameters.length;
  const found: Location[] = [
    ...(includeDeclaration ? target.origins : []),
    ...map.references
      .filter((each) => lookUpReference(each, model).some(isTarget))
      .map(({ start, end }) => ({ uri: map.uri, start, end })),
  ];
  for await (const document of documents) for (const use of usesOf(document, isTarget)) found.push(use);
  return [...new Map(found.map(({ uri, start, end }) => [`${uri} ${start}`, { uri, start, end }])).values()];
}

export function usesOf({ uri, resolution }: BoundDocument, isTarget: (each: TypeDeclaration) => boolean): Location[] {
  const mentions = (type: Type | null | undefined): boolean => Boolean(type && declarationsIn(type).some(isTarget));
  return resolution
    .withEmbedded()
    .flatMap(({ choices }) => [...choices])
    .flatMap(({ steps, type, tree, node, code }) => {
      const step = steps.findLast(({ named }) => mentions(named));
      if (step) return [{ uri, ...spanInFile(step.tree, step.tree.span(namingNode(step))) }];
      const test = code?.tests.at(-1);
      const span = smallestSpan(tree, test?.isMatch && tree.parent(test.node) === node ? test.node : node);
      return mentions(type) ? [{ uri, ...spanInFile(tree, span) }] : [];
    });
}

async function memberReferences(
  analysis: BoundDocument,
  offset: number,
  documents: AsyncIterable<BoundDocument>,
  includeDeclaration: boolean,
): Promise<Location[]> {
  const cursor = cursorAt(analysis, offset);
  const target = cursor.node === NO_NODE ? undefined : memberNamedAt(cursor.resolution, cursor.node);
  if (!target) return [];
  const found: Location[] = includeDeclaration && target.origin ? [target.origin] : [];
  for await (const { uri, resolution } of documents) {
    for (const inner of resolution.withEmbedded()) {
      const { tree } = inner;
      for (let node = 0; node < tree.size; node++)
        if (memberNamedAt(inner, node)?.id === target.id) found.push({ uri, ...spanInFile(tree, tree.span(node)) });
    }
  }
  return found.map(({ uri, start, end }) => ({ uri, start, end }));
}

/** The member of a class that a key sets, or that of an enum which a value names or numbers. */
function memberNamedAt(resolution: Resolution, node: JsonNode): { id: string; origin?: Origin } | undefined {
  const { tree } = resolution;
  const kind = tree.kind(node);
  if (kind === 'key') {
    const { owner, declaration } = resolution.memberAt(node) ?? {};
    return (
      declaration && {
        id: `${owner?.declaration?.name} ${declaration.codeName ?? declaration.name}`,
        origin: declaration.origin,
      }
    );
  }
  const declared = kind === 'string' || kind === 'number' ? resolution.placeAt(node)?.declared : undefined;
  const type = declared && underlying(declared);
  if (type?.kind !== 'enum') return undefined;
  const member = enumMembersIn(type, tree.content(node)).at(0);
  return member && { id: `${type.name} ${member.value}`, origin: type.declaration?.origins[0] };
}

export function typesOf(analysis: BoundDocument | MapDocument): { map: TypeMap; model: TypeModel } {
  return analysis.kind === 'map' ? analysis : { map: analysis.binding.map, model: analysis.binding.plan.model };
}

/** The node that spells the type's name or tag. */
export function namingNode({ by, key }: Evidence): JsonNode {
  return by === 'wrapper' || by === 'shape' ? key : key + 1;
}
