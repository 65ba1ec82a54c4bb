// Enters methods and lambdas: binds the arguments, and runs the body.
import { NO_NODE, type JsonNode } from '../../../json/tree';
import type { Routine } from '../../syntax/code/tree';
import type { Found } from '../codebase';
import { collection, iterate } from '../values/collections';
import { deadEndFor, isHopeless } from './deadEnds';
import { abandon } from './escapes';
import { frameOf, type Frame } from '../state/frame';
import { Stopped, Thrown } from '../notes';
import { asRun, TOO_LONG, type Run } from '../run';
import { isPastInterest, mayHoldJson, mayMatter, mayShapeSettings } from '../state/worth';
import {
  NULL,
  optionsOf,
  type Callable,
  type Operand,
  type TypeValue,
  type Unknown,
  type Value,
} from '../values/values';
import { assignArguments, infer, bind } from './parameters';
import { MOST, STEPS } from '../limits';
import { codeIn } from '../../syntax/search';

export function closureOf(run: Run, code: Routine): Callable {
  const { frame } = run;
  const { scope } = frame;
  const closure: Callable = {
    kind: 'callable',
    id: `${frame.site.file.uri}@${code.start}`,
    arity: code.parameters.length,
    captured() {
      const words = new Set(codeIn(frame.site.file, code).match(/\w+/g));
      const variables = run.inFrame({ ...frame, scope }, () =>
        [...words].flatMap((word) => run.lookUp(word)?.get(run) ?? []),
      );
      return [
        ...variables.filter(({ kind }) => kind !== 'callable'),
        ...[...words].flatMap((word) => frame.typeArguments.get(word) ?? []),
      ];
    },
    call(other, args, typeArgs) {
      const caller = asRun(other);
      caller.leftovers.delete(closure);
      const isLambda = Number(code.name === '');
      caller.lambdaDepth += isLambda;
      try {
        return enter(caller, code, frameOf(frame, scope), args, typeArgs);
      } finally {
        caller.lambdaDepth -= isLambda;
      }
    },
  };
  if (run.purpose !== 'reading' && code.name === '' && run.route?.isNamedIn(code, frame.site.file))
    run.leftovers.add(closure);
  return closure;
}

/** `code` is the member's own unless it is a setter. `first` runs once the parameters are bound. */
export function callMember(
  run: Run,
  found: Found,
  self: Value | undefined,
  args: readonly Operand[],
  typeArgs: readonly TypeValue[] = [],
  code = found.member.code,
  first?: () => void,
): Value {
  const { member } = found;
  const frame = run.frameFor(found, member.modifiers.includes('static') ? undefined : self);
  const giveUp = (why: Unknown): Value => {
    if (self?.kind === 'instance' && member.name === '.ctor') Object.assign(self, { cutShort: why, isHalfBuilt: true });
    if (code?.body && run.route?.has(member)) run.unfinished ??= why;
    const returns =
      code?.returns && code.typeParameters.length === 0
        ? run.types.resolve(code.returns, frame.site, frame.typeArguments)
        : undefined;
    return abandon(run, why, self, args, returns);
  };
  if (!code || (!code.body && !first)) {
    const isGenerated = member.modifiers.includes('partial');
    if (isGenerated && code?.returns?.kind === 'name' && code.returns.parts[0].name === 'void') return NULL;
    return giveUp(
      run.unknown(
        `\`${member.name}\` ${isGenerated ? 'is written by a source generator' : 'has no code in the sources'}`,
      ),
    );
  }
  run.entered.set(member, found.file);
  if (self && member.name !== '.ctor' && run.route?.has(member)) run.leftovers.delete(self);
  if (run.purpose === 'reading' && !run.script) return enter(run, code, frame, args, typeArgs, first);
  // Here one method that cannot be followed must not end the search.
  const isAside =
    run.route !== undefined && !run.route.has(member) && !mayHoldJson(run, self, args) && !mayShapeSettings(found);
  if (isAside && run.asides >= MOST.callsAside) return giveUp(run.unknown('the calls nest too deeply'));
  if (isAside && (isPastInterest(run) || !mayMatter(code, self, args)))
    return giveUp(run.unknown(`\`${member.name}\` is not followed`));
  const reserve = isAside ? Math.max(0, run.steps - (run.isThorough ? STEPS.thoroughAside : STEPS.aside)) : 0;
  // A constructor that is cut short has still stored something.
  const deadEnd = reserve > 0 && member.name !== '.ctor' ? deadEndFor(run, code, self, args) : undefined;
  if (deadEnd && isHopeless(deadEnd)) {
    run.charge(deadEnd.steps);
    return giveUp(run.unknown(TOO_LONG));
  }
  const { hasScannedAll, spent } = run;
  run.steps -= reserve;
  run.asides += Number(isAside);
  try {
    const result = enter(run, code, frame, args, typeArgs, first);
    if (deadEnd) deadEnd.failures = 0;
    return result;
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    if ((run.steps < 0 && reserve === 0) || run.depth === 0) throw error;
    if (deadEnd && run.steps < 0 && run.scans === 0)
      Object.assign(deadEnd, { failures: deadEnd.failures + 1, steps: Math.min(run.spent - spent, STEPS.aside) });
    run.steps = Math.max(0, run.steps);
    run.hasScannedAll = hasScannedAll;
    return giveUp(error.why);
  } finally {
    run.steps += reserve;
    run.asides -= Number(isAside);
  }
}

