// Respells a key, an enum value or a converter's tag wherever the same fault stands.
import { replaceScalar } from '../../json/edits';
import { editInFile } from '../../json/embedded';
import type { TextEdit } from '../../json/textEdit';
import { NO_NODE } from '../../json/tree';
import { nearestMemberName } from '../../model/memberIndex';
import { underlying, type Type } from '../../model/types';
import type { BoundDocument } from '../../resolver/analysis';
import { tagsAround } from '../../resolver/codeTags';
import type { Problem } from '../../resolver/problem';
import type { Fix } from '../rule';
import { quoted } from '../wording';
import { nearestTag } from './codeTags';
import { keyFor } from './keySpelling';
import { keysBeside } from './members';

/** The class or enum in which a problem's word names no member. */
export function ownerOf(problem: Problem): Type | undefined {
  if (problem.code === 'unknown-member') return problem.ignored ? undefined : problem.owner;
  const type = problem.code === 'invalid-value' ? underlying(problem.type) : undefined;
  return type?.kind === 'enum' && isText(problem) ? type : undefined;
}

/** As on the wire. */
export function memberNamesOf(type: Type): string[] {
  return type.kind === 'class' || type.kind === 'enum' ? [...type.members.values()].map(({ name }) => name) : [];
}

/** `meant` is by default the nearest name that would do. */
export function respellEverywhere(problem: Problem, document: BoundDocument, meant = nearestTo(problem)): Fix[] {
  const scope = scopeOf(problem);
  if (scope === undefined || meant === undefined) return [];
  const written = problem.tree.content(problem.node);
  const speltFor = (each: Problem, file: BoundDocument): string =>
    each.code === 'unknown-member' ? keyFor(file, each.tree, each.node, each.owner, meant) : meant;
  const editsIn = (file: BoundDocument): TextEdit[] =>
    file.resolution.problems
      .filter((each) => scopeOf(each) === scope && each.tree.says(each.node, written) && !isTaken(each, meant))
      .map((each) => editInFile(each.tree, replaceScalar(each.tree, each.node, speltFor(each, file))));
  if (meant === written || isTaken(problem, meant)) return [];
  return [
    {
      title: `Change ${quoted(written)} to ${quoted(speltFor(problem, document))} in every file`,
      isSafe: false,
      edits: () => [{ uri: document.uri, edits: editsIn(document) }],
      inOtherFile: editsIn,
    },
  ];
}

function scopeOf(problem: Problem): string | undefined {
  if (problem.code !== 'by-code') return ownerOf(problem)?.name;
  const { tree, node, step, evidence } = problem;
  const isTag = step.test?.node === node && step.test.isMatch === false && tree.keyOf(node) !== NO_NODE;
  return isTag && tree.kind(node) === 'string'
    ? `${evidence.reader.name} ${tree.content(tree.keyOf(node))}`
    : undefined;
}

function nearestTo(problem: Problem): string | undefined {
  const { tree, node } = problem;
  if (scopeOf(problem) === undefined) return undefined;
  const owner = ownerOf(problem);
  const tags =
    problem.code === 'by-code' ? tagsAround(problem.evidence, problem.place, tree, tree.keyOf(node)) : undefined;
  const written = tree.content(node);
  if (owner?.kind === 'class' || owner?.kind === 'enum') return nearestMemberName(owner, written);
  return tags && nearestTag(tags, written);
}

function isText({ tree, node }: Problem): boolean {
  return tree.kind(node) === 'string' || tree.kind(node) === 'key';
}

/** An object that has the new key already would lose one of the two values. */
function isTaken({ tree, node }: Problem, name: string): boolean {
  return tree.kind(node) === 'key' && keysBeside(tree, node, name).length > 0;
}
