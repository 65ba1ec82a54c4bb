// Checks a fixture's markers against the diagnostics, and its `after:` sections against the fixes.
import { expect } from 'vitest';
import { diagnoseAll, withFix, type Files } from './applyFixes';
import { openFixture } from './fixture';

/** Every changed file needs a section with this title, and no other file may have one. */
export function expectChanges(
  before: Files,
  after: Files,
  afters: { path: string; title: string; text: string }[],
  title: string,
) {
  const changed = Object.fromEntries(Object.entries(after).filter(([path, text]) => text !== before[path]));
  expect(changed, title).toEqual(
    Object.fromEntries(afters.filter((each) => each.title === title).map(({ path, text }) => [path, text])),
  );
}

/** A marker reads `[severity] code[: message]`. A finding without one fails. */
export async function checkFixture(source: string) {
  const { files, markers, afters } = openFixture(source);
  const diagnostics = await diagnoseAll(files);
  const actual = diagnostics.map(({ path, start, end, severity, code, message }, index) => {
    const note = markers[index]?.note ?? 'error any: all';
    return {
      path,
      start,
      end,
      note: `${/^(error|warning|information|hint) /.test(note) ? `${severity} ` : ''}${code}${note.includes(': ') ? `: ${message}` : ''}`,
    };
  });
  expect(actual).toEqual(markers);
  const fixes = diagnostics.flatMap((diagnostic) => diagnostic.fixes());
  for (const title of new Set(afters.map((after) => after.title))) {
    expect(fixes.map((fix) => fix.title)).toContain(title);
    const fixed = await withFix(
      files,
      fixes.find((fix) => fix.title === title)!,
    );
    expectChanges(files, fixed, afters, title);
    expect((await diagnoseAll(fixed)).length, `problems after ${title}`).toBeLessThan(diagnostics.length);
  }
}
