// The behaviours that Known Types does not match. docs/serializers.md lists them, and the comparison counts them.
import { parseJson } from '../../server/src/json/parse';
import type { FlawKind } from '../../server/src/json/tree';
import type { Trial, Verdict } from './oracle';

interface Gap {
  readonly name: string;
  covers(trial: Trial, real: Verdict): boolean;
}

const BROKEN: readonly FlawKind[] = ['missing-comma', 'unclosed-container', 'trailing-content'];
const LOOSE: readonly FlawKind[] = ['comment', 'bare-key', 'single-quotes'];

function hasFlaw({ text }: Trial, kinds: readonly FlawKind[]): boolean {
  return parseJson(text).flaws.some((flaw) => kinds.includes(flaw.kind));
}

function repeatsObjectMember({ text }: Trial): boolean {
  const tree = parseJson(text);
  return Array.from({ length: tree.size }, (_, node) => node).some((key) =>
    tree.kind(key) === 'key' && tree.kind(key + 1) === 'object' && tree.findKey(tree.parent(key), tree.content(key)) !== key);
}

const GAPS: readonly Gap[] = [
  {
    name: 'A misspelt framework type',
    // The generator misspells with a q, which no framework type that it uses has.
    covers: ({ text }) => /"[^"]*System\.[\w.]*q/.test(text),
  },
  {
    name: 'ServiceStack: comments, bare keys and single quotes',
    covers: (trial) => trial.serializer === 'servicestack' && hasFlaw(trial, LOOSE),
  },
  {
    name: 'A missing comma or bracket, or one too many',
    covers: (trial) => trial.serializer !== 'system-text-json' && hasFlaw(trial, BROKEN),
  },
  {
    name: 'System.Text.Json: references inside constructor arguments',
    covers: (_, { throws }) => throws?.includes('not supported when deserializing constructor parameters') === true,
  },
  {
    name: 'Json.NET: an object member given twice',
    covers: (trial) => trial.serializer === 'newtonsoft' && repeatsObjectMember(trial),
  },
];

export function gapFor(trial: Trial, real: Verdict): string | undefined {
  return GAPS.find((gap) => gap.covers(trial, real))?.name;
}
