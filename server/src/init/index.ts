// Proposes a first map from the C# and JSON in a folder. It changes nothing: the front ends write the file.
import type { PlainObject } from '../json/layout';
import { followPointer } from '../json/pointer';
import type { JsonTree } from '../json/tree';
import { addToGroup, cached } from '../model/groups';
import { counted } from '../rules/wording';
import { HINT_KEYS, SERIALIZERS } from '../serializers';
import { readTypeMap } from '../typemap/readTypeMap';
import { MAP_FILE_NAME } from '../typemap/typeMap';
import { isSourceFile, Project } from '../workspace/project';
import { joinUri } from '../workspace/uris';
import type { Workspace } from '../workspace/workspace';
import { CodeClues } from './codeClues';
import { listFiles, readData, readIfPossible, type DataFile } from './discover';
import { CodeFitter, resolveWith, type Fit } from './fitToCode';
import { globsFor, sourceGlobsFor } from './globs';
import { Learner } from './learn';
import { mapText, type Group } from './mapText';
import { tryOut } from './report';
import { keyOf, looksLikeTag, spellingOf, TAG_KEYS } from './tags';

export interface InitOptions {
  readonly onProgress?: (message: string) => void;
  readonly isCancelled?: () => boolean;
}

export interface Proposal {
  /** Undefined when nothing was found, or the user cancelled. */
  readonly text: string | undefined;
  readonly summary: string;
  readonly doubts: readonly string[];
}

interface TaggedFile extends DataFile {
  /** The key that holds its hints or tags. */
  readonly key: string;
  readonly at: string;
}

/** Files that share an entry under `documents`. */
type Members = Omit<Group, 'files'> & { readonly files: TaggedFile[] };

class Cancelled extends Error {}

export async function proposeMap(
  workspace: Workspace,
  folder: string,
  { onProgress, isCancelled }: InitOptions = {},
): Promise<Proposal> {
  const step = async (message: string): Promise<void> => {
    onProgress?.(message);
    await new Promise(setImmediate);
    if (isCancelled?.()) throw new Cancelled();
  };
  try {
    return await propose(workspace, folder, step);
  } catch (error) {
    if (error instanceof Cancelled) return { text: undefined, summary: 'Init was cancelled.', doubts: [] };
    throw error;
  }
}

/** A map for one file, learnt from it alone. */
export function learnMapFor(tree: JsonTree, path: string): string | undefined {
  const key = keyOf(tree, []);
  const types = new Map<string, PlainObject>();
  const groups = key === undefined ? [] : learn([{ path, tree, key, at: envelopeOf(tree) }], types);
  return groups.length > 0
    ? mapText(
        groups.map((group) => ({ ...group, files: [path] })),
        [],
        Object.fromEntries(types),
      )
    : undefined;
}

