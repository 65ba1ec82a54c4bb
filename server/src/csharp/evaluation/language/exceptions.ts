// Runs `try`, with its `catch` clauses and its `finally`.
import type { Catch, StatementOf } from '../../syntax/code/tree';
import { branch, type Way } from './branches';
import { isOfType } from './conversions';
import { Thrown } from '../notes';
import { truth } from './operators';
import { both } from './patterns';
import type { Run } from '../run';
import type { Guard, Jump } from '../state/state';

export function attempt(run: Run, statement: StatementOf<'try'>): Jump | undefined {
  const { state, frame } = run;
  const { cleanUp } = statement;
  if (!cleanUp) return guarded(run, statement);
  const targets = [frame.exit, frame.breakTo, frame.continueTo].flatMap((target) =>
    target ? [{ target, earlier: target.arrivals.length }] : [],
  );
  const risks = state.guards.at(-1)?.risks;
  const earlierRisks = risks?.length ?? 0;
  const finish: Way = () => {
    const mark = state.mark;
    const jump = run.language.execute(run, cleanUp);
    // The ways that left the block early have run this code too, from states that are gone.
    const left = [
      ...targets.flatMap(({ target, earlier }) => target.arrivals.slice(earlier)),
      ...(risks?.slice(earlierRisks) ?? []),
    ];
    if (left.length > 0 && run.purpose === 'reading' && state.before(mark).size > 0)
      run.stop('a `finally` follows code whose outcome is unknown');
    return jump;
  };
  let jump: Jump | undefined;
  try {
    jump = guarded(run, statement);
  } catch (error) {
    if (error instanceof Thrown) finish();
    throw error;
  }
  return finish() ?? jump;
}

function guarded(run: Run, { body, catches }: StatementOf<'try'>): Jump | undefined {
  if (catches.length === 0) return run.language.execute(run, body);
  const { state } = run;
  const mark = state.mark;
  const types = catches.map(({ type }) => type && run.resolve(type));
  const guard: Guard = {
    risks: [],
    catches: (exception) => types.some((type) => !type || isOfType(run, exception, type) !== false),
  };
  let outcome: Way;
  state.guards.push(guard);
  try {
    const jump = run.language.execute(run, body);
    outcome = () => jump;
  } catch (error) {
    if (!(error instanceof Thrown)) throw error;
    outcome = () => handle(run, catches, error);
  } finally {
    state.guards.pop();
  }
  if (guard.risks.length === 0) return outcome();
  const [{ cause }] = guard.risks;
  const why = cause instanceof Thrown ? run.unknown('whether the code throws is unknown') : cause;
  const condition = run.unknown('', [why]);
  const recover: Way = () => {
    state.blur(mark, guard.risks, condition);
    return handle(run, catches, new Thrown({ ...condition, isNotNull: true }, run.place, undefined, undefined));
  };
  return state.fork(condition, [outcome, recover]);
}

function handle(run: Run, [clause, ...others]: readonly Catch[], thrown: Thrown): Jump | undefined {
  if (!clause) throw thrown;
  const { frame } = run;
  const { type, name, when, body } = clause;
  const { exception } = thrown;
  return run.inScope(() => {
    const caught = type && run.resolve(type);
    if (name) run.declare(name, exception);
    const fits = truth(run, !caught || caught.name === 'Exception' || isOfType(run, exception, caught), [exception]);
    const enter: Way = () => {
      const outer = frame.exception;
      frame.exception = thrown;
      // Each throw looks back through the notes.
      run.charge(run.state.notes.push({ kind: 'caught', thrown }) / 64);
      try {
        return run.language.execute(run, body);
      } finally {
        frame.exception = outer;
      }
    };
    return branch(run, when ? both(run, fits, () => run.evaluate(when)) : fits, enter, () =>
      handle(run, others, thrown),
    );
  });
}
