// Checks a fixture's markers against the resolution of its data.json.
//
// `^ Dog by hint` under the start of a value says what is built and how, with `nothing` for no type.
// `^^^ throws unknown-type` under a node says what is wrong. Every problem needs a marker.
import { expect } from 'vitest';
import { spanInFile } from '../../server/src/json/embedded';
import type { BoundDocument } from '../../server/src/resolver/analysis';
import { openWorkspace, parseFixture } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

export async function checkResolution(
  map: object,
  root: string,
  marked: string,
  otherFiles: Record<string, string> = {},
) {
  const { files, markers } = parseFixture(`=== data.json\n${marked.replace(/^\n/, '')}`);
  const mapText = JSON.stringify({ documents: [{ files: ['data.json'], root }], ...map });
  const { workspace } = openWorkspace({ 'known-types.json': mapText, ...files, ...otherFiles });
  const { resolution } = (await workspace.analyse(uriOf('data.json'))) as BoundDocument;
  const at = (start: number, note: string) => `${note} at ${start}: ${files['data.json'].slice(start, start + 20)}`;

  const choices = resolution
    .withEmbedded()
    .flatMap((each) => [...each.choices])
    .map(({ tree, node, type, by }) =>
      at(spanInFile(tree, tree.span(node)).start, type ? `${type.shortName} by ${by}` : 'nothing'),
    );
  const problems = resolution.problems.map((problem) => {
    const span = (problem.code === 'syntax' && problem.flaw) || problem.tree.span(problem.node);
    return at(spanInFile(problem.tree, span).start, `${problem.effect} ${problem.code}`);
  });
  const isProblem = (note: string) => /^(throws|loses|harmless|unsure) /.test(note);
  const expected = markers.map(({ start, note }) => at(start, note));
  expect(problems.toSorted()).toEqual(expected.filter(isProblem).toSorted());
  expect(choices).toEqual(expect.arrayContaining(expected.filter((note) => !isProblem(note))));
}
