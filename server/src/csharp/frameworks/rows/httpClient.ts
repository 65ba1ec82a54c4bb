// HttpClient's extension methods. They take their options, and perhaps a file's address, as arguments, so the evaluator
// follows them like any deserializer call.
import type { Arrival } from '../../../model/program';
import { deserialize } from '../../evaluation/library/json/reading';
import { JSON_NET, webOptions, withOptions } from '../../evaluation/library/json/serializerCalls';
import { models, type Family } from '../../evaluation/library/model';
import { stringOf, type CodePlace, type TypeValue } from '../../evaluation/values/values';
import { codeOf } from '../../syntax/code/fileCode';
import { maskedIn } from '../../syntax/search';
import { titleOf } from '../framework';

const RESPONSE = 'it is the body of a response';

const READS_REPLY =
  /\b(?:(?:Read|Get|Delete)FromJsonAsync|ReadAs(?:String|Stream)?Async|GetStringAsync|(?:Down|Up)loadString\w*|GetResponseStream)\b/;

/** For a deserializer call without a path: it reads a reply if its method gets one. */
export function replyAt({ file, start }: CodePlace, root: TypeValue): Arrival | undefined {
  const getsReply = codeOf(file)
    .at(start)
    .some(({ member }) => READS_REPLY.test(maskedIn(file, member)));
  return getsReply ? { title: `reply ${titleOf(root)}` } : undefined;
}

export const HTTP_CLIENT: Family = models('unknown#,HttpClient#', {
  'ReadFromJsonAsync GetFromJsonAsync DeleteFromJsonAsync(...)': (call) => {
    const [address] = call.name.startsWith('Read') ? [] : call.args;
    const source =
      address && stringOf(address)?.endsWith('.json')
        ? { ...call.run.unknown('it is fetched'), clue: address }
        : call.run.unknown(RESPONSE);
    return withOptions(call, source, call.args.slice(address ? 1 : 0), webOptions(call.run));
  },
  'ReadAsAsync<>(...)': ({ run, args, typeArgs }) => {
    const formatters = args.find(
      (arg) => arg.kind === 'collection' || (arg.kind === 'unknown' && !/Cancel/i.test(arg.type?.name ?? arg.reason)),
    );
    const settings = formatters && run.unknown('the call is given formatters');
    return deserialize(run, { serializer: JSON_NET, source: run.unknown(RESPONSE), type: typeArgs[0], settings });
  },
});
