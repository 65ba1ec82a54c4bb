// Runs the evaluator on a static method of the class `Program`.
import { outcomeOf, startRun } from '../../server/src/csharp/evaluation/entries';
import { operands } from '../../server/src/csharp/evaluation/run';
import { bool, integer, NULL, text, type Value } from '../../server/src/csharp/evaluation/values/values';
import type { CSharpProgram } from '../../server/src/csharp/loads/program';
import type { SourceAnalyzer } from '../../server/src/model/sources';
import { uriOf } from '../support/memoryFileSystem';

export function programOf(analyzer: SourceAnalyzer, source: string) {
  const uri = uriOf('Program.cs');
  analyzer.setFile(uri, source);
  return analyzer.programOf([uri]) as CSharpProgram;
}

/** An argument that is `undefined` is unknown. Gives undefined when the method does not parse. */
export function evaluateMethod(program: CSharpProgram, name: string, args: readonly unknown[] = [], steps?: number) {
  const { codebase } = program;
  const symbol = codebase.binder.symbols.all.find(({ parts }) => parts[0].name === 'Program');
  const found = symbol && codebase.find(codebase.types.of(symbol), name)?.at(0);
  if (!found) return undefined;
  const run = startRun(program['world'], 'reading', found);
  run.steps = steps ?? run.steps;
  const values = args.map((arg): Value => {
    if (arg === undefined) return run.unknown('it is not told');
    if (typeof arg === 'number') return integer(arg);
    return typeof arg === 'boolean' ? bool(arg) : typeof arg === 'string' ? text(arg) : NULL;
  });
  const outcome = outcomeOf(() => run.language.callMember(run, found, undefined, operands(values)));
  return { run, outcome };
}
