// Writing JSON is not followed, but it leaves the settings as they are.
import type { Value } from '../../values/values';
import type { Call } from '../model';
import { cloneOf, textAt } from './values';

export function writeJson({ run, args, name }: Call): Value | undefined {
  const [first] = args;
  if (first?.kind === 'json' && /^Serialize(?:Object|ToUtf8Bytes)?$/.test(name)) return textAt(run, first.node);
  if (first?.kind === 'json' && name === 'FromObject') return cloneOf(first);
  const isOfJson = (arg: Value): boolean => arg.kind === 'json' || (arg.kind === 'unknown' && arg.from !== undefined);
  return args.some(isOfJson) ? undefined : run.risky('it is written by a serializer');
}
