// unknown-type: the hint or tag names no type.
import { spanOfContent } from '../json/embedded';
import type { FileEdit } from '../json/textEdit';
import { cached } from '../model/groups';
import { simpleNameOf } from '../model/names';
import type { Type } from '../model/types';
import type { BoundDocument } from '../resolver/analysis';
import type { UnknownType } from '../resolver/problem';
import { tagAt } from '../resolver/tags';
import { MapEditor } from '../typemap/mapEditor';
import { school } from './examples';
import { inFileOf, isContractName, isFromCode, register } from './fixes/declaring';
import { changeHintFix, hintOf, problemsAbout, rewriteFixes } from './fixes/hints';
import { isPartOfName, meantType, respell } from './fixes/nearestType';
import { declareTypes, planFor, typeForHint } from './fixes/newTypes';
import type { Fix, Rule } from './rule';
import { consequence, declarationsOf, quoted, shorten, smallestSpan, valueWords } from './wording';

export const unknownType: Rule<'unknown-type'> = {
  code: 'unknown-type',
  manual: {
    summary: 'The hint or tag names no type.',
    explanation:
      'A typo, a class that was renamed or moved, or a hint that another service wrote. The fixes change the hint to the nearest type (here, in the file or in every file), map it onto an existing type, declare it as a new known type with members inferred from every use in the file, or mark it as external. A hint into an assembly that the map does not read is only information.',
    example: {
      map: school,
      root: 'Person',
      json: '{ "__type": "Guest:#School", "Name": "Ada", "Visits": 3 }',
      fix: 'Add Guest as a known type of Person',
    },
  },

  describe(problem, document) {
    const { tree, node, hint, place } = problem;
    const isText = tree.isQuoted(node) && hint.part.end > hint.part.start;
    const isWhole = !isText || hint.part.end - hint.part.start >= tree.content(node).length;
    return {
      span: isWhole ? smallestSpan(tree, node) : spanOfContent(tree, node, hint.part),
      message: `${fact(problem)}, so ${consequence(problem, document)}.`,
      related: declarationsOf(place.selector.owner),
    };
  },

  fixes(problem, document) {
    const { hint } = problem;
    if (hint.corrected !== undefined) {
      const isSafe = problem.place.match(hint.corrected).kind === 'found';
      return [
        ...rewriteFixes(problem, document, (like) => like.hint.corrected, isSafe),
        ...aliasFix(problem, document, problem.place.match(hint.corrected).type),
      ];
    }
    const meant = meantType(problem);
    const [here, ...wider] = meant ? rewriteFixes(problem, document, (like) => respell(like, meant), false) : [];
    const change = here ? [here] : meant && !isPartOfName(problem) ? changeHintFix(problem, meant, document) : [];
    const mapping = isPartOfName(problem)
      ? []
      : hint.wanted?.contract
        ? contractFix(problem, document, meant)
        : aliasFix(problem, document, meant);
    return [...change, ...mapping, ...declareFixes(problem, document), ...wider, ...externalFix(problem, document)];
  },
};

function fact(problem: UnknownType): string {
  const { hint, tree, node, place } = problem;
  const name = hint.wanted ? shorten(hint.wanted.fullName) : valueWords(tree, node);
  const written = valueWords(tree, node);
  switch (hint.cause) {
    case 'wrong-assembly':
      return `${name} is in the assembly ${hint.actualAssembly}, not ${shorten(hint.wanted?.assembly ?? '')}`;
    case 'missing-assembly':
      return `${name} needs its assembly, ${hint.actualAssembly}, in the hint`;
    case 'unread-assembly':
      return `${name} is in an assembly that the map does not read`;
    case 'malformed':
      return `This hint cannot be read${hint.detail ? ` (${hint.detail})` : ''}`;
    default:
      if (hint.detail && hint.wanted?.assembly)
        return `${name} cannot be loaded: ${hint.detail}, ${shorten(hint.wanted.assembly)}`;
      if (hint.isArgument || hint.wanted?.assembly) return `No type is called ${name}`;
      return place.type.kind === 'class'
        ? `${written} names no subtype of ${place.type.shortName}`
        : `${written} names no type`;
  }
}

