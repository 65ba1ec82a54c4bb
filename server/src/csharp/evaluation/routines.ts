// Enters methods and lambdas: picks an overload, binds the arguments, and runs the body.
import { NO_NODE, type JsonNode } from '../../json/tree';
import type { Routine } from '../syntax/code/tree';
import type { Found } from './codebase';
import { collection, iterate, shapeOf } from './collections';
import { isOfType, typeOf } from './conversions';
import { escape } from './escapes';
import { Stopped, Thrown } from './notes';
import { isIntegerType } from './operators';
import { asRun, DEEPEST_CALL, type Frame, type Run } from './run';
import { builtInOf, isValueType, kindOf } from './types';
import { mayHoldJson, mayMatter, mayShapeSettings } from './worth';
import { NULL, type Callable, type Operand, type TypeValue, type Unknown, type Value } from './values';
import { assignArguments, infer, bind } from './parameters';

/** While looking for loads, what a call may cost that leads to none. */
const SIDE_STEPS = 800;
const DEEPEST_SIDE_CALL = 6;

export function closureOf(run: Run, code: Routine): Callable {
  const { frame } = run;
  const { scope } = frame;
  return {
    kind: 'callable',
    id: `${frame.site.file.uri}@${code.start}`,
    arity: code.parameters.length,
    captured() {
      const words = new Set(frame.site.file.text.slice(code.start, code.end).match(/\w+/g));
      const variables = run.inFrame({ ...frame, scope }, () =>
        [...words].flatMap((word) => run.lookUp(word)?.get(run) ?? []),
      );
      return [
        ...variables.filter(({ kind }) => kind !== 'callable'),
        ...[...words].flatMap((word) => frame.typeArguments.get(word) ?? []),
      ];
    },
    call(other, args, typeArgs) {
      const { site, owner, self, typeArguments, memberName } = frame;
      const caller = asRun(other);
      const isLambda = Number(code.name === '');
      caller.lambdaDepth += isLambda;
      try {
        return enter(
          caller,
          code,
          { site, owner, self, typeArguments, memberName, scope: { variables: new Map(), parent: scope } },
          args,
          typeArgs,
        );
      } finally {
        caller.lambdaDepth -= isLambda;
      }
    },
  };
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
  const giveUp = (why: Value): Value => {
    const returns =
      code?.returns && code.typeParameters.length === 0
        ? run.types.resolve(code.returns, frame.site, frame.typeArguments)
        : undefined;
    return escape(run, why, [...(self?.kind === 'unknown' ? [{ value: self }] : []), ...args], returns);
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
  run.entered.add(member);
  if (run.purpose === 'reading' && !run.script) return enter(run, code, frame, args, typeArgs, first);
  // Here one method that cannot be followed must not end the search.
  const isAside =
    run.route !== undefined && !run.route.has(member) && !mayHoldJson(run, self, args) && !mayShapeSettings(found);
  const cutShort = (why: Unknown): Unknown => {
    if (self?.kind === 'instance' && !self.isOpaque && self.owner === run.state) self.cutShort = why;
    return why;
  };
  if (isAside && run.asides >= DEEPEST_SIDE_CALL)
    return giveUp(cutShort(run.unknown('the calls go too deep to follow')));
  if (isAside && !mayMatter(code, self, args)) return giveUp(run.unknown(`\`${member.name}\` is not followed`));
  const reserve = isAside ? Math.max(0, run.steps - SIDE_STEPS * (run.isThorough ? 5 : 1)) : 0;
  const { hasScannedAll } = run;
  run.steps -= reserve;
  run.asides += Number(isAside);
  try {
    return enter(run, code, frame, args, typeArgs, first);
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    cutShort(error.why);
    if ((run.steps < 0 && reserve === 0) || run.depth === 0) throw error;
    run.steps = Math.max(0, run.steps);
    run.hasScannedAll = hasScannedAll;
    return giveUp(error.why);
  } finally {
    run.steps += reserve;
    if (isAside) run.leaveAside();
  }
}

function enter(
  run: Run,
  code: Routine,
  outline: Frame,
  args: readonly Operand[],
  typeArgs: readonly TypeValue[],
  first?: () => void,
): Value {
  const caller = run.frame;
  if (run.depth >= DEEPEST_CALL) run.stop('the calls go too deep to follow');
  if (run.state.conditions.length > 0 && isRecurring(caller, code, run.probe !== undefined))
    run.stop('a method calls itself on a condition that cannot be told');
  const given = assignArguments(code.parameters, args);
  const typeArguments = new Map(outline.typeArguments);
  for (const [index, name] of code.typeParameters.entries())
    typeArguments.set(name, typeArgs[index] ?? infer(run, name, code.parameters, given));
  const own = subjectAmong(run, args);
  const frame: Frame = {
    ...outline,
    typeArguments,
    routine: code,
    caller,
    subject: own ?? caller.subject,
    test: own === undefined || own === caller.subject ? caller.test : undefined,
  };
  const firstNote = run.state.notes.length;
  let result: Value = NULL;
  run.depth++;
  try {
    run.inFrame(frame, () => {
      run.span = code;
      for (const [index, parameter] of code.parameters.entries()) bind(run, parameter, given?.[index] ?? [], caller);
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
  // A helper that looks the tag up has chosen for its caller.
  if (frame.test && (caller.subject === undefined || frame.subject === caller.subject))
    Object.assign(caller, { subject: frame.subject, test: frame.test });
  return result;
}

/** With JSON at hand, recursion mostly follows its nesting, and so ends. */
function isRecurring(caller: Frame, code: Routine, hasJson: boolean): boolean {
  let count = 0;
  for (let frame: Frame | undefined = caller; frame; frame = frame.caller) if (frame.routine === code) count++;
  return count >= (hasJson ? 12 : 2);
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

/** Of equals the first wins, which is the override. Null when the arguments do not settle it. */
export function pickOverload(
  run: Run,
  candidates: readonly Found[],
  args: readonly Operand[],
  typeArgCount: number,
): Found | null | undefined {
  const scored = candidates.flatMap((found) => {
    const { code, kind } = found.member;
    const given =
      code && (kind === 'method' || found.member.name === 'this') ? assignArguments(code.parameters, args) : undefined;
    if (!code || !given || (typeArgCount > 0 && code.typeParameters.length !== typeArgCount)) return [];
    const { site, typeArguments } = run.frameFor(found);
    const scope = new Map([
      ...typeArguments,
      ...code.typeParameters.map((name) => [name, run.types.open(run.unknown(''))] as const),
    ]);
    const types = code.parameters.map(({ type }) => type && run.types.resolve(type, site, scope));
    const fits = code.parameters.map(({ modifiers }, index) =>
      given[index].length === 0 || modifiers.includes('params')
        ? -0.1
        : fitOf(run, given[index][0].value, types[index]),
    );
    const score = fits.reduce((sum, fit) => sum + fit, 0) - (code.typeParameters.length > typeArgCount ? 0.5 : 0);
    return score > -Infinity
      ? [{ found, score, signature: types.map((type) => (type?.open ? '?' : type?.key)).join() }]
      : [];
  });
  const best = scored.filter(({ score }) => scored.every((other) => other.score <= score));
  const chosen = best.find(({ found }) => found.member.code?.body && found.owner === best[0].found.owner) ?? best.at(0);
  const isClear = best.every(
    ({ signature, found }) => signature === chosen?.signature || found.owner !== chosen?.found.owner,
  );
  return isClear || run.purpose !== 'reading' || run.script ? chosen?.found : null;
}

function fitOf(run: Run, value: Value, type: TypeValue | undefined): number {
  if (!type || type.name === '?' || value.kind === 'pending') return 1;
  if (type.name === 'object') return 0;
  const isPlain = builtInOf(type)?.role === 'primitive' || kindOf(type) === 'enum';
  if (value.kind === 'null') return isValueType(type) ? -Infinity : 1;
  if (value.kind === 'callable')
    return isPlain || type.symbol ? -Infinity : type.name === 'Func' && type.args.length !== value.arity + 1 ? 0 : 2;
  const own = value.kind === 'unknown' ? (value.parts ? run.types.library('string') : value.type) : typeOf(run, value);
  if (own === type) return 4;
  if (value.kind === 'reader') return /Reader$/.test(type.name) ? 4 : -Infinity;
  if (
    value.kind === 'integer' &&
    !type.symbol &&
    (isIntegerType(type.name) || /^(?:float|double|decimal)$/.test(type.name))
  )
    return type.name === 'long' ? 3 : 2;
  const verdict = value.kind === 'unknown' ? own && run.types.isAssignable(own, type) : isOfType(run, value, type);
  if (verdict) return 3 - (own ? Math.max(0, run.types.ancestryOf(own).indexOf(type)) / 100 : 0);
  if (value.kind === 'collection' || value.kind === 'sequence')
    return shapeOf(type) ? 2 : isPlain || type.symbol ? -Infinity : 0;
  // It may still be converted by an operator.
  const isLoose = value.kind === 'unknown' || type.symbol !== undefined || own?.symbol !== undefined || !isPlain;
  return verdict === undefined ? 1 : isLoose ? -10 : -Infinity;
}
