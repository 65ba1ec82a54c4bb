// Finds the tags that code answers to: it is shown one that matches nothing, and then each constant that it compared that with.
import { parseJson } from '../../../json/parse';
import { NO_NODE, type JsonNode, type JsonTree } from '../../../json/tree';
import type { Tag } from '../../../model/declaration';
import type { CodeStep, CodeTags } from '../../../model/program';
import { enumName } from '../../evaluation/values/enums';
import type { TestNote } from '../../evaluation/notes';
import { originAt } from '../../evaluation/values/unknowns';
import type { Evaluation } from './findings';
import { MOST, STEPS } from '../../evaluation/limits';

export type Follow = (tree: JsonTree, listsTags: boolean) => Evaluation & { steps: readonly CodeStep[] };

const [STRANGE_TEXT, STRANGE_NUMBER] = ['"Zq7"', '30103'];

export function tagsOf(
  follow: Follow,
  sample?: { tree: JsonTree; root: JsonNode; key: JsonNode },
): CodeTags | undefined {
  if (sample)
    return tagsAt(
      follow,
      sample.tree.content(sample.key),
      around(sample.tree, sample.root, sample.key),
      sample.tree.kind(sample.key + 1) === 'string',
    );
  const first = follow(parseJson(`{${STRANGE_TEXT}:0}`), true);
  const tests = first.run.steps < 0 ? [] : testsOf(first);
  const keys = new Set(
    tests.flatMap(({ soughtKey, constant }) => soughtKey ?? (constant?.kind === 'string' ? constant.value : [])),
  );
  for (const key of [...keys].slice(0, 6)) {
    const found = tagsAt(follow, key, [`{${JSON.stringify(key)}:`, '}'], false);
    if (found) return found;
  }
  return undefined;
}

/** The text before and after a tag, with no more of the document than the way to its object. */
function around(tree: JsonTree, root: JsonNode, key: JsonNode): [string, string] {
  const owner = tree.parent(key);
  let before = tree.text.slice(tree.start(owner), tree.start(key + 1));
  let after = tree.text.slice(tree.end(key + 1), tree.end(owner));
  for (let inner = owner; inner !== root && tree.parent(inner) !== NO_NODE; inner = tree.parent(inner)) {
    const outer = tree.parent(inner);
    const isScalar = (each: JsonNode): boolean => tree.after(each + 1) === each + 2 && each + 1 !== inner;
    const scalars = tree.kind(outer) === 'object' ? tree.keys(outer).filter(isScalar) : [];
    const written = (keys: JsonNode[]): string[] => keys.map((each) => `${tree.source(each)}:${tree.source(each + 1)}`);
    if (tree.kind(outer) === 'array') [before, after] = [`[${before}`, `${after}]`];
    else {
      before = `{${[...written(scalars.filter((each) => each < inner)), `${tree.source(inner - 1)}:${before}`].join()}`;
      after = `${[after, ...written(scalars.filter((each) => each > inner))].join()}}`;
    }
  }
  return [before, after];
}

function tagsAt(
  follow: Follow,
  key: string,
  [before, after]: readonly [string, string],
  prefersNames: boolean,
): CodeTags | undefined {
  const tried = (value: string, listsTags = false): ReturnType<Follow> & { node: JsonNode; owner: JsonNode } => {
    const tree = parseJson(before + value + after);
    const node = tree.nodeAt(before.length + 1);
    return { ...follow(tree, listsTags), node, owner: tree.parent(node) };
  };
  for (const strange of [STRANGE_TEXT, STRANGE_NUMBER]) {
    const first = tried(strange, true);
    const tags = testsOf(first).flatMap(({ node, constant }): Tag[] => {
      if (node !== first.node || !constant) return [];
      if (constant.kind === 'enum' && prefersNames) return [enumName(first.run, constant) ?? Number(constant.value)];
      return constant.kind === 'string'
        ? [constant.value]
        : constant.kind === 'integer' || constant.kind === 'enum'
          ? [Number(constant.value)]
          : [];
    });
    if (first.run.steps < 0) return undefined;
    let steps = STEPS.tags;
    const entries = [...new Set(tags)].slice(0, MOST.listed).flatMap((tag) => {
      if (steps < 0) return [];
      const outcome = tried(JSON.stringify(tag));
      steps += STEPS.perTag - outcome.run.meter.steps;
      const step = outcome.steps.find(({ test }) => test?.node === outcome.node && test.isMatch);
      const type = step?.kind === 'handed-back' ? step.read.type : step?.kind === 'built' ? step.type : undefined;
      const built = outcome.run.state.notes.find(
        (note) => note.kind === 'built' && note.test?.node === outcome.node && note.test.isMatch,
      );
      const name = type ?? (built?.kind === 'built' ? outcome.run.types.nameOf(built.instance.type) : undefined);
      const match = testsOf(outcome).findLast(({ node, isMatch }) => node === outcome.node && isMatch);
      return name ? [{ tag, type: name, origin: match && originAt(match.place) }] : [];
    });
    if (entries.length > 0) return { key, entries };
  }
  return undefined;
}

function testsOf({ run }: Evaluation): TestNote[] {
  return run.state.notes.filter((note) => note.kind === 'test');
}
