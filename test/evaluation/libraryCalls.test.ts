// `tsx test/dotnet/evaluator/compare.ts` confirms the results on .NET.
import { expect, it } from 'vitest';
import { faultsInLibraryCalls } from '../dotnet/evaluator/libraryCalls';
import { loadSourceAnalyzer } from '../support/sourceAnalyzer';

it("gives .NET's result for a library call that it knows, and unknown for any other", { timeout: 30_000 }, async () => {
  expect(faultsInLibraryCalls(await loadSourceAnalyzer())).toEqual([]);
});