async function propose(
  workspace: Workspace,
  folder: string,
  step: (message: string) => Promise<void>,
): Promise<Proposal> {
  const mapUri = joinUri(folder, MAP_FILE_NAME);
  await step('Looking for files');
  const paths = await listFiles(workspace, folder);
  const code = paths.filter(isSourceFile);
  const files: TaggedFile[] = [];
  const clues = new CodeClues();
  await step(`Reading ${counted(code.length, 'C# file')}`);
  for (const path of code) clues.read((await readIfPossible(workspace, folder, path)) ?? '');
  const sources = code.length > 0 ? await workspace.sources.load(code.map((path) => joinUri(folder, path))) : undefined;
  const fitter =
    sources &&
    new CodeFitter(mapUri, sources, clues, (key) => files.filter((file) => file.key === key).map(({ tree }) => tree));
  const declaredKeys = fitter?.declaredKeys ?? [];

  await step('Looking for JSON with hints');
  for (const path of paths) {
    const data = await readData(workspace, folder, path, [...HINT_KEYS, ...declaredKeys, ...TAG_KEYS]);
    const key = data && keyOf(data.tree, declaredKeys);
    if (data && key !== undefined) files.push({ ...data, key, at: envelopeOf(data.tree) });
  }

  const fitted = new Map<Fit, TaggedFile[]>();
  const strays: TaggedFile[] = [];
  // A large file shows the most, so it gets to choose first.
  for (const [index, file] of files.toSorted((a, b) => b.tree.size - a.tree.size).entries()) {
    await step(`Finding the root type of file ${index + 1} of ${files.length}`);
    const earlier = [...fitted]
      .filter(([, [first]]) => first.key === file.key && first.at === file.at)
      .map(([fit]) => fit);
    const fit = fitter?.fit(file.tree, file.key, file.at, earlier);
    if (fit) addToGroup(fitted, fit, file);
    else strays.push(file);
  }

  // A class can have only one rule, so of two guesses about it the one with more files stands.
  const guessed = new Map<string, Fit['types']>();
  for (const [fit, own] of [...fitted].sort((a, b) => b[1].length - a[1].length)) {
    const [name] = Object.keys(fit.types);
    if (name === undefined || cached(guessed, name, () => fit.types) === fit.types) continue;
    fitted.delete(fit);
    strays.push(...own);
  }

  // Beside classes that explain some files, a mere `type` member in another is no sign of anything.
  const learnable =
    fitted.size > 0
      ? []
      : strays.filter(
          ({ key }) =>
            HINT_KEYS.includes(key) ||
            looksLikeTag(
              strays.filter((each) => each.key === key).map(({ tree }) => tree),
              key,
            ),
        );
  const learnt = new Map<string, PlainObject>();
  const groups = merged([
    ...[...fitted].map(([fit, own]) => ({ ...fit, at: own[0].at, files: own })),
    ...learn(learnable, learnt),
  ]);
  if (groups.length === 0)
    return { text: undefined, summary: 'No JSON with type hints or tags was found here.', doubts: [] };

  await step('Trying the map');
  const uses = [...fitted].map(([fit, own]) => ({
    reader: fit.reader,
    types: own.flatMap(({ tree, at }) => [
      ...new Set([...resolveWith(fit, tree, at).choices].flatMap(({ declared, type }) => [declared, type ?? declared])),
    ]),
  }));
  const types = Object.assign(Object.fromEntries(learnt), ...[...fitted.keys()].map((fit) => fit.types)) as PlainObject;
  const entries = groups.map((group) => ({
    ...group,
    files: globsFor(group.files.map(({ path }) => path).sort(), paths),
  }));
  const text = mapText(entries, sourceGlobsFor(uses, folder, paths), types);
  const project = new Project(
    readTypeMap(
      mapUri,
      text,
      SERIALIZERS.map(({ id }) => id),
    ),
    workspace.folders,
    workspace.sources,
  );
  const { summary, doubts } = tryOut(
    await project.linked(),
    folder,
    groups.map((group) => group.files),
  );
  const left = strays.filter((file) => HINT_KEYS.includes(file.key) && !learnable.includes(file));
  return {
    text,
    summary,
    doubts: [
      ...(learnt.size > 0
        ? [
            'No C# explains the files, so the types are learnt from them: no member is required, and none is known that they do not show.',
          ]
        : []),
      ...(fitted.size > 0 && Object.keys(types).length > 0
        ? ['A converter picks classes by a tag. The tags under "types" are guessed from class names and constants.']
        : []),
      ...(left.length > 0
        ? [
            `No class fits ${counted(left.length, 'file')} with hints, such as ${left[0].path}, so the map leaves ${left.length === 1 ? 'it' : 'them'} out.`,
          ]
        : []),
      ...doubts,
    ],
  };
}

function learn(files: readonly TaggedFile[], types: Map<string, PlainObject>): Members[] {
  const serializerOf = ({ tree, key }: TaggedFile): Group['serializer'] => spellingOf(tree, key) ?? SERIALIZERS[0];
  const rootsOf = ({ tree, at }: TaggedFile): { tree: JsonTree; node: number }[] =>
    tree.roots.map((root) => ({ tree, node: followPointer(tree, root, at) })).filter(({ node }) => node >= 0);
  const alike = new Map<string, TaggedFile[]>();
  for (const file of files) addToGroup(alike, `${serializerOf(file).id} ${file.key}`, file);
  return [...alike.values()].flatMap((own) => {
    const serializer = serializerOf(own[0]);
    const learner = new Learner(own.flatMap(rootsOf), own[0].key, serializer, types);
    return own.map((file) => ({
      serializer,
      options: {},
      at: file.at,
      root: learner.rootOf(rootsOf(file)),
      files: [file],
    }));
  });
}

function merged(groups: readonly Members[]): Members[] {
  const alike = new Map<string, Members[]>();
  for (const group of groups)
    addToGroup(alike, JSON.stringify([group.serializer.id, group.options, group.root, group.at]), group);
  return [...alike.values()]
    .map((same) => ({ ...same[0], files: same.flatMap((group) => group.files) }))
    .sort((a, b) => b.files.length - a.files.length);
}

/** ASP.NET and WCF wrap a response in `d`. */
function envelopeOf(tree: JsonTree): string {
  return tree.kind(0) === 'object' && tree.keys(0).length === 1 && tree.says(1, 'd') ? '/d' : '';
}
