// Runs statements. Each gives a jump, or undefined when the code goes on below it.
import { memoized } from '../../../model/groups';
import type { Expr, Section, Statement, StatementOf } from '../../syntax/code/tree';
import { assign } from './assignments';
import { branch, type Way } from './branches';
import { append, collection, doubtAbout, elementTypeOf, iterate, sure } from '../values/collections';
import { typeOf } from './conversions';
import { attempt } from './exceptions';
import { firstBranchFor, firstCaseFor, ifsToSkip } from './jumpTable';
import { any, matchLabel } from './patterns';
import { closureOf } from '../calls/routines';
import type { Run } from '../run';
import type { Jump, Target } from '../state/state';
import { staticTypeOf } from './staticTypes';
import { isBoxed } from './comparisons';
import { isValueType, kindOf } from '../values/types';
import { FALSE, NULL, TRUE, truthOf, UNASSIGNED, type TypeValue, type Value } from '../values/values';
import { MOST } from '../limits';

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
      const stated = statement.type && run.resolve(statement.type);
      for (const { name, value } of statement.variables) {
        const written = value ? run.evaluate(value, stated) : UNASSIGNED;
        const type = stated ?? (value && inferredType(run, value, written));
        run.declare(name, value ? run.language.convert(run, written, type) : written, type);
      }
      return undefined;
    }
    case 'function':
      return undefined;
    case 'if': {
      const { test, then, otherwise } = firstBranchFor(run, statement);
      return branch(
        run,
        run.evaluate(test),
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
      // A query loads nothing until it is read, and the caller that reads this one is out of sight.
      if (value.kind === 'sequence' && run.purpose === 'exploring' && run.depth === 1)
        return { target: frame.exit, value: collection(run, [...iterate(run, value)]) };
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

/** The type of a `var`, where later assignments convert to it or copy by it, or calls are bound by it. */
function inferredType(run: Run, expression: Expr, value: Value): TypeValue | undefined {
  const isObject = value.kind === 'instance' || value.kind === 'collection';
  const type =
    isObject || (run.purpose === 'reading' && value.kind !== 'json') ? staticTypeOf(run, expression) : undefined;
  if (isObject)
    return type ?? (value.kind === 'collection' || kindOf(value.type) === 'struct' ? value.type : undefined);
  if (type && (isValueType(type) || type.name === 'object' || type.name === 'Nullable')) return type;
  return (value.kind === 'integer' || value.kind === 'real') && !isBoxed(value) ? typeOf(run, value) : undefined;
}

const functionsIn = memoized((body: readonly Statement[]) => body.filter((each) => each.kind === 'function'));

function executeAll(run: Run, body: readonly Statement[]): Jump | undefined {
  for (const { code } of functionsIn(body)) run.declare(code.name, closureOf(run, code));
  for (let at = 0; at < body.length; at++) {
    at += ifsToSkip(run, body, at);
    const jump = execute(run, body[at]);
    if (jump) return jump;
  }
  return undefined;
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
  const [earlier, { spent }] = [arrivalsOf(), run];
  for (let verdict = testsLast ? TRUE : holds(); truthOf(verdict) !== false; verdict = holds()) {
    const isDoubtful = arrivalsOf() - earlier > (test && test.kind !== 'bool' ? MOST.doubtfulPasses : 1);
    // What follows a long loop may matter more than how often it runs.
    const isTooLong = run.purpose !== 'reading' && run.spent - spent > run.steps;
    if (verdict.kind !== 'bool' || isDoubtful || isTooLong) {
      const condition = run.unknown('how often a loop runs is unknown', [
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
  const items = run.evaluate(source);
  const element = items.kind === 'collection' ? elementTypeOf(run, staticTypeOf(run, source)) : undefined;
  for (const item of iterate(run, items)) {
    const { value, certainty } = item;
    const pass: Way = () =>
      run.inScope(() => {
        const { subject, test } = frame;
        const type = variable.kind === 'declare' && variable.type ? run.resolve(variable.type) : undefined;
        const own = run.language.convert(run, value, type, value.kind === 'json');
        if (variable.kind === 'declare' && !type && own.kind === 'integer' && own.type === 'char' && !isBoxed(own))
          run.declare(variable.name, own, typeOf(run, own));
        else if (variable.kind === 'declare' && !type && element?.symbol) run.declare(variable.name, own, element);
        else assign(run, variable, own);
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

const defaultIn = memoized(
  (sections: readonly Section[]) => sections.find(({ labels }) => labels.some(({ pattern }) => !pattern)) ?? null,
);

function select(run: Run, { subject, sections }: StatementOf<'switch'>): Jump | undefined {
  const value = run.evaluate(subject);
  const ways: Way[] = [];
  const verdicts: Value[] = [];
  let last = defaultIn(sections) ?? undefined;
  for (let at = firstCaseFor(run, value, sections); at < sections.length; at++) {
    const section = sections[at];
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
    : run.state.fork(run.unknown('a condition is only known at run time', verdicts), [...ways, otherwise]);
}
