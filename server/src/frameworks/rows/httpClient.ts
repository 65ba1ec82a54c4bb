// HttpClient's extension methods. They take their options, and perhaps a file's address, as arguments, so the evaluator
// follows them like any deserializer call.
import { deserialize } from '../../csharp/evaluation/library/json/reading';
import { models, type Family, type Call } from '../../csharp/evaluation/library/model';
import { stringOf, type Value } from '../../csharp/evaluation/values/values';
import { withOptions, webOptions } from '../../serializers/systemTextJson/csharp/calls';
import { newtonsoft } from '../../serializers/newtonsoft';
import type { Framework } from '../../csharp/loads/framework';
import { typeNameOf } from '../../csharp/evaluation/library/json/serializerCalls';
import { maskedIn } from '../../csharp/syntax/search';

const RESPONSE = 'it is the body of a response';

const OF_REQUEST = /Request\s*\.\s*ReadFromJsonAsync\b/;
const SETS_HOST_OPTIONS = /JsonOptions\b|\bWorkerOptions\b|\bConfigure<JsonSerializerOptions>|\bJsonObjectSerializer\b/;

/** ASP.NET Core and Azure Functions have the same method for a request, and give it the options of the host. */
function usualOptions({ run, target }: Call): Value {
  const { codebase, place } = run;
  const isRequest = /^HttpRequest(?:Data)?$/.test(typeNameOf(target)) || OF_REQUEST.test(maskedIn(place.file, place));
  return isRequest && codebase.filesSaying(SETS_HOST_OPTIONS).length > 0
    ? run.unknown('a request is read with the options of the host')
    : webOptions(run);
}

const MODELS: Family = models('unknown#,HttpClient#', {
  'ReadFromJsonAsync GetFromJsonAsync DeleteFromJsonAsync(...)': (call) => {
    const [address] = call.name.startsWith('Read') ? [] : call.args;
    const source =
      address && stringOf(address)?.endsWith('.json')
        ? { ...call.run.unknown('it is fetched'), clue: address }
        : call.run.unknown(RESPONSE);
    return withOptions(call, source, call.args.slice(address ? 1 : 0), usualOptions(call));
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
