// Tells whether a deserializer call reads what came over the wire.
import type { Arrival } from '../../model/program';
import type { CodePlace, TypeValue } from '../evaluation/values/values';
import { codeOf } from '../syntax/code/fileCode';
import { maskedIn } from '../syntax/search';
import { titleOf, otherShapeOf } from './framework';
import { Codebase } from '../evaluation/codebase';

const READS_REPLY =
  /\b(?:(?:Read|Get|Delete)FromJsonAsync|ReadAs(?:String|Stream)?Async|GetStringAsync|(?:Down|Up)loadString\w*|GetResponseStream)\b/;

/** For a deserializer call without a path: it reads a reply if its method gets one. */
export function replyAt(codebase: Codebase, { file, start }: CodePlace, root: TypeValue): Arrival | undefined {
  const getsReply = codeOf(file)
    .at(start)
    .some(({ member }) => READS_REPLY.test(maskedIn(file, member)));
  return getsReply ? { title: `reply ${titleOf(root)}`, hasOtherShape: otherShapeOf(codebase, root) } : undefined;
}