/** For a hint from another service: the type takes that contract. */
function contractFix(problem: UnknownType, document: BoundDocument, type: Type | undefined): Fix[] {
  const { binding } = document;
  const { place, hint } = problem;
  const [contract, declaration] = [hint.wanted?.contract, type?.declaration];
  if (
    !type ||
    !declaration ||
    !contract ||
    !isContractName(contract.name) ||
    type.kind !== 'class' ||
    type.args.length > 0
  )
    return [];
  const isSameName = contract.name === (declaration.contract?.name ?? simpleNameOf(declaration.name));
  const stated = isSameName ? { namespace: contract.namespace } : contract;
  const edits = (): FileEdit[] => {
    const editor = new MapEditor(binding.map);
    const inCode = isFromCode(type) ? binding.sources?.setContract(type, stated) : undefined;
    if (!inCode) editor.set([...editor.pathOfType(declaration), 'contract'], stated);
    const rest =
      place.isRegistered(type) === false ? register(binding, place, type, undefined, editor) : editor.finish();
    return [...(inCode?.edits ?? []), ...rest];
  };
  return [
    {
      title: `Map ${quoted(problem.tree.content(problem.node))} onto ${type.name}${inFileOf(type)}`,
      isSafe: false,
      edits,
    },
  ];
}

/** For a hint that the program's binder or converter accepts. */
function aliasFix(problem: UnknownType, document: BoundDocument, type: Type | undefined): Fix[] {
  const tag = tagAt(problem.tree, problem.node);
  const declaration = type?.declaration;
  if (
    typeof tag !== 'string' ||
    !type ||
    !declaration?.origins.length ||
    type.args.length > 0 ||
    problem.place.isRegistered(type) === false
  )
    return [];
  const edits = (): FileEdit[] => {
    const editor = new MapEditor(document.binding.map);
    return editor.add([...editor.pathOfType(declaration), 'aliases'], [tag]).finish();
  };
  return [{ title: `Map this hint onto ${type.shortName} as an alias`, isSafe: false, edits }];
}

const declarableHints = new WeakMap<BoundDocument, string[]>();

function declareFixes(problem: UnknownType, document: BoundDocument): Fix[] {
  const type = typeForHint(problem);
  // Next to a class of the same name, a second one would only add to the confusion.
  if (!type || (isFromCode(problem.place.type) && !isPlainlyNew(problem))) return [];
  const declare = (hints: readonly string[]) => (): FileEdit[] =>
    declareTypes(
      document.binding,
      hints.flatMap(
        (hint) => planFor(problemsAbout<UnknownType>(document, 'unknown-type', hint).filter(typeForHint)) ?? [],
      ),
    );
  const all = cached(declarableHints, document, () => [
    ...new Set(problemsAbout<UnknownType>(document, 'unknown-type').filter(isPlainlyNew).map(hintOf)),
  ]);
  const base = problem.place.type;
  const name = simpleNameOf(type.name);
  const title = isFromCode(base)
    ? `Write class ${name} : ${base.shortName}`
    : `Add ${name} as a known type${base.kind === 'class' ? ` of ${base.shortName}` : ''}`;
  return [
    { title, isSafe: false, edits: declare([hintOf(problem)]) },
    ...(all.length > 1 ? [{ title: `Add all ${all.length} unknown types`, isSafe: false, edits: declare(all) }] : []),
  ];
}

/** A hint that only differs from a type's in its namespace is far more likely that type than a new one. */
function isPlainlyNew(problem: UnknownType): boolean {
  const type = typeForHint(problem);
  return (
    type !== undefined &&
    problem.place.reader.model.index
      .withSimpleName(simpleNameOf(type.name))
      .every(({ origins }) => origins.length === 0)
  );
}

function externalFix({ hint, place }: UnknownType, { binding }: BoundDocument): Fix[] {
  const name = hint.wanted?.fullName;
  const namesTypes = place.selector.by === 'hint' && place.reader.serializer.hint.knownTypes !== 'own';
  if (!name || !namesTypes || (hint.cause !== 'no-such-type' && hint.cause !== 'unread-assembly')) return [];
  return [
    {
      title: `Mark ${shorten(name)} as external`,
      isSafe: false,
      edits: () => new MapEditor(binding.map).add(['external'], [name]).finish(),
    },
  ];
}
