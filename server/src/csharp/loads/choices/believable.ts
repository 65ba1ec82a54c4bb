// Tells a throw that the JSON causes from a slip of ours, which would mostly show as a null reference or an empty table.
import type { CodeStep } from '../../../model/program';
import type { TestNote, Thrown } from '../../evaluation/notes';
import { isLocal, type Probe } from '../../evaluation/probe';
import type { Run } from '../../evaluation/run';
import { originAt } from '../../evaluation/values/unknowns';

const SLIPS = /^(?:NullReference|ArgumentNull|KeyNotFound|IndexOutOfRange|NotImplemented|MissingMethod)Exception$/;
const SLIPS_AFTER_MATCH = /^(?:NullReference|IndexOutOfRange|NotImplemented|MissingMethod|InvalidCast)/;
const ABOUT_JSON = /Json|InvalidOperation|Format|InvalidCast/;

/** `test` is the one that led to the throw, if any did. */
export function isBelievable(
  { script, state }: Run,
  probe: Probe,
  { exception, place }: Thrown,
  test: TestNote | undefined,
): boolean {
  const name = exception.kind === 'instance' ? exception.type.name : '';
  // What goes wrong after a load's code has read the whole text is seldom the fault of the text.
  const isRead = state.notes.some((note) => note.kind === 'read' && note.node === probe.root && !note.hasFailed);
  if (script && isRead && (test?.isMatch !== false || test.soughtKey !== undefined)) return false;
  if (!test)
    return (
      !SLIPS.test(name) &&
      (!script || exception.kind !== 'instance' || ABOUT_JSON.test(name)) &&
      (name !== 'InvalidCastException' || probe.kindOf(probe.latest ?? 0) !== 'object')
    );
  // A member's presence is no fault, nor its absence in a load's long way, unless the code that looks for it says so.
  const isKey = test.soughtKey !== undefined || probe.kindOf(test.node) === 'key';
  if (isKey && (test.isMatch || script) && place.file !== test.place.file) return false;
  if (test.soughtKey !== undefined || test.isMatch) return test.isMatch === false || !SLIPS_AFTER_MATCH.test(name);
  return (
    test.isMatch === false &&
    state.notes.some(
      (note) =>
        note.kind === 'test' && note.node === test.node && (note.constant !== undefined || note.isRange === true),
    )
  );
}

/**
 * For a throw in a load's code that is not believed. It hides the mistakes further on, so it must not pass in silence,
 * unless the code has not looked into the text, and so would throw on any. The node is a position among those met.
 */
export function derailmentOf({ node, place }: Thrown, probe: Probe): CodeStep[] {
  if (probe.log.every(({ question }) => isLocal(question, true))) return [];
  return [{ kind: 'derailed', node: Math.max(0, probe.positionOf(node ?? probe.root)), origin: originAt(place) }];
}
