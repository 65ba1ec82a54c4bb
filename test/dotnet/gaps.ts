// The behaviours that Known Types does not match. docs/serializers.md lists them, and the comparison counts them.
import { parseJson } from '../../server/src/json/parse';
import type { FlawKind } from '../../server/src/json/tree';
import { isScalar } from '../../server/src/serializers/values/formats';
import type { Trial, Verdict } from './oracle';
import type { Answer } from './product';

interface Gap {
  readonly name: string;
  covers(trial: Trial, real: Verdict, ours: Answer): boolean;
}

const BROKEN: readonly FlawKind[] = ['missing-comma', 'unclosed-container', 'trailing-content', 'unexpected-character'];
const LOOSE: readonly FlawKind[] = ['comment', 'bare-key', 'single-quotes', 'trailing-comma'];

function hasFlaw({ text }: Trial, kinds: readonly FlawKind[]): boolean {
  return parseJson(text).flaws.some((flaw) => kinds.includes(flaw.kind));
}

function repeatsContainer({ text }: Trial): boolean {
  const tree = parseJson(text);
  return Array.from({ length: tree.size }, (_, node) => node).some((key) => {
    const first = tree.kind(key) === 'key' ? tree.findKey(tree.parent(key), tree.content(key)) : key;
    return first !== key && !(isScalar(tree, first + 1) && isScalar(tree, key + 1));
  });
}

const GAPS: readonly Gap[] = [
  {
    name: 'A hint for a type outside the map',
    covers: (_, __, { problems }) =>
      problems.some(({ code, effect }) => code === 'unknown-type' && effect === 'unsure'),
  },
  {
    name: 'A mask of an enum without [Flags]',
    covers: ({ root, text }, { throws }, { problems }) =>
      root.includes('Gauges.Mode') && /5|Slow, FullSpeed/.test(text) && throws === undefined && problems.length === 0,
  },
  {
    name: 'ServiceStack: loose syntax',
    covers: (trial) => trial.serializer === 'servicestack' && hasFlaw(trial, LOOSE),
  },
  {
    name: 'ServiceStack: an array for a root dictionary',
    covers: ({ serializer, root, text }) =>
      serializer === 'servicestack' && root.startsWith('Dictionary<') && text.startsWith('['),
  },
  {
    name: 'DataContract: what follows a trailing comma',
    covers: (trial, _, { problems }) =>
      trial.serializer === 'datacontract' &&
      hasFlaw(trial, ['trailing-comma']) &&
      problems.some(({ code }) => code === 'syntax'),
  },
  {
    name: 'DataContract: a broken hint in a dropped member',
    covers: ({ serializer }, { throws = '' }, { problems }) =>
      serializer === 'datacontract' &&
      throws.includes(`The token '"' was expected`) &&
      problems.some(({ effect }) => effect === 'loses'),
  },
  {
    name: 'A missing comma or bracket, or one too many',
    covers: (trial) => trial.serializer !== 'system-text-json' && hasFlaw(trial, BROKEN),
  },
  {
    name: 'Constructor parameters and get-only lists',
    // Rate, Period and Font are the models' classes with parameters; Parts and Load are their get-only lists.
    covers: ({ serializer, text }, { throws = '' }) =>
      /when deserializing constructor parameters|Could not find member '\$\w+' on object of type '(Rate|Period|Font)'/.test(
        throws,
      ) || (serializer === 'newtonsoft' ? /"parts":\s*[^\s[{]/i : /"Load":\s*[^\s[]/).test(text),
  },
  {
    name: 'Json.NET: an object or list given twice',
    covers: (trial) => trial.serializer === 'newtonsoft' && repeatsContainer(trial),
  },
];

export function gapFor(trial: Trial, real: Verdict, ours: Answer): string | undefined {
  return GAPS.find((gap) => gap.covers(trial, real, ours))?.name;
}
