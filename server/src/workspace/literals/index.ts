// The JSON in a C# file's strings. It is worked out for one file at a time, and only when that file is asked about.
import { cached } from '../../model/groups';
import { JSON_STRING } from '../../model/literals';
import { BLANK_ENTRY } from '../discovery/entries';
import type { LinkedProject } from '../maps/linkedProject';
import { isSourceFile } from '../maps/project';
import type { CodeFolder } from '../unmapped/codeFolder';
import type { Workspace } from '../workspace';
import { resolveLiteral, type ResolvedLiteral } from './resolveLiteral';
import { pausing } from '../pausing';
import { WORKSPACE_LIMITS } from '../limits';

const known = new WeakMap<LinkedProject, Map<string, Promise<ResolvedLiteral[] | undefined>>>();

/** The folder whose C# explains a file's literals. Undefined, with no C# read, when no string there looks like JSON. */
export async function folderForLiterals(workspace: Workspace, uri: string): Promise<CodeFolder | undefined> {
  const folder = isSourceFile(uri) ? await workspace.unmapped.folderOfSource(uri) : undefined;
  return folder && JSON_STRING.test(await workspace.files.read(uri).catch(() => '')) ? folder : undefined;
}

/** It waits for the sources. The offsets are those of the file as it is when the answer comes. */
export async function literalsIn(workspace: Workspace, uri: string): Promise<ResolvedLiteral[]> {
  for (;;) {
    const folder = await folderForLiterals(workspace, uri);
    if (!folder) return [];
    const linked = await folder.linked();
    const isCurrent = async (): Promise<boolean> => (await folder.linked()) === linked;
    const byFile = cached(known, linked, () => new Map<string, Promise<ResolvedLiteral[] | undefined>>());
    const literals = await cached(byFile, uri, () => find(linked, uri, isCurrent));
    if (literals && (await isCurrent())) return literals;
  }
}

/** The C# files that may have some, by their text alone. It waits for the sources. */
export async function filesWithLiterals(workspace: Workspace, folder: CodeFolder): Promise<string[]> {
  const found: string[] = [];
  for (const uri of (await folder.linked()).program?.urisWithLiterals ?? [])
    if ((await workspace.unmapped.folderOfSource(uri)) === folder) found.push(uri);
  return found;
}

/** Undefined when the C# changes meanwhile. */
async function find(
  linked: LinkedProject,
  uri: string,
  isCurrent: () => Promise<boolean>,
): Promise<ResolvedLiteral[] | undefined> {
  const work = resolveAll(linked, uri);
  const pause = pausing();
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    if ((await pause()) && !(await isCurrent())) return undefined;
  }
}

function* resolveAll(linked: LinkedProject, uri: string): Generator<void, ResolvedLiteral[]> {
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
