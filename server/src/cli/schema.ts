// `known-types schema`
import { join, posix, resolve } from 'node:path';
import { cached, groupBy } from '../model/groups';
import { uriOfPath } from '../node/diskFileSystem';
import { diskWorkspace } from '../node/diskWorkspace';
import { decodedPath } from '../resolver/resolveWith';
import { counted } from '../rules/wording';
import { fileNameFor, rootKeys, schemaText, whyUnchecked, type Root } from '../schema';
import { listFiles } from '../workspace/files/listFiles';
import { folderOf } from '../workspace/files/uris';
import { rootOf, rootsWithoutFiles } from '../workspace/schemaRoots';
import type { Workspace } from '../workspace/workspace';
import { readArguments } from './arguments';
import { warnOfMapErrors } from './mapErrors';
import { READ_AS_FLAGS, readAsIn, readFilesAs, STANDARD_INPUT, type ReadAs } from './readAs';
import { isOwnSchema, staleAmong, writeSchemas } from './schemaFiles';
import { fileMatchFor } from './schemaSetting';
import { displayPath, findTargets, forEachTarget, type Targets } from './targets';
import { CommandError, complain, print } from './terminal';

/** A root, and the files that have it. Paths and globs start at the current folder. */
interface Use {
  readonly root: Root;
  readonly paths: readonly string[];
  readonly globs: readonly string[];
}

type Exported = Use & { readonly text: string };

export async function schema(args: readonly string[]): Promise<number> {
  const given = readArguments(args, { out: 'string', check: 'boolean', ...READ_AS_FLAGS });
  const [folder, readAs] = [given.flags.get('out'), readAsIn(given)];
  if (folder === '') throw new CommandError('--out needs a folder.');
  if (folder === undefined && given.flags.has('check'))
    throw new CommandError('--check needs --out, with the folder that holds the schemas.');
  if (folder === undefined && given.paths.length === 0 && readAs?.root === undefined)
    throw new CommandError('Name a data file, a type with --as, or a folder for all the schemas with --out.');
  const { workspace, schemas, failures, hasFaultyMap } = await findSchemas(given.paths, readAs, folder !== undefined);
  if (schemas.length === 0 && failures > 0) return 2;
  if (schemas.length === 0) throw new CommandError('No file here is read as a known type. Name one with --as.');
  if (folder === undefined && schemas.length > 1)
    throw new CommandError(`These files need ${schemas.length} schemas. Name one file, or a folder with --out.`);
  for (const { root } of schemas) {
    const reason = whyUnchecked(root);
    if (reason !== undefined)
      complain(`The schema for ${root.bindings[0].root.shortName} describes it and refuses nothing, as ${reason}.`);
  }
  if (folder === undefined) return print(schemas[0].text).then(() => (failures > 0 ? 2 : 0));

  const files = named(schemas);
  const texts = new Map([...files].map(([name, { text }]) => [name, text]));
  const isWhole = given.paths.length === 0 && !readAs && failures === 0 && !hasFaultyMap;
  if (given.flags.has('check')) {
    const stale = await staleAmong(folder, texts, isWhole);
    for (const sentence of stale) complain(sentence);
    if (stale.length > 0) complain('Run the same command without --check to bring them up to date.');
    else await print(`${counted(files.size, 'schema')} in ${folder}, all up to date.\n`);
    return failures > 0 ? 2 : Number(stale.length > 0);
  }
  for (const sentence of await writeSchemas(folder, texts, isWhole)) complain(sentence);
  await warnIfLoaded(workspace, folder, files);
  await printSetting(workspace, folder, files);
  return failures > 0 ? 2 : 0;
}