function enter(
  run: Run,
  code: Routine,
  frame: Frame,
  args: readonly Operand[],
  typeArgs: readonly TypeValue[],
  first?: () => void,
): Value {
  const caller = run.frame;
  if (run.depth + run.outerDepth >= MOST.calls) run.stop('the calls nest too deeply');
  if (run.state.conditions.length > 0 && isRecurring(caller, code, run.probe?.nodes.length))
    run.stop('a method calls itself on an unknown condition');
  const given = assignArguments(code.parameters, args);
  if (code.typeParameters.length > 0) {
    const own = code.typeParameters.map(
      (name, index) => [name, typeArgs[index] ?? infer(run, name, code.parameters, given)] as const,
    );
    frame.typeArguments = new Map([...frame.typeArguments, ...own]);
  }
  const own = subjectAmong(run, args);
  frame.routine = code;
  frame.caller = caller;
  frame.nodesReached = run.probe?.nodes.length;
  frame.subject = own ?? caller.subject;
  frame.test = own === undefined || own === caller.subject ? caller.test : undefined;
  const firstNote = run.state.notes.length;
  let result: Value = NULL;
  run.depth++;
  try {
    run.inFrame(frame, () => {
      run.span = code;
      code.parameters.forEach((parameter, index) => bind(run, parameter, given?.[index] ?? [], caller));
      frame.returns = code.returns && run.resolve(code.returns);
      first?.();
      if (code.isIterator) result = generate(run, code);
      else
        run.state.land(
          (exit) => ((frame.exit = exit), code.body && run.language.execute(run, code.body)),
          (value) => (result = value),
        );
    });
  } finally {
    run.depth--;
  }
  if (own !== undefined) settleBuilt(run, result, own, firstNote);
  if (
    run.script &&
    own === run.probe?.root &&
    optionsOf(result).some(({ kind }) => kind === 'instance') &&
    run.probe?.isUsedUp
  )
    run.windDown();
  // A helper that looks the tag up has chosen for its caller.
  if (frame.test && (caller.subject === undefined || frame.subject === caller.subject))
    Object.assign(caller, { subject: frame.subject, test: frame.test });
  return result;
}

/** Recursion that follows the nesting of the JSON at hand ends. Any other may double the work at each level. */
function isRecurring(caller: Frame, code: Routine, nodesReached: number | undefined): boolean {
  let [all, idle] = [0, 0];
  for (let frame: Frame | undefined = caller; frame; frame = frame.caller) {
    if (frame.routine !== code) continue;
    all++;
    if (frame.nodesReached === nodesReached) idle++;
  }
  return all >= MOST.recursion || idle >= (nodesReached === undefined ? 2 : 4);
}

/** The body runs at once, but what it throws waits until the sequence is read that far. */
function generate(run: Run, { body }: Routine): Value {
  const { frame } = run;
  const yields = (frame.yields = collection(run, []));
  try {
    run.state.land((exit) => ((frame.exit = exit), body && run.language.execute(run, body)));
    return yields;
  } catch (error) {
    if (!(error instanceof Thrown)) throw error;
    return {
      kind: 'sequence',
      *items(other) {
        yield* iterate(asRun(other), yields);
        throw error;
      },
    };
  }
}

/** The one JSON object among the arguments. */
function subjectAmong({ probe }: Run, args: readonly Operand[]): JsonNode | undefined {
  if (!probe) return undefined;
  const nodes = args.flatMap(({ value }) => {
    if (value.kind === 'json') return [value.node];
    const position = value.kind === 'reader' ? value.position.value : undefined;
    return position?.kind === 'position' && position.node !== NO_NODE && !position.isEnd ? [position.node] : [];
  });
  return nodes.length === 1 && probe.shape(nodes[0]) === 'object' ? nodes[0] : undefined;
}

function settleBuilt(run: Run, result: Value, node: JsonNode, firstNote: number): void {
  const { notes } = run.state;
  for (let at = notes.length - 1; at >= firstNote && result.kind === 'instance'; at--) {
    const note = notes[at];
    if (note.kind !== 'built' || note.instance !== result) continue;
    if (!note.isSettled) note.node = node;
    note.isSettled = true;
    return;
  }
}
