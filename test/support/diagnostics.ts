// Checks a fixture's markers against the diagnostics, and its `after:` sections against the fixes.
import { expect } from 'vitest';
import { applyEdits, type FileEdit } from '../../server/src/json/textEdit';
import { diagnose } from '../../server/src/rules/diagnose';
import { editsOf, type Fix } from '../../server/src/rules/rule';
import { openFixture, openWorkspace } from './fixture';
import { uriOf } from './memoryFileSystem';

type Files = Record<string, string>;

export async function diagnoseAll(files: Files) {
  const { workspace } = openWorkspace(files);
  const paths = Object.keys(files).filter((path) => !/\.cs(proj)?$/.test(path));
  const found = await Promise.all(paths.map(async (path) => diagnose(await workspace.analyse(uriOf(path))).map((each) => ({ path, ...each }))));
  return found.flat();
}

export function withEdits(files: Files, fileEdits: readonly FileEdit[]) {
  const changed = { ...files };
  for (const { uri, edits } of fileEdits) {
    const path = decodeURIComponent(uri.slice(uriOf('.').length + 1));
    changed[path] = applyEdits(changed[path] ?? '', edits);
  }
  return changed;
}

export async function withFix(files: Files, fix: Fix) {
  return withEdits(files, await editsOf(fix, () => openWorkspace(files).workspace.documentsOf(uriOf('known-types.json'))));
}

/** Every changed file needs a section with this title, and no other file may have one. */
export function expectChanges(before: Files, after: Files, afters: { path: string; title: string; text: string }[], title: string) {
  const changed = Object.fromEntries(Object.entries(after).filter(([path, text]) => text !== before[path]));
  expect(changed, title).toEqual(Object.fromEntries(afters.filter((each) => each.title === title).map(({ path, text }) => [path, text])));
}

/** A marker reads `[severity] code[: message]`. A finding without one fails. */
export async function checkFixture(source: string) {
  const { files, markers, afters } = openFixture(source);
  const diagnostics = await diagnoseAll(files);
  const actual = diagnostics.map(({ path, start, end, severity, code, message }, index) => {
    const note = markers[index]?.note ?? 'error any: all';
    return { path, start, end, note: `${/^(error|warning|information|hint) /.test(note) ? `${severity} ` : ''}${code}${note.includes(': ') ? `: ${message}` : ''}` };
  });
  expect(actual).toEqual(markers);
  const fixes = diagnostics.flatMap((diagnostic) => diagnostic.fixes());
  for (const title of new Set(afters.map((after) => after.title))) {
    expect(fixes.map((fix) => fix.title)).toContain(title);
    const fixed = await withFix(files, fixes.find((fix) => fix.title === title)!);
    expectChanges(files, fixed, afters, title);
    expect((await diagnoseAll(fixed)).length, `problems after ${title}`).toBeLessThan(diagnostics.length);
  }
}
