// Which classes a scan may meet when its assemblies are only known as the program runs.
import { cached, groupBy, memoized } from '../../../model/groups';
import type { Project } from '../../projects/project';
import type { TypeSymbol } from '../../symbols/symbols';
import type { SourceFile } from '../../syntax/syntax';
import type { Codebase } from '../codebase';
import { collection, elementTypeOf, shapeOf, sure } from '../values/collections';
import type { Run } from '../run';
import { optionsOf, type TypeValue, type Value } from '../values/values';
import { filesSaying } from '../../syntax/search';

const outsideTests = new WeakMap<object, readonly TypeSymbol[]>();

const TEST_FRAMEWORK = /xunit|nunit|mstest|tunit|\.Test\.Sdk|UnitTestFramework|BenchmarkDotNet/i;
const IMPORTS_TESTING = /\busing\s+(?:Xunit|NUnit|TUnit|BenchmarkDotNet|Microsoft\.VisualStudio\.TestTools)\b/;

/** Those that use a test framework, unless another kind of project builds on them. */
const testProjectsOf = memoized(({ files, binder: { symbols } }: Codebase): ReadonlySet<Project> => {
  const byProject = groupBy(files, ({ uri }) => [symbols.projects.of(uri)]);
  const importing = new Set(filesSaying(files, IMPORTS_TESTING));
  const isTesting = (project: Project): boolean =>
    project.packages?.some((name) => TEST_FRAMEWORK.test(name)) === true ||
    byProject.get(project)?.some((file) => importing.has(file)) === true;
  const tests = new Set([...byProject.keys()].filter(isTesting));
  for (const project of byProject.keys())
    if (!tests.has(project)) for (const each of project.references()) tests.delete(each);
  return tests;
});

export function isInTests(codebase: Codebase, { uri }: SourceFile): boolean {
  return testProjectsOf(codebase).has(codebase.binder.symbols.projects.of(uri));
}

/** A program does not load its tests. */
export function scannable(run: Run): readonly TypeSymbol[] {
  const { all } = run.codebase.binder.symbols;
  return isInTests(run.codebase, run.frame.site.file)
    ? all
    : cached(outsideTests, all, () => all.filter(({ project }) => !testProjectsOf(run.codebase).has(project)));
}

/**
 * A list of types from somewhere unknown, passed on its way into a registry, is such a scan. Each class lies in one
 * assembly, so only one such list has it.
 */
export function asScan(run: Run, value: Value, type: TypeValue | undefined): Value | undefined {
  // A list that the entry itself is given is for its callers to tell.
  const isOpen =
    value.kind === 'unknown' &&
    !(value.isInput && value.reason.endsWith('is whatever the caller passes')) &&
    optionsOf(value).some(({ kind }) => kind === 'unknown');
  if (!type || !run.keepsAll || !run.isThorough || run.hasPassedScan || run.depth <= 1) return undefined;
  if (shapeOf(type) !== 'list' || elementTypeOf(run, type)?.name !== 'Type') return undefined;
  run.hasPassedScan = isOpen || (run.hasScannedAll && value.kind !== 'null');
  if (!isOpen) return undefined;
  const own = scannable(run).map((symbol) => sure(run.types.of(symbol)));
  run.allowForScan(own.length);
  const others = run.unknown('', [value], run.types.library('Type'));
  return collection(run, [...own, { value: others, certainty: 'many' }], type);
}
