// After each of a run of edits to a small program, the live answers are those of a fresh start.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Workspace } from '../../server/src/workspace/workspace';
import { GROUPS } from '../programs/groups';
import { filesOf } from '../programs/program';
import { answersFor } from '../support/answers';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

const settings = { endOnFailure: true, seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 40) };
// The patterns below are slow on a very long line.
const programs = Object.values(GROUPS)
  .flat()
  .filter(({ code }) => code.length < 20_000);

const BYSTANDER = `
class Bystander
{
    int laps;
    public int Run(int times) { laps += times; return laps; }
    public string Describe() { return "idle"; }
}
`;

/** Changes the match that `pick` chooses. `word` gives some name from the program. */
type Edit = [where: RegExp, change: (found: string, word: () => string, statement: () => string) => string];

const EDITS: Edit[] = [
  [/[;{}]/g, (found, word) => `${found} // ${word()}\n`],
  [/^/gm, (_, word) => `/* ${word()} */ `],
  [/\bpublic /g, (found, word) => `\n/// <summary>${word()}</summary>\n${found}`],
  [/ /g, () => '   '],
  [/^/gm, () => '\n'],
  [/"[\w./]+"/g, (_, word) => `"${word()}"`],
  [/\b[A-Z]\w+/g, (_, word) => word()],
  [/\b(?:true|false|\d+)\b/g, (found) => (found === 'true' ? 'false' : found === 'false' ? 'true' : `${found}1`)],
  [/[^;{}\n]+;/g, () => ''],
  [/[;{}()]/g, () => ''],
  [/\bclass \w+[^{;]*\{/g, (found, word) => `${found} public int ${word()} { get; set; }`],
  [/\bclass \w+[^{;]*\{/g, (found, word, statement) => `${found} public static void ${word()}() { ${statement()} }`],
  [/\)\s*\{/g, (found, _, statement) => `${found} ${statement()}`],
  [/laps \+= times;/g, (found, _, statement) => `${found} ${statement()}`],
  [/"idle"/g, (found, word) => `${word()} + ${found}`],
  [/int laps;/g, (found, word) => `${found} public static ${word()} ${word()}(this ${word()} it) => default;`],
];

const edit = fc.tuple(fc.constantFrom(...EDITS), fc.array(fc.nat(), { minLength: 4, maxLength: 4 }));

function applied(code: string, [[where, change], picks]: [Edit, number[]]) {
  let turn = 0;
  const one = (pattern: RegExp) => {
    const all = [...code.matchAll(pattern)];
    return all[picks[turn++ % picks.length] % all.length] as RegExpExecArray | undefined;
  };
  const found = one(where);
  if (!found) return code;
  const word = () => one(/\b[A-Z]\w+/g)?.[0] ?? 'Other';
  const statement = () => one(/(?<=[;{]\s*|=> )[^;{}\n]*\([^;{}\n]*;/g)?.[0] ?? 'return;';
  return code.slice(0, found.index) + change(found[0], word, statement) + code.slice(found.index + found[0].length);
}

it('gives the answers of a fresh start after every edit', async () => {
  let [edits, kept] = [0, 0];
  const inputs = fc.tuple(
    fc.nat(programs.length - 1),
    fc.array(fc.tuple(edit, fc.boolean()), { minLength: 4, maxLength: 8 }),
  );
  const check = async ([index, steps]: [number, [[Edit, number[]], boolean][]]) => {
    const program = programs[index];
    const uris = Object.keys(program.files).map(uriOf);
    const answers = async (workspace: Workspace, asked: string[]) => {
      const all = [];
      for (const uri of asked) all.push(await answersFor(workspace, uri));
      return all;
    };
    let code = program.code + BYSTANDER;
    const { workspace } = openWorkspace(filesOf({ ...program, code }));
    const programOf = async () => (await (await workspace.unmapped.folders())[0].linked()).program;
    await answers(workspace, uris.slice(0, 1));
    for (const [step, asksAll] of steps) {
      const before = await programOf();
      workspace.setDocument(uriOf('Program.cs'), (code = applied(code, step)));
      // Other files may come to read what an earlier edit has changed.
      const asked = asksAll ? uris : uris.slice(0, 1);
      const live = await answers(workspace, asked);
      [edits, kept] = [edits + 1, kept + Number((await programOf()) === before)];
      // A trailing space gives the fresh start a parse of its own.
      const fresh = openWorkspace(filesOf({ ...program, code: `${code} ` })).workspace;
      expect(live, `${program.name}\n${code}`).toEqual(await answers(fresh, asked));
    }
  };
  await fc.assert(fc.asyncProperty(inputs, check), settings);
  // Starting afresh each time would pass too.
  expect(kept / edits).toBeGreaterThan(0.25);
});
