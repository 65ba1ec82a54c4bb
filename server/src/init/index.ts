// Proposes a first map: it writes down which files the program loads as what. It changes nothing: the front ends write the file.
import type { PlainObject } from '../json/layout';
import type { JsonTree } from '../json/tree';
import { counted } from '../rules/wording';
import { SERIALIZERS } from '../serializers';
import { readTypeMap } from '../typemap/readTypeMap';
import { MAP_FILE_NAME, type TypeMap } from '../typemap/typeMap';
import { Binder } from '../workspace/discovery/binder';
import type { DataFile } from '../workspace/discovery/dataFiles';
import type { Bound } from '../workspace/discovery/trials';
import { pausing } from '../workspace/pausing';
import { LinkedProject } from '../workspace/maps/linkedProject';
import { listFiles } from '../workspace/files/listFiles';
import { isSourceFile } from '../workspace/maps/project';
import { joinUri } from '../workspace/files/uris';
import type { Workspace } from '../workspace/workspace';
import { globsFor } from './globs';
import { learnGroups } from './learntGroups';
import { mapText, merged, type Group } from './mapText';
import { tryOut } from './report';
import { rootTextOf } from './rootText';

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

type Found = Bound & { readonly file: DataFile };

class Cancelled extends Error {}

export async function proposeMap(
  workspace: Workspace,
  folder: string,
  { onProgress, isCancelled }: InitOptions = {},
): Promise<Proposal> {
  const pause = pausing();
  const step = async (message?: string): Promise<void> => {
    if (message !== undefined) onProgress?.(message);
    await (message === undefined ? pause() : new Promise(setImmediate));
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
  const types = new Map<string, PlainObject>();
  const groups = learnGroups([{ uri: path, path, tree }], types, 'any-tag');
  return groups.length > 0
    ? mapText(
        groups.map((group) => ({ ...group, globs: [path] })),
        [],
        Object.fromEntries(types),
      )
    : undefined;
}

async function propose(
  workspace: Workspace,
  folder: string,
  step: (message?: string) => Promise<void>,
): Promise<Proposal> {
  const read = (text: string): TypeMap =>
    readTypeMap(
      joinUri(folder, MAP_FILE_NAME),
      text,
      SERIALIZERS.map(({ id }) => id),
    );
  await step('Looking for files');
  const paths = await listFiles(workspace, folder);
  const code = paths.filter(isSourceFile);
  await step(`Reading ${counted(code.length, 'C# file')}`);
  const sources =
    code.length > 0
      ? await workspace.sources.load(
          code.map((path) => joinUri(folder, path)),
          folder,
        )
      : undefined;
  await step('Following the code that loads JSON');
  const project = new LinkedProject(read('{}'), sources);
  const binder = new Binder(project, workspace, folder, paths);
  const [found, strays]: [Found[], DataFile[]] = [[], []];
  for (const path of paths) {
    const file = await binder.read(path);
    const bound = file && (await binder.bind(file));
    if (bound) found.push({ file, ...bound });
    else if (file) strays.push(file);
    await step();
  }
  const explained = merged(found.map(groupOf));
  const learnt = new Map<string, PlainObject>();
  // Beside classes that explain some files, others are no sign of classes that are missing.
  const groups = explained.length > 0 ? explained : learnGroups(strays, learnt, sources ? 'hints' : 'telling-tags');
  if (groups.length === 0)
    return {
      text: undefined,
      summary: 'No JSON that the code loads, or that has type hints or tags, was found here.',
      doubts: [],
    };

  await step('Trying the map');
  const entries = groups.map((group) => ({
    ...group,
    globs: globsFor(group.files.map(({ path }) => path).sort(), paths),
  }));
  const text = mapText(entries, explained.length > 0 ? ['**/*.cs'] : [], Object.fromEntries(learnt));
  const bound = new Set(groups.flatMap((group) => group.files));
  const written = new LinkedProject(
    read(text),
    explained.length > 0 ? sources : undefined,
    explained.length > 0 ? project : undefined,
  );
  return {
    text,
    ...(await tryOut(
      written,
      groups,
      strays.filter((file) => !bound.has(file)),
      step,
    )),
  };
}

function groupOf({ binding: { plan, load, entry, root }, grounds, file }: Found): Group {
  // A load's settings stay in the code, except where it only parses and so is not asked again.
  const options = load?.isRaw ? { comments: true, trailingCommas: true, ...load.options } : entry.options;
  return { root: rootTextOf(root, plan.model), at: '', serializer: plan.serializer, options, grounds, files: [file] };
}
