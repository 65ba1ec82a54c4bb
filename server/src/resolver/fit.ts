// How well a root explains a file. Each kind of key counts once, so that one long list does not decide.
import { withoutStyle } from '../model/names';
import { memberNamesOf } from './plan/tagIndex';
import type { Resolution } from './resolution';

export interface Fit {
  /** Kinds of key that set a member or choose a type. */
  readonly read: number;
  /** Kinds of key that mean nothing to their object. */
  readonly strange: number;
  /** The share of its keys that the outermost objects read; 0 when there are none. */
  readonly atTop: number;
  /** Objects whose class a hint, a tag or code has picked from several. */
  readonly chosen: number;
  readonly errors: number;
}

export function fitOf(resolution: Resolution): Fit {
  const { tree, problems } = resolution;
  const [read, strange] = [new Set<string>(), new Set<string>()];
  const top = { depth: Infinity, read: 0, all: 0 };
  let [chosen, refused] = [0, 0];
  const dropped = new Set(
    problems.flatMap((problem) =>
      problem.code === 'by-code' && problem.step.kind === 'built' ? problem.step.droppedKeys : [],
    ),
  );
  for (const choice of resolution.choices) {
    const { node, type, code, steps, problem, refusal } = choice;
    const isChosen =
      type !== null &&
      !problem &&
      !refusal &&
      (steps.length > 0 || code?.tests.some(({ isMatch }) => isMatch) === true);
    chosen += Number(isChosen);
    refused += Number(type === null && (problem?.effect === 'throws' || refusal !== undefined));
    if (tree.kind(node) !== 'object' || (type?.kind !== 'class' && !problem && !refusal)) continue;
    let depth = 0;
    for (let around = tree.parent(node); around >= 0 && depth <= top.depth; around = tree.parent(around)) depth++;
    if (depth < top.depth) Object.assign(top, { depth, read: 0, all: 0 });
    const owner = type ?? choice.place.type;
    const isByHand = (code !== undefined && resolution.placeAt(node) !== choice.place) || Boolean(choice.place.code);
    for (const key of tree.keys(node)) {
      const name = tree.content(key);
      const isMember =
        code?.usedKeys?.includes(key) ||
        (owner.kind === 'class' &&
          (choice.place.plan.findMember(owner, name) ??
            (choice.place.plan.doubtsNames || code?.isGuess
              ? memberNamesOf(owner).has(withoutStyle(name)) || undefined
              : undefined) ??
            owner.ignoredMembers.get(name) ??
            (isByHand ? owner.findMember(name, true) : undefined)) !== undefined);
      const isTag =
        steps.some((step) => step.key === key) ||
        code?.tests.some((test) => test.node === key + 1 || test.node === key);
      if (!isMember && !isTag && (name.startsWith('$') || (isByHand && type !== null && !dropped.has(key)))) continue;
      (isMember || (isTag && isChosen) ? read : strange).add(`${owner.name} ${name}`);
      if (depth === top.depth)
        Object.assign(top, { all: top.all + 1, read: top.read + Number(isMember || isTag === true) });
    }
  }
  const errors = problems.filter(({ effect }) => effect === 'throws').length;
  return {
    read: read.size,
    strange: strange.size,
    atTop: top.read / Math.max(1, top.all),
    chosen,
    errors: Math.max(errors, refused),
  };
}

export function coverageOf({ read, strange }: Fit): number {
  return read / Math.max(1, read + strange);
}

/** For comparing readings of one file. */
export function qualityOf({ read, strange, chosen, errors }: Fit): number {
  return read - strange / 2 + Math.min(chosen, 3) - Math.min(errors, 5) * 2;
}
