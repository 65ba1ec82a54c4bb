// Runs statements. Each gives a jump, or undefined when the code goes on below it.
import type { Catch, Statement, StatementOf } from '../syntax/code/tree';
import { assign } from './assignments';
import { append, doubtAbout, iterate, sure } from './collections';
import { isOfType } from './conversions';
import { Thrown } from './notes';
import { truth } from './operators';
import { any, both, matchLabel } from './patterns';
import { closureOf } from './routines';
import type { Run } from './run';
import type { Guard, Jump, Target } from './state';
import { FALSE, NULL, TRUE, truthOf, UNASSIGNED, type Value } from './values';

type Way = () => Jump | undefined;

/** A loop that goes on past a possible `break` this often is taken to run any number of times. */
const MOST_DOUBTFUL_PASSES = 64;

export function execute(run: Run, statement: Statement): Jump | undefined {
  const { frame } = run;
  run.span = statement;
  run.charge(1);
  switch (statement.kind) {
    case 'block':
      return run.inScope(() => executeAll(run, statement.body));
    case 'expression':
      return void run.evaluate(statement.value);
    case 'variables': {
      const type = statement.type && run.resolve(statement.type);
      for (const { name, value } of statement.variables) {
        const initial = value ? run.language.convert(run, run.evaluate(value, type), type) : UNASSIGNED;
        const isNumber = initial.kind === 'integer' || initial.kind === 'real';
        run.declare(
          name,
          initial,
          type ??
            (isNumber ? run.types.library(initial.type) : initial.kind === 'collection' ? initial.type : undefined),
        );
      }
      return undefined;
    }
    case 'function':
      return undefined;
    case 'if': {
      const { then, otherwise } = statement;
      return branch(
        run,
        run.evaluate(statement.test),
        () => execute(run, then),
        () => otherwise && execute(run, otherwise),
      );
    }
    case 'loop':
      return breakable(run, (exit) => loop(run, statement, exit));
    case 'foreach':
      return breakable(run, () => forEach(run, statement));
    case 'switch':
      return breakable(run, () => run.inScope(() => select(run, statement)));
    case 'try':
      return attempt(run, statement);
    case 'return': {
      const value = statement.value ? run.evaluate(statement.value, frame.returns) : NULL;
      return { target: frame.exit, value: run.language.convert(run, value, frame.returns) };
    }
    case 'yield': {
      const value = run.language.convert(
        run,
        run.evaluate(statement.value, frame.returns?.args[0]),
        frame.returns?.args[0],
      );
      return frame.yields?.kind === 'collection' ? void append(run, frame.yields, sure(value)) : undefined;
    }
    case 'break':
    case 'continue':
      return {
        target: (statement.kind === 'break' ? frame.breakTo : frame.continueTo) ?? run.stop('a jump leads nowhere'),
      };
    case 'unsupported':
      return run.stop(`${statement.what} is not followed`);
  }
}

function executeAll(run: Run, body: readonly Statement[]): Jump | undefined {
  for (const each of body) if (each.kind === 'function') run.declare(each.code.name, closureOf(run, each.code));
  for (const each of body) {
    const jump = execute(run, each);
    if (jump) return jump;
  }
  return undefined;
}

function branch(run: Run, test: Value, then: Way, otherwise: Way): Jump | undefined {
  if (test.kind === 'bool') return test.value ? then() : otherwise();
  return run.state.fork(run.unknown('a condition cannot be told from source', [test]), [then, otherwise]);
}

function breakable(run: Run, body: (exit: Target) => Jump | undefined): Jump | undefined {
  return withTarget(run, 'breakTo', body);
}

function withTarget(
  run: Run,
  name: 'breakTo' | 'continueTo',
  body: (target: Target) => Jump | undefined,
): Jump | undefined {
  const { frame } = run;
  const outer = frame[name];
  try {
    return run.state.land((target) => body((frame[name] = target)));
  } finally {
    frame[name] = outer;
  }
}

