// A package's generic method that reads JSON. It tells the root and the path, but nothing of the settings.
import type { SerializerApi } from '../../../serializerApi';
import type { Run } from '../../run';
import { stringOf, type TypeValue, type Value } from '../../values/values';
import { patternsOf } from '../../values/paths';
import { textAt } from '../files';
import { models, type Family } from '../model';
import { deserialize } from './reading';
import { imports } from './serializerCalls';

const READS_JSON = /^(?:Read|Load|Get|Receive)\w*Json/;
/** These say less, and count only when they are given the name of a JSON file. */
const READS = /Load|Deserialize|FromJson/;
/** The table of frameworks knows the settings of their replies. */
const HAVE_ROWS = /^(?:Flurl|RestSharp)\b/;

/** The target is the method's name. */
export const PACKAGE_LOADS: Family = models('package#', {
  'call(...)': ({ run, target, args, typeArgs }) => loadBy(run, stringOf(target) ?? '', args, typeArgs),
});

function loadBy(run: Run, name: string, args: readonly Value[], [type]: readonly TypeValue[]): Value | undefined {
  if (!type || run.purpose !== 'exploring' || !(READS.test(name) || READS_JSON.test(name))) return undefined;
  const path = args.find((value) => patternsOf(value).some(({ text }) => text.endsWith('.json')));
  if (!path && (!READS_JSON.test(name) || imports({ run }, HAVE_ROWS))) return undefined;
  const why = run.unknown(`\`${name}\` is from a package`);
  const { codebase } = run;
  const { serializers, standIn } = codebase.binder.symbols.libraries;
  const filesOf = ({ assembly }: SerializerApi): number => (assembly ? codebase.filesWith(assembly).length : 0);
  const commonest = serializers.reduce((best, each) => (filesOf(each) > filesOf(best) ? each : best), standIn);
  const isInput = !path && args.some((value) => value.kind === 'unknown' && value.isInput);
  // A resource's name has dots where a path has slashes.
  const isResource = /^[^/\\]+\.[^/\\]+\.json$/.test(stringOf(path) ?? '');
  return deserialize(run, {
    serializer: commonest.id,
    source: path && isResource ? textAt(run, path, true) : { ...why, clue: path, isInput },
    type,
    settings: why,
  });
}
