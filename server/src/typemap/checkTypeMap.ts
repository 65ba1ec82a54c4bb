// Finds the mistakes in a map that show only once its names are linked.
import { asBuiltIn, BUILT_INS } from '../model/builtIns';
import type { Origin, TypeDeclaration } from '../model/declaration';
import { DeclaredAlias } from '../model/declaredTypes';
import { nearest, simpleNameOf } from '../model/names';
import type { TypeModel } from '../model/typeModel';
import type { MapProblem, TypeMap, TypeReference } from './typeMap';

export function checkTypeMap(map: TypeMap, model: TypeModel): MapProblem[] {
  const own = model.declarations.flatMap((declaration) => {
    const origin = mapOriginOf(declaration);
    return origin ? [{ declaration, origin }] : [];
  });
  return [
    ...map.references.flatMap((reference) => checkReference(reference, model) ?? []),
    ...own.flatMap(({ declaration, origin }) =>
      checkDeclaration(declaration, model).map((message) => problemAt(origin, message)),
    ),
  ];
}

export function mapOriginOf(declaration: TypeDeclaration): Origin | undefined {
  return declaration.origins.find((origin) => origin.source === 'map');
}

/** The declarations that a name in the map can mean; none for a type parameter. */
export function lookUpReference(reference: TypeReference, model: TypeModel): readonly TypeDeclaration[] {
  const { expression, from } = reference;
  if (from?.typeParameters.includes(expression.name)) return [];
  const entryStart = from?.origins[0].start;
  const merged =
    from && model.index.withSimpleName(simpleNameOf(from.name)).find((each) => mapOriginOf(each)?.start === entryStart);
  return model.index.lookUp(expression, merged ?? from);
}

export function problemAt(
  span: Pick<MapProblem, 'start' | 'end'>,
  message: string,
  rest: Partial<MapProblem> = {},
): MapProblem {
  return { code: 'invalid-type-map', severity: 'error', start: span.start, end: span.end, message, ...rest };
}

function checkReference(reference: TypeReference, model: TypeModel): MapProblem | undefined {
  const { name, args } = reference.expression;
  const isSpecial = args.length === 0 ? name === 'any' || name === 'dynamic' : args.length === 1 && name === 'Json';
  if (isSpecial || reference.from?.typeParameters.includes(name) || model.isExternal(name)) return undefined;
  const found = lookUpReference(reference, model);
  if (found.length === 1) return undefined;
  if (found.length > 1) {
    const names = found.map((declaration) => declaration.name);
    return problemAt(reference, `${name} could be ${names.slice(0, 4).join(' or ')}. Write the full name.`, {
      suggestion: names[0],
    });
  }
  const namesakes = model.index.withSimpleName(simpleNameOf(name));
  if (namesakes.length > 0 && namesakes.every((each) => each.typeParameters.length !== args.length)) {
    const count = namesakes[0].typeParameters.length;
    return problemAt(
      reference,
      `${name} takes ${count === 0 ? 'no' : count} type argument${count === 1 ? '' : 's'}, not ${args.length}.`,
    );
  }
  return problemAt(reference, `No type is called ${name}, so its place is not checked.`, {
    suggestion: suggestType(reference, model),
  });
}

function suggestType(reference: TypeReference, model: TypeModel): string | undefined {
  const { name, args } = reference.expression;
  const spellingOf = (declaration: TypeDeclaration): string =>
    asBuiltIn(declaration)?.keyword ?? simpleNameOf(declaration.name);
  const own = model.index.nearest(simpleNameOf(name), args.length);
  const builtIn = BUILT_INS.filter((declaration) => declaration.typeParameters.length === args.length);
  const meant = nearest(simpleNameOf(name), [...(own ? [own] : []), ...builtIn], spellingOf);
  if (!meant) return undefined;
  const short = { ...reference, expression: { ...reference.expression, name: spellingOf(meant) } };
  const found = lookUpReference(short, model);
  return simpleNameOf(name) === name && found.length === 1 && found[0] === meant ? spellingOf(meant) : meant.name;
}

function checkDeclaration(declaration: TypeDeclaration, model: TypeModel): string[] {
  const type = model.instantiate(declaration);
  const { resolveBy, discriminator } = declaration;
  if (model.extendsItself(declaration)) return [`${type.shortName} extends itself, directly or through its bases.`];
  if (type instanceof DeclaredAlias) return type.isCircular ? [`${type.shortName} is defined as itself.`] : [];
  if (type.kind !== 'class') return [];
  const messages: string[] = [];
  if ((resolveBy === 'property' || resolveBy === 'sibling') && discriminator === undefined) {
    messages.push(`${type.shortName} resolves by ${resolveBy}, so it needs a "discriminator": the key to read.`);
  }
  for (const base of type.bases.filter(
    (each) => !['class', 'list', 'dictionary', 'object', 'unchecked'].includes(each.kind),
  )) {
    messages.push(`${type.shortName} cannot extend ${base.shortName}, which is not a class or a collection.`);
  }
  return messages;
}
