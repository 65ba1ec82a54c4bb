// unknown-member: the member is dropped or refused.
import { remove } from '../json/edits';
import type { FileEdit } from '../json/textEdit';
import { memberWithForeignName, nearestMemberName } from '../model/memberIndex';
import { isBuiltIn } from '../model/types';
import type { BoundDocument } from '../resolver/analysis';
import type { UnknownMember } from '../resolver/problem';
import { school } from './examples';
import { addMember, inFileOf } from './fixes/declaring';
import { inferType } from './fixes/inference';
import { keyFor } from './fixes/keySpelling';
import { renameKeyFix } from './fixes/members';
import { inHowMany } from './repeats';
import { fixInData, mergeByFile, type Fix, type Rule } from './rule';
import { code, declarationsOf, didYouMean, quoted, relatedAt, throwing } from './wording';

export const unknownMember: Rule<'unknown-member'> = {
  code: 'unknown-member',
  manual: {
    summary: 'The member is dropped or refused.',
    explanation:
      'The class has no such member, or has one that the serializer skips. The fixes change the key to the nearest member (safe when only its case differs), add it to the type, or remove it. A key that three or more objects of a class drop gets one diagnostic, whose fixes cover them all. Neither a dropped `$schema` nor the key of a computed property, in a program that writes JSON, is a loss or is reported.',
    example: { map: school, root: 'Person', json: '{ "name": "Ada" }', fix: 'Change to "Name"' },
  },

  describe(problem, document) {
    const { tree, node, owner, ignored, effect } = problem;
    const name = code(tree.content(node));
    const outcome = effect === 'throws' ? throwing(document) : effect === 'loses' ? 'it is dropped' : 'it is ignored';
    const renamed = memberWithForeignName(owner, tree.content(node));
    const advice = renamed
      ? ` The [${renamed.declaration.foreignName?.attribute}] on ${renamed.name} is for another serializer.`
      : didYouMean(tree.content(node), renameFor(problem, document), code);
    return {
      span: tree.span(node),
      message: ignored
        ? `${name} is ${effect === 'throws' ? 'refused' : 'dropped'}${inHowMany(problem)}: ${ignored.declaration.ignored}.`
        : `${owner.shortName} has no member ${name}, so ${outcome}${inHowMany(problem)}.${advice}`,
      related: ignored
        ? relatedAt(ignored.declaration.origin, `${ignored.name} is declared here`)
        : declarationsOf(owner),
    };
  },

  fixes(problem, document) {
    const { tree, node, owner, ignored, repeats = [] } = problem;
    const all = [problem, ...repeats];
    const each = repeats.length > 0 ? ` in all ${all.length} objects` : '';
    const meant = renameFor(problem, document);
    const renames = all.flatMap((one) => renameKeyFix(document, one.tree, one.node, meant, true));
    const { binding, resolution } = document;
    const name = tree.content(node);
    const declare = (): FileEdit[] => {
      const uses = resolution.problems.filter(
        (each) => each.code === 'unknown-member' && each.owner === owner && each.tree.says(each.node, name),
      );
      return addMember(binding, owner, {
        name,
        type: inferType(
          uses.map((use) => ({ tree: use.tree, node: use.node + 1 })),
          binding.plan,
          name,
        ),
      });
    };
    const canDeclare = !ignored && !isBuiltIn(owner) && !binding.plan.hintKeys.includes(name);
    return [
      ...(renames.length > 0
        ? [together(renames, renames[0].title + (renames.length === all.length ? each : ''))]
        : []),
      ...(canDeclare
        ? [{ title: `Add ${quoted(name)} to ${owner.shortName}${inFileOf(owner)}`, isSafe: false, edits: declare }]
        : []),
      together(
        all.map((one) => fixInData(document, one.tree, '', () => remove(one.tree, one.node))),
        `Remove ${quoted(name)}${each}`,
      ),
    ];
  },
};

/** The key that was probably meant, unless the object has it already. */
function renameFor({ tree, node, owner, ignored }: UnknownMember, document: BoundDocument): string | undefined {
  const name = ignored ? undefined : nearestMemberName(owner, tree.content(node));
  const key = name && keyFor(document, tree, node, owner, name);
  return renameKeyFix(document, tree, node, key, false).length > 0 ? key : undefined;
}

function together(fixes: readonly Fix[], title: string): Fix {
  return {
    title,
    isSafe: fixes.every(({ isSafe }) => isSafe),
    edits: () => mergeByFile(fixes.flatMap((fix) => fix.edits())),
  };
}
