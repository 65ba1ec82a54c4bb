// Whether the code around a deserializer call is ready for it to throw.
import type { Frame } from '../../evaluation/state/frame';
import type { Run } from '../../evaluation/run';
import { maskedIn } from '../../syntax/search';

/** The assertions of xUnit, NUnit, MSTest, FluentAssertions and Shouldly, and home-made ones named like them. */
export const ASSERTS_FAILURE =
  /(?<!Not)Throws?(?!If|Helper|\.Nothing)|\bRecord\s*\.\s*Exception|\bCatch|Assert\w*(?:Exception|Fails?|Error)\w*\s*[(<]|\bExpect\w*\s*[(<]/;

/** Asked while the call is under way. */
export function expectsFailure(run: Run): boolean {
  const { state, lambdaDepth } = run;
  if (state.guards.length > 0) return true;
  const texts: string[] = [];
  for (let frame: Frame | undefined = run.frame; frame; frame = frame.caller) {
    const { routine, site } = frame;
    if (routine) texts.push(maskedIn(site.file, routine));
  }
  // An assertion takes a lambda, a method that it calls unseen, or a task that fails later.
  const isDeferred = lambdaDepth > 0 || state.conditions.length > 0 || texts.some((text) => /Async\b/.test(text));
  return isDeferred && texts.some((text) => ASSERTS_FAILURE.test(text));
}
