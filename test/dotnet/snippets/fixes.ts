// Applies the quick fixes that write C#, compiles the result, and has the real serializers load each document.
import { applyFix, FIX_CASES, type FixCase } from '../../csharp/fixCases';
import { loadAll, report, type Outcome } from './load';

function keeps(written: unknown, given: unknown): boolean {
  if (typeof given !== 'object' || given === null) return written === given;
  const kept = new Map(Object.entries(written ?? {}).map(([key, value]) => [key.toLowerCase(), value]));
  return Object.entries(given).every(([key, value]) => keeps(kept.get(key.toLowerCase()), value));
}

function faultOf({ builds, json }: FixCase, { throws, built, written = 'null' }: Outcome) {
  if (throws) return `throws: ${throws}`;
  if (built !== builds) return `builds ${built}`;
  return keeps(JSON.parse(written), JSON.parse(json)) ? undefined : `loses data: ${written}`;
}

async function main() {
  const before = loadAll(
    FIX_CASES.map(({ files }) => files),
    FIX_CASES,
  );
  const after = loadAll(await Promise.all(FIX_CASES.map(applyFix)), FIX_CASES);
  const faults = FIX_CASES.flatMap((fixCase, index) => {
    const fault = faultOf(fixCase, before[index]) ? faultOf(fixCase, after[index]) : 'loads without the fix';
    return fault ? [`${fixCase.name}: ${fault}`] : [];
  });
  report(faults, FIX_CASES.length, 'fixes compile and make their document load');
}

void main();
