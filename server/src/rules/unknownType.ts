// unknown-type: the hint or tag names no type.
import { spanOfContent } from '../json/embedded';
import type { FileEdit } from '../json/textEdit';
import type { Type } from '../model/types';
import type { BoundDocument } from '../resolver/analysis';
import type { UnknownType } from '../resolver/problem';
import { tagAt } from '../resolver/choosing/tagAt';
import { MapEditor } from '../typemap/mapEditor';
import { school } from './examples';
import { addListedFixes } from './fixes/codeEntries';
import { contractFix } from './fixes/contractFix';
import { declareFixes } from './fixes/declareFixes';
import { changeHintFix, rewriteFixes } from './fixes/hints';
import { displacementOf, isForeign, isPartOfName, meantType, respell, typeNamedLike } from './fixes/nearestType';
import type { Fix, Rule } from './rule';
import { consequence, declarationsOf, didYouMean, shorten, smallestSpan, valueWords } from './wording';

export const unknownType: Rule<'unknown-type'> = {
  code: 'unknown-type',
  manual: {
    summary: 'The hint or tag names no type.',
    explanation:
      'A typo, a class that was renamed or moved, or a hint that another service wrote. The message says when only the namespace, the assembly or the letter case differs. The fixes change the hint to the nearest type (here, in the file or in every file), map it onto an existing type (a contract is renamed only when no file uses it), declare it as a new known type with members inferred from every use in the file, or mark it as external. Mapping comes first for a namespace that is like none of the program’s. A hint into an assembly whose source is not read is only information.',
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
      message: `${fact(problem)}, so ${consequence(problem, document)}.${advice(problem)}`,
      related: declarationsOf(namesakeOf(problem) ?? place.selector.owner),
    };
  },

  fixes(problem, document) {
    const { hint } = problem;
    if (hint.corrected !== undefined) {
      const isSafe = hint.isProven === true && problem.place.match(hint.corrected).kind === 'found';
      return [
        ...rewriteFixes(problem, document, (like) => like.hint.corrected, isSafe),
        ...aliasFix(problem, document, problem.place.match(hint.corrected).type),
      ];
    }
    const { place } = problem;
    const nearest = meantType(problem);
    // A hint for a type that code does not list would fail as this one does.
    const meant = nearest && place.selector.isListedByCode && !place.isRegistered(nearest) ? undefined : nearest;
    const [here, ...wider] = meant ? rewriteFixes(problem, document, (like) => respell(like, meant), false) : [];
    const change = here ? [here] : meant && !isPartOfName(problem) ? changeHintFix(problem, meant, document) : [];
    const mapping = isPartOfName(problem)
      ? []
      : hint.wanted?.contract
        ? contractFix(problem, document, meant)
        : aliasFix(problem, document, meant);
    const entries = addListedFixes(problem, document);
    // Where code lists the types, an attribute or an entry in the map would not make the program read one more.
    const isInCode = entries.length > 0 || place.selector.isListedByCode;
    const declaring = isInCode ? [] : declareFixes(problem, document);
    // Another program writes such hints, and would write them again.
    const first =
      isForeign(problem) && displacementOf(problem)
        ? [...mapping, ...change, ...entries]
        : [...change, ...entries, ...mapping];
    return [...first, ...declaring, ...wider, ...externalFix(problem, document)];
  },
};

/** The class that the hint names rightly, but for its namespace, its assembly or its letter case. */
function namesakeOf(problem: UnknownType): Type | undefined {
  const { hint, place } = problem;
  return displacementOf(problem)?.type ?? (hint.corrected === undefined ? undefined : place.match(hint.corrected).type);
}

function fact(problem: UnknownType): string {
  const { hint, tree, node, place } = problem;
  const name = hint.wanted ? shorten(hint.wanted.fullName) : valueWords(tree, node);
  const written = valueWords(tree, node);
  const moved = displacementOf(problem);
  const inWords = (namespace: string, noun = 'the namespace '): string =>
    namespace === '' ? 'the global namespace' : noun + shorten(namespace);
  switch (hint.cause) {
    case 'wrong-assembly':
      return `${name} exists, but in the assembly ${hint.actualAssembly}, not ${shorten(hint.wanted?.assembly ?? '')}`;
    case 'missing-assembly':
      return `${name} exists, but the hint does not name its assembly, ${hint.actualAssembly}`;
    case 'unread-assembly':
      return `${name} is in an assembly whose source is not here`;
    case 'malformed':
      return `This hint cannot be read${hint.detail ? ` (${hint.detail})` : ''}`;
    default:
      if (hint.detail && hint.wanted?.assembly)
        return `${name} cannot be loaded: ${hint.detail}, ${shorten(hint.wanted.assembly)}`;
      if (moved)
        return `${moved.type.shortName} exists, but in ${inWords(moved.actual)}, not ${inWords(moved.written, '')}`;
      if (hint.isArgument || hint.wanted?.assembly) return `No type is called ${name}`;
      return place.type.kind === 'class'
        ? `${written} names no subtype of ${place.type.shortName}`
        : `${written} names no type`;
  }
}

function advice(problem: UnknownType): string {
  const { hint, tree, node, place } = problem;
  if (hint.cause !== 'no-such-type' || displacementOf(problem)) return '';
  const type = typeNamedLike(problem);
  const meant =
    hint.corrected ?? (type && (respell(problem, type) ?? (isPartOfName(problem) ? undefined : place.tagFor(type))));
  return didYouMean(tree.content(node), meant);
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

function externalFix({ hint, place }: UnknownType, { binding }: BoundDocument): Fix[] {
  const name = hint.wanted?.fullName;
  const namesTypes = place.selector.by === 'hint' && place.plan.serializer.hint.knownTypes !== 'own';
  if (!name || !namesTypes || (hint.cause !== 'no-such-type' && hint.cause !== 'unread-assembly')) return [];
  return [
    {
      title: `Mark ${shorten(name)} as external`,
      isSafe: false,
      edits: () => new MapEditor(binding.map).add(['external'], [name]).finish(),
    },
  ];
}