function loop(run: Run, { test, steps, body, testsLast }: StatementOf<'loop'>, exit: Target): Jump | undefined {
  const pass: Way = () =>
    withTarget(run, 'continueTo', () => execute(run, body)) ?? void steps.forEach((step) => run.evaluate(step));
  const holds = (): Value => (test ? run.evaluate(test) : TRUE);
  const arrivalsOf = (): number => exit.arrivals.length + (run.frame.exit?.arrivals.length ?? 0);
  const earlier = arrivalsOf();
  for (let verdict = testsLast ? TRUE : holds(); truthOf(verdict) !== false; verdict = holds()) {
    const isDoubtful = arrivalsOf() - earlier > (test && test.kind !== 'bool' ? MOST_DOUBTFUL_PASSES : 1);
    if (verdict.kind !== 'bool' || isDoubtful) {
      const condition = run.unknown('how often a loop runs cannot be told', [
        verdict,
        ...exit.arrivals.slice(0, 1).map((each) => each.condition),
      ]);
      return void run.state.repeat(condition, () => pass() ?? void holds(), run.purpose === 'reading');
    }
    const jump = pass();
    if (jump) return jump;
  }
  return undefined;
}

function forEach(run: Run, { variable, source, body }: StatementOf<'foreach'>): Jump | undefined {
  const { frame } = run;
  for (const item of iterate(run, run.evaluate(source))) {
    const { value, certainty } = item;
    const pass: Way = () =>
      run.inScope(() => {
        const { subject, test } = frame;
        const type = variable.kind === 'declare' && variable.type ? run.resolve(variable.type) : undefined;
        assign(run, variable, run.language.convert(run, value, type, value.kind === 'json'));
        if (value.kind === 'json')
          Object.assign(frame, {
            subject: run.probe?.shape(value.node) === 'key' ? run.probe.first(value.node) : value.node,
            test: undefined,
          });
        const jump = withTarget(run, 'continueTo', () => execute(run, body));
        if (value.kind === 'json') Object.assign(frame, { subject, test });
        return jump;
      });
    if (certainty === 'many') run.state.repeat(doubtAbout(run, [item]), pass, run.purpose === 'reading');
    const jump =
      certainty === 'sure'
        ? pass()
        : certainty === 'maybe'
          ? run.state.fork(doubtAbout(run, [item]), [pass, () => undefined])
          : undefined;
    if (jump) return jump;
  }
  return undefined;
}

function select(run: Run, { subject, sections }: StatementOf<'switch'>): Jump | undefined {
  const value = run.evaluate(subject);
  const ways: Way[] = [];
  const verdicts: Value[] = [];
  let last = sections.find(({ labels }) => labels.some(({ pattern }) => !pattern));
  for (const section of sections) {
    const verdict = section.labels.reduce<Value>(
      (found, label) => (label.pattern ? any(run, found, () => matchLabel(run, value, label)) : found),
      FALSE,
    );
    if (truthOf(verdict) === false) continue;
    if (verdict.kind === 'bool') {
      last = section;
      break;
    }
    verdicts.push(verdict);
    ways.push(() => executeAll(run, section.body));
  }
  const otherwise: Way = () => last && executeAll(run, last.body);
  return ways.length === 0
    ? otherwise()
    : run.state.fork(run.unknown('a condition cannot be told from source', verdicts), [...ways, otherwise]);
}

function attempt(run: Run, statement: StatementOf<'try'>): Jump | undefined {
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
    const jump = execute(run, cleanUp);
    // The ways that left the block early have run this code too, from states that are gone.
    const left = [
      ...targets.flatMap(({ target, earlier }) => target.arrivals.slice(earlier)),
      ...(risks?.slice(earlierRisks) ?? []),
    ];
    if (left.length > 0 && run.purpose === 'reading' && state.before(mark).size > 0)
      run.stop('a `finally` follows ways that cannot be told');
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
  if (catches.length === 0) return execute(run, body);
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
    const jump = execute(run, body);
    outcome = () => jump;
  } catch (error) {
    if (!(error instanceof Thrown)) throw error;
    outcome = () => handle(run, catches, error);
  } finally {
    state.guards.pop();
  }
  if (guard.risks.length === 0) return outcome();
  const [{ cause }] = guard.risks;
  const why = cause instanceof Thrown ? run.unknown('whether the code throws cannot be told') : cause;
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
      run.state.notes.push({ kind: 'caught', thrown });
      try {
        return execute(run, body);
      } finally {
        frame.exception = outer;
      }
    };
    return branch(run, when ? both(run, fits, () => run.evaluate(when)) : fits, enter, () =>
      handle(run, others, thrown),
    );
  });
}