async function findSchemas(
  paths: readonly string[],
  readAs: ReadAs | undefined,
  isForFolder: boolean,
): Promise<{ workspace: Workspace; schemas: Exported[]; failures: number; hasFaultyMap: boolean }> {
  const targets =
    paths.length === 0 && readAs?.root !== undefined ? await typeAlone(readAs) : await findTargets(paths, readAs);
  const { workspace } = targets;
  const uses: Use[] = [];
  const maps: string[] = [];
  let hasFaultyMap = false;
  const failures = await forEachTarget(targets, async (analysis) => {
    if (warnOfMapErrors(analysis)) hasFaultyMap = true;
    if (analysis.kind === 'map') maps.push(analysis.uri);
    if (analysis.kind !== 'bound' || isOwnSchema(analysis.tree.text)) return;
    const own = analysis.uri === STANDARD_INPUT ? [] : [displayPath(analysis.uri)];
    uses.push({ root: await rootOf(workspace, analysis), paths: own, globs: [] });
  });
  const bound = uses.map(({ root }) => root);
  for (const map of maps)
    for (const { root, globs } of await rootsWithoutFiles(workspace, map, bound))
      uses.push({ root, paths: [], globs: globs.map((glob) => fromHere(glob, map)) });
  const wanted = isForFolder ? uses.filter(({ root }) => hasClasses(root)) : uses;
  return { workspace, schemas: exported(wanted, readAs !== undefined), failures, hasFaultyMap };
}

function fromHere(glob: string, map: string): string {
  const not = glob.startsWith('!') ? '!' : '';
  return not + posix.join(displayPath(folderOf(map)), glob.slice(not.length));
}

/** A file that is only parsed, or whose root is not known, would get a schema that says nothing. */
function hasClasses(root: Root): boolean {
  const [{ root: type, load }] = root.bindings;
  if (type.kind === 'object' && whyUnchecked(root) !== undefined) return false;
  return !load?.isRaw && (type.kind !== 'unchecked' || load?.script !== undefined);
}

/** Each schema is worked out once, and the uses with the same text share it. */
function exported(uses: readonly Use[], isPicked: boolean): Exported[] {
  const [keyOf, texts] = [rootKeys(), new Map<string, string>()];
  const byText = groupBy(uses, ({ root }) => [cached(texts, keyOf(root), () => schemaText(root, isPicked))]);
  return [...byText].map(([text, alike]) => ({
    root: alike[0].root,
    text,
    paths: alike.flatMap(({ paths }) => paths),
    globs: alike.flatMap(({ globs }) => globs),
  }));
}

/** A blank text stands in for the file. */
async function typeAlone(readAs: ReadAs): Promise<Targets> {
  const workspace = diskWorkspace([uriOfPath(process.cwd())]);
  for (const map of await workspace.mapUris()) warnOfMapErrors(await workspace.analyse(map));
  workspace.setDocument(STANDARD_INPUT, '');
  await readFilesAs(workspace, [STANDARD_INPUT], readAs);
  return { workspace, uris: [STANDARD_INPUT], literals: new Map(), codeFolders: [], folders: [], skipped: [] };
}

/** Names differ in more than their case, as some disks ignore that. */
function named(schemas: readonly Exported[]): Map<string, Exported> {
  const counts = new Map<string, number>();
  return new Map(
    schemas.map((each) => {
      const key = fileNameFor(each.root).toLowerCase();
      counts.set(key, (counts.get(key) ?? 0) + 1);
      return [fileNameFor(each.root, counts.get(key)), each];
    }),
  );
}

async function warnIfLoaded(workspace: Workspace, folder: string, files: ReadonlyMap<string, Exported>): Promise<void> {
  const uri = uriOfPath(resolve(folder, [...files.keys()][0]));
  const patterns = [...files.values()].flatMap(({ root }) => root.bindings.flatMap(({ load }) => load?.paths ?? []));
  const isListed = patterns.some(
    ({ kind, isBare, pattern }) => kind === 'listed' && !isBare && pattern.test(decodedPath(uri)),
  );
  if (isListed || (await workspace.binderOf(uri)))
    complain(`The files in ${folder} are read as data, and so the schemas would be. Choose another folder.`);
}

async function printSetting(workspace: Workspace, folder: string, files: ReadonlyMap<string, Exported>): Promise<void> {
  const others = await listFiles(workspace, uriOfPath(process.cwd()));
  const setting = [...files].map(([name, { paths, globs }]) => ({
    fileMatch: fileMatchFor(paths, globs, others),
    url: `./${displayPath(uriOfPath(resolve(join(folder, name))))}`,
  }));
  complain(`${counted(files.size, 'schema')} in ${folder}. To use them in VS Code, add this to .vscode/settings.json:`);
  await print(`${JSON.stringify({ 'json.schemas': setting }, null, 2)}\n`);
}
