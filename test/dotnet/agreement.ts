// Whether Known Types and a real serializer say the same of a document.
import type { Verdict } from './oracle';
import type { Answer } from './product';

export interface Disagreement {
  readonly on: 'throws or loads' | 'type' | 'data lost';
  readonly detail: string;
}

export function disagreement(real: Verdict, ours: Answer): Disagreement | undefined {
  const having = (effect: string): string[] =>
    ours.problems.filter((problem) => problem.effect === effect).map(({ code, pointer }) => `${code} at "${pointer}"`);
  const [errors, warnings] = [having('throws'), having('loses')];
  if (real.throws !== undefined) {
    return errors.length > 0 ? undefined : { on: 'throws or loads', detail: `no error, but it throws ${real.throws}` };
  }
  const { types = {}, lost = [] } = real;
  if (errors.length > 0) return { on: 'throws or loads', detail: `${errors[0]}, but it loads, losing [${lost}]` };
  // Inside a value that is lost as a whole there is no object left to compare with.
  const survives = (pointer: string): boolean =>
    pointer in types || !lost.some((each) => pointer.startsWith(`${each}/`));
  const differing = Object.keys({ ...types, ...ours.types }).find(
    (pointer) => survives(pointer) && types[pointer] !== ours.types[pointer],
  );
  if (differing !== undefined) {
    return {
      on: 'type',
      detail: `"${differing}" is ${ours.types[differing] ?? 'nothing'}, but it builds ${types[differing] ?? 'nothing'}`,
    };
  }
  if (lost.length > 0 && warnings.length === 0)
    return { on: 'data lost', detail: `no warning, but it loses [${lost}]` };
  if (lost.length === 0 && warnings.length > 0)
    return { on: 'data lost', detail: `${warnings[0]}, but nothing is lost` };
  return undefined;
}
