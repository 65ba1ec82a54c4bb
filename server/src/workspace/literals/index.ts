// The JSON in a C# file's strings, or in an .http file's requests. It is worked out for one file at a time, and only
// when that file is asked about.
import { cached } from '../../model/groups';
import { JSON_STRING } from '../../model/literals';
import { BLANK_ENTRY } from '../discovery/entries';
import { listFiles } from '../files/listFiles';
import { joinUri } from '../files/uris';
import type { LinkedProject } from '../maps/linkedProject';
import { isSourceFile } from '../maps/project';
import { isRequestFile, requestsIn } from '../requests/requestFile';
import { resolveRequests } from '../requests/resolveRequests';
import type { CodeFolder } from '../unmapped/codeFolder';
import type { Workspace } from '../workspace';
import { resolveLiteral, type ResolvedLiteral } from './resolveLiteral';
import { pausing } from '../pausing';
import { WORKSPACE_LIMITS } from '../limits';

type Work = Generator<void, ResolvedLiteral[]>;

interface Known {
  /** Of a file of requests. A change to C# gives another project. */
  readonly text: string | undefined;
  readonly literals: Promise<ResolvedLiteral[] | undefined>;
}

const known = new WeakMap<LinkedProject, Map<string, Known>>();

/** Whether a file of this kind has JSON only in parts of its text. */
export function holdsLiterals(uri: string): boolean {
  return isSourceFile(uri) || isRequestFile(uri);
}

/** The folder whose C# explains a file's literals. Undefined, with no C# read, when nothing there looks like JSON. */
export async function folderForLiterals(workspace: Workspace, uri: string): Promise<CodeFolder | undefined> {
  const { unmapped, files } = workspace;
  const folder = isSourceFile(uri)
    ? await unmapped.folderOfSource(uri)
    : isRequestFile(uri) && (await unmapped.folderOf(uri));
  if (!folder) return undefined;
  const text = await files.read(uri).catch(() => '');
  return (isSourceFile(uri) ? JSON_STRING.test(text) : requestsIn(text).length > 0) ? folder : undefined;
}

/** It waits for the sources. The offsets are those of the file as it is when the answer comes. */
export async function literalsIn(workspace: Workspace, uri: string): Promise<ResolvedLiteral[]> {
  for (;;) {
    const folder = await folderForLiterals(workspace, uri);
    if (!folder) return [];
    const linked = await folder.linked();
    const textOf = async (): Promise<string | undefined> =>
      isRequestFile(uri) ? workspace.files.read(uri).catch(() => '') : undefined;
    const text = await textOf();
    const isCurrent = async (): Promise<boolean> => (await folder.linked()) === linked && (await textOf()) === text;
    const byFile = cached(known, linked, () => new Map<string, Known>());
    if (byFile.get(uri)?.text !== text) byFile.delete(uri);
    const work = (): Work => (text === undefined ? resolveAll(linked, uri) : resolveRequests(linked, uri, text));
    const literals = await cached(byFile, uri, () => ({ text, literals: find(work(), isCurrent) })).literals;
    if (!literals) byFile.delete(uri);
    if (literals && (await isCurrent())) return literals;
  }
}

/** The files that may have some, by their text alone. It waits for the sources. */
export async function filesWithLiterals(workspace: Workspace, folder: CodeFolder): Promise<string[]> {
  const found: string[] = [];
  for (const uri of (await folder.linked()).program?.urisWithLiterals ?? [])
    if ((await workspace.unmapped.folderOfSource(uri)) === folder) found.push(uri);
  for (const path of (await listFiles(workspace, folder.uri)).filter(isRequestFile)) {
    const uri = workspace.keyOf(joinUri(folder.uri, path));
    if ((await folderForLiterals(workspace, uri)) === folder) found.push(uri);
  }
  return found;
}

/** Undefined when the C# or the file changes meanwhile. */
async function find(work: Work, isCurrent: () => Promise<boolean>): Promise<ResolvedLiteral[] | undefined> {
  const pause = pausing();
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    if ((await pause()) && !(await isCurrent())) return undefined;
  }
}

function* resolveAll(linked: LinkedProject, uri: string): Work {
  const found = linked.program ? yield* linked.program.literalsIn(uri) : [];
  const resolved: ResolvedLiteral[] = [];
  for (const { literal, loads } of found) {
    const meant = loads.filter(({ isExpectedToFail }) => !isExpectedToFail);
    const bindings = (meant.length > 0 ? meant : loads)
      .slice(0, WORKSPACE_LIMITS.rivalsForString)
      .map((load) => linked.bind(BLANK_ENTRY, load, true, true));
    const each = resolveLiteral({ uri, linked, bindings, isMeantToFail: meant.length < loads.length }, literal);
    if (each) resolved.push(each);
    yield;
  }
  return resolved;
}
