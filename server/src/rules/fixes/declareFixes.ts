// The fixes that give an unknown hint a type of its own.
import type { FileEdit } from '../../json/textEdit';
import { cached } from '../../model/groups';
import { capitalized, simpleNameOf } from '../../model/names';
import type { ClassType } from '../../model/types';
import type { BoundDocument } from '../../resolver/analysis';
import type { UnknownType } from '../../resolver/problem';
import type { Fix } from '../rule';
import { isFromCode } from './declaring';
import { hintOf, problemsAbout } from './hints';
import { closerBaseFor, declareTypes, isInAssemblyOf, planFor, typeForHint, type PlannedType } from './newTypes';
import { isBase } from './reuse';

interface Plans {
  /** The hints that no type resembles. */
  readonly plainlyNew: readonly string[];
  readonly closerBases: Map<string, { readonly base: ClassType | undefined }>;
}

const plansByDocument = new WeakMap<BoundDocument, Plans>();

export function declareFixes(problem: UnknownType, document: BoundDocument): Fix[] {
  const type = typeForHint(problem);
  const declared = problem.place.type;
  // Next to a class of the same name, a second one would only add to the confusion.
  if (!type || (isFromCode(declared) && !isPlainlyNew(problem))) return [];
  const { plainlyNew, closerBases } = cached(plansByDocument, document, () => ({
    plainlyNew: [
      ...new Set(
        problemsAbout<UnknownType>(document, 'unknown-type')
          .filter((each) => isPlainlyNew(each) && isWritable(each))
          .map(hintOf),
      ),
    ],
    closerBases: new Map(),
  }));
  const planOf = (hint: string): PlannedType | undefined =>
    planFor(problemsAbout<UnknownType>(document, 'unknown-type', hint).filter(typeForHint));
  const closerBaseOf = (hint: string): ClassType | undefined =>
    cached(closerBases, hint, () => ({ base: closerBaseFor(document.binding, planOf(hint)) })).base;
  const declare = (hints: readonly string[], baseOf?: typeof closerBaseOf) => (): FileEdit[] =>
    declareTypes(
      document.binding,
      hints.flatMap((hint) => {
        const planned = planOf(hint);
        return planned ? [{ ...planned, base: baseOf?.(hint) }] : [];
      }),
    );
  const [hint, name] = [hintOf(problem), simpleNameOf(type.name)];
  const closer = closerBaseOf(hint);
  const plain = isFromCode(declared)
    ? `Write class ${name} : ${declared.shortName}`
    : `Add ${name} as a known type${declared.kind === 'class' ? ` of ${declared.shortName}` : ''}`;
  const classes = [
    closer && {
      title: isFromCode(declared)
        ? `Write class ${name} : ${closer.shortName}`
        : `${plain}, extending ${closer.shortName}`,
      edits: declare([hint], closerBaseOf),
    },
    isWritable(problem) && { title: plain, edits: declare([hint]) },
  ];
  const fixes = [
    ...(closer && !isBase(closer, document.binding.plan) ? classes.reverse() : classes),
    plainlyNew.length > 1 && { title: `Add all ${plainlyNew.length} unknown types`, edits: declare(plainlyNew) },
  ];
  return fixes.flatMap((fix) => (fix ? [{ ...fix, isSafe: false }] : []));
}

function isWritable(problem: UnknownType): boolean {
  const type = typeForHint(problem);
  return type !== undefined && (!isFromCode(problem.place.type) || isInAssemblyOf(problem.place.type, type));
}

/** A hint that only differs from a type's in its namespace or its capital is far more likely that type than a new one. */
function isPlainlyNew(problem: UnknownType): boolean {
  const type = typeForHint(problem);
  if (!type) return false;
  const { index } = problem.place.plan.model;
  const name = simpleNameOf(type.name);
  return [name, capitalized(name)].every((each) =>
    index.withSimpleName(each).every(({ origins }) => origins.length === 0),
  );
}
