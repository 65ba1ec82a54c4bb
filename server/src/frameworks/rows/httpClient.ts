// HttpClient's extension methods. They take their options, and perhaps a file's address, as arguments, so the evaluator
// follows them like any deserializer call.
import { deserialize } from '../../csharp/evaluation/library/json/reading';
import { models, type Family } from '../../csharp/evaluation/library/model';
import { stringOf } from '../../csharp/evaluation/values/values';
import { withOptions, webOptions } from '../../serializers/systemTextJson/csharp/calls';
import { newtonsoft } from '../../serializers/newtonsoft';
import type { Framework } from '../../csharp/loads/framework';

const RESPONSE = 'it is the body of a response';

const MODELS: Family = models('unknown#,HttpClient#', {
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
    return deserialize(run, { serializer: newtonsoft.id, source: run.unknown(RESPONSE), type: typeArgs[0], settings });
  },
});

export const httpClient: Framework = {
  calls: /\b(?:(?:Read|Get)FromJsonAsync|ReadAsAsync)\s*[<(]/,
  models: MODELS,
  entryPoints: () => [],
};
