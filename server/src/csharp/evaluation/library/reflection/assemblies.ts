// Assemblies, and finding types in them.
import { cached, groupBy, memoized } from '../../../../model/groups';
import type { Project } from '../../../projects/project';
import { type TypeSymbol, hasModifier, nestingOf } from '../../../symbols/symbols';
import { sure, collection } from '../../values/collections';
import type { Run } from '../../run';
import { scannable } from '../../state/scans';
import { noteTest, noteComparison } from '../../language/comparisons';
import { type Instance, type Item, type Value, stringOf, truthOf, NULL, sourceOf, text } from '../../values/values';
import { LIMITS } from '../limits';
import { type Call, notModelled } from '../model';

const byProject = memoized((all: readonly TypeSymbol[]) => groupBy(all, ({ project }) => [project]));
const byName = memoized((all: readonly TypeSymbol[]) => groupBy(all, ({ key }) => [key.toLowerCase()]));
const assemblyNames = memoized((all: readonly TypeSymbol[]) => new Set(all.map(({ project }) => project.assembly)));
/** A project outlives an edit, and must not hold on to the program before it. */
const assembliesIn = memoized<Run['types'], Map<Project, Instance>>(() => new Map());
export const projects = new WeakMap<Instance, Project>();
export function assemblyOf(run: Run, project: Project): Instance {
  return cached(assembliesIn(run.types), project, () => {
    const assembly: Instance = {
      kind: 'instance',
      type: run.types.library('Assembly'),
      args: [],
      fields: new Map(),
      owner: { isShared: true },
      birth: 0,
    };
    projects.set(assembly, project);
    return assembly;
  });
}
export function ownAssembly({ run }: Call): Instance {
  return assemblyOf(run, run.codebase.binder.symbols.projects.of(run.frame.site.file.uri));
}
export function allAssemblies({ run }: Call): Instance[] {
  return [...new Set(scannable(run).map(({ project }) => project))].map((project) => assemblyOf(run, project));
}
/** Of any project, for an assembly that cannot be told. */
function symbolsIn(run: Run, assembly: Value): readonly TypeSymbol[] {
  const project = assembly.kind === 'instance' ? projects.get(assembly) : undefined;
  return project ? (byProject(run.codebase.binder.symbols.all).get(project) ?? []) : scannable(run);
}
export function typesIn({ run, target, name }: Call): Value {
  const symbols = symbolsIn(run, target).filter(
    ({ parts }) =>
      !name.includes('Exported') ||
      nestingOf(parts[0]).every((part) => hasModifier(run.codebase.binder.symbols.of(part), 'public')),
  );
  const own = (): Item[] => symbols.map((symbol) => sure(run.types.of(symbol)));
  run.charge(symbols.length / 16);
  run.allowForScan(symbols.length);
  const type = run.types.library('[]', run.types.library('Type'));
  if (target.kind === 'instance') return collection(run, own(), type);
  const others = { value: run.unknown('', [target], run.types.library('Type')), certainty: 'many' } as const;
  // Each class lies in one assembly, so of several unknown ones the first stands for all.
  const isFirst = !run.hasScannedAll && run.purpose !== 'exploring';
  run.hasScannedAll = true;
  return collection(run, isFirst ? [...own(), others] : [others], type);
}
/** `assembly` is undefined for `Type.GetType`, whose name may hold one. */
export function typeCalled(call: Call, assembly: Value | undefined): Value {
  const { run, args, given } = call;
  const written = stringOf(args[0]);
  if (written === undefined || written.includes('[')) return notModelled(call, 'Type');
  const [name, assemblyName] = written.split(',').map((part) => part.trim());
  const fold = (key: string): string => (truthOf(given.ignoreCase) ? key.toLowerCase() : key);
  const symbols = symbolsIn(run, assembly ?? NULL);
  const namesakes = (byName(symbols).get(name.toLowerCase()) ?? []).filter(({ key }) => fold(key) === fold(name));
  const symbol = namesakes.find(({ project }) => project.assembly === assemblyName) ?? namesakes.at(0);
  const isOwnAssembly = assembly
    ? assembly.kind === 'instance'
    : assemblyName === undefined
      ? !name.startsWith('System.')
      : assemblyNames(symbols).has(assemblyName);
  const found = symbol ? run.types.of(symbol) : isOwnAssembly ? undefined : compiledCalled(run, name, assemblyName);
  const node = sourceOf(args[0]);
  if (node !== undefined && !symbol) noteNames(run, args[0], name, symbols);
  if (node !== undefined) noteTest(run, { node, isMatch: found ? true : isOwnAssembly ? false : undefined });
  if (found) return found;
  if (!isOwnAssembly) return run.risky(`\`${name.slice(0, 80)}\` is not in the sources`, [], run.types.library('Type'));
  return truthOf(given.throwOnError) ? run.fail('TypeLoadException') : NULL;
}
function compiledCalled({ codebase, types }: Run, key: string, assembly: string | undefined): Value | undefined {
  const { compiled } = codebase.binder.symbols;
  const symbol = assembly === undefined ? compiled?.find([key], true) : compiled?.named({ assembly, key });
  return symbol && !key.includes('`') ? types.named({ name: key, args: [], uri: symbol.parts[0].file.uri }) : undefined;
}

/** The tags that would have named a class: what lies around the tag in the name is taken for a template. */
function noteNames(run: Run, source: Value, name: string, symbols: readonly TypeSymbol[]): void {
  const node = sourceOf(source);
  const tag = node === undefined ? '' : (run.probe?.content(node) ?? '');
  const at = tag === '' ? -1 : name.toLowerCase().lastIndexOf(tag.toLowerCase());
  if (at < 0) return;
  run.charge(symbols.length / 64);
  const [before, after] = [name.slice(0, at), name.slice(at + tag.length)];
  for (const { key } of symbols
    .filter((symbol) => symbol.key.startsWith(before) && symbol.key.endsWith(after))
    .slice(0, LIMITS.mostNamesOffered))
    noteComparison(run, source, text(key.slice(before.length, key.length - after.length)), false);
}
