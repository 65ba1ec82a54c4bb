// Checks the resolver against recorded verdicts of the real serializers.
import { describe, expect, test } from 'vitest';
import { disagreement } from '../dotnet/agreement';
import { answer, hasMap, MAP_KINDS } from '../dotnet/product';
import { readRecording } from '../dotnet/recording';

const { wireNames, trials } = readRecording();
const serializers = ['datacontract', 'newtonsoft', 'system-text-json', 'servicestack'];

describe.each(MAP_KINDS)('with "%s" in the map', (kind) => {
  test.each(serializers)('agrees with %s', async (serializer) => {
    const own = trials.filter((trial) => trial.serializer === serializer && hasMap(kind, trial));
    const answers = await answer(own, kind, wireNames);
    const disagreements = own.flatMap(({ root, options, text, real }, index) => {
      const found = disagreement(real, answers[index]);
      return found ? [{ root, options, text, ...found }] : [];
    });
    expect(own.length).toBeGreaterThan(100);
    expect(disagreements).toEqual([]);
  });
});

describe('the comparison', () => {
  const loads = { types: { '': 'Gear' }, lost: [] };
  const said = (effect: string) => ({
    types: { '': 'Gear' },
    problems: [{ code: 'invalid-value', effect, pointer: '/Id' }],
  });

  test.each([
    ['a missed exception', { throws: 'JsonException' }, said('loses'), 'throws or loads'],
    ['a false error', loads, said('throws'), 'throws or loads'],
    ['another type', { types: { '': 'Pump' }, lost: [] }, said('harmless'), 'type'],
    ['a missed object', { types: { '': 'Gear', '/Next': 'Gear' }, lost: [] }, said('harmless'), 'type'],
    ['a missed loss', { ...loads, lost: ['/Id'] }, said('harmless'), 'data lost'],
    ['a false warning', loads, said('loses'), 'data lost'],
  ])('notices %s', (_, real, ours, on) => {
    expect(disagreement(real, ours)?.on).toBe(on);
  });
});
