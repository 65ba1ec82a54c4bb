// Holds the schemas against recorded verdicts of the real serializers. `test:dotnet` does so for many more.
import { expect, it } from 'vitest';
import { readRecording } from '../dotnet/recording';
import { scoreSchemas } from './trials';

const { wireNames, trials } = readRecording();

it('refuses no sound document, and most of those that throw', async () => {
  // Each set of options needs schemas of its own, which takes most of the time.
  const plain = trials.filter(
    ({ options, root }) => Object.keys(options).length === 0 && !root.startsWith('Gauges.Cell') && root !== 'object',
  );
  const { sound, throwing, ajv, vscode, wronglyRefused } = await scoreSchemas(plain, 'sources', wireNames);
  expect(wronglyRefused).toEqual([]);
  expect(sound).toBeGreaterThan(50);
  expect(Math.min(ajv, vscode)).toBeGreaterThan(throwing / 2);
});
