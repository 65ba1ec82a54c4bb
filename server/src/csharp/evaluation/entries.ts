// Starts an evaluation in the middle of a program, at a member whose callers are not known.
import { hasModifier, type TypeSymbol } from '../symbols/symbols';
import type { AttributeSyntax } from '../syntax/syntax';
import { says } from '../syntax/search';
import type { Found } from './codebase';
import { initialize } from './language/creation';
import { typeOfMember } from './language/fields';
import { Stopped, Thrown } from './notes';
import { callMember } from './calls/routines';
import { Run, type Purpose } from './run';
import { type World } from './world';
import { NULL, type Operand, type TypeValue, type Value } from './values/values';
import { MOST } from './limits';

export interface Entry {
  readonly found: Found;
  /** The class of `this`, which may be derived from the member's own. */
  readonly selfType?: TypeValue;
  /** A test's attribute that gives its arguments. */
  readonly row?: AttributeSyntax;
  /** The member's body is one call that stands in a lambda of the real one. */
  readonly isInLambda?: boolean;
  /** Arguments that are known, by position. */
  readonly given?: ReadonlyMap<number, Value>;
}

export const OWN_FAULT = 'the evaluator failed';
/** What gives a path, a type or settings. */
const OVERRIDES_SETUP =
  /\boverride\s+(?:string\??\s+(?!ToString\b)\w+\s*(?:\(\))?\s*[{=]|[^;{=]*\b(?:JsonSerializer|JsonConverter|Type\b))/;
const ROWS = /^(?:InlineData|TestCase|DataRow|Arguments)$/;

export function startRun(world: World, purpose: Purpose, found: Found): Run {
  const run = new Run(world, purpose);
  run.frame = run.frameFor(found);
  run.span = found.member;
  return run;
}

/** One for each row of a test, and for each class that inherits the member and may fill in what it leaves open. */
export function entriesAt({ codebase: { types } }: World, found: Found, isForLiterals = false): Entry[] {
  const { owner, member } = found;
  // A row that holds JSON itself names no file, so in the search for files one of those stands for all.
  const holdsJson = ({ args }: AttributeSyntax): boolean =>
    args.some(({ value }) => value.kind === 'string' && /^\s*[[{]/.test(value.value)) &&
    !args.some(({ value }) => value.kind === 'typeof');
  const rows = member.attributes
    .filter(({ name }) => ROWS.test(name))
    .filter((row, index) => index === 0 || isForLiterals || !holdsJson(row));
  const symbol = member.modifiers.includes('static') || member.name === '.ctor' ? undefined : owner?.symbol;
  const isOpen = symbol !== undefined && (hasModifier(symbol, 'abstract') || symbol.key.includes('`'));
  const heirs =
    symbol && (isOpen || classSays(symbol, /\bvirtual\b/))
      ? types
          .descendantsOf(symbol)
          .filter(
            (each) =>
              !hasModifier(each, 'abstract') && !each.key.includes('`') && (isOpen || classSays(each, OVERRIDES_SETUP)),
          )
      : [];
  const inherited = heirs.slice(0, isForLiterals ? MOST.firstStarts : MOST.starts).map((heir) => {
    const selfType = types.of(heir);
    return {
      found: { ...found, owner: types.ancestryOf(selfType).find((base) => base.symbol === symbol) ?? owner },
      selfType,
    };
  });
  const entries = isOpen && inherited.length > 0 ? inherited : [{ found, selfType: owner }, ...inherited];
  return rows.length > 0 ? entries.flatMap((entry) => rows.map((row) => ({ ...entry, row }))) : entries;
}

function classSays({ parts }: TypeSymbol, pattern: RegExp): boolean {
  return parts.some(({ file, span }) => says(file, pattern, span));
}

/** Gives what the member returns, or what ended it. */
export function enter(run: Run, { found, selfType, row, given }: Entry): Value | Thrown | Stopped {
  const { member, owner } = found;
  const { code, initial } = member;
  const isStatic = member.modifiers.includes('static');
  return outcomeOf(() => {
    const input = (name: string, type?: TypeValue): Value & { kind: 'unknown' } => ({
      ...run.unknown(`\`${name}\` is whatever the caller passes`, [], type),
      isInput: true,
    });
    const typeArgs = code?.typeParameters.map((name) => run.types.open(input(name))) ?? [];
    const args = (code?.parameters ?? []).map(({ name }, index): Operand => ({
      value: given?.get(index) ?? (row?.args[index] ? run.evaluate(row.args[index].value) : input(name)),
    }));
    const isFresh = member.name === '.ctor' && run.purpose !== 'registering';
    const self = isStatic || !selfType ? undefined : isFresh ? run.instance(selfType) : run.world.opaque(selfType);
    if (member.name === '.ctor' && self && owner) {
      if (run.probe && given)
        run.state.notes.push({ kind: 'built', node: run.probe.root, isSettled: true, instance: self });
      initialize(run, self, owner, args, found);
      return self;
    }
    // An object that lists itself must be the very one that its field holds.
    const shared =
      initial?.kind === 'new' && isStatic && run.keepsAll
        ? run.world.shared.cell(run, found, undefined)?.value
        : undefined;
    if (shared) return shared.kind === 'unknown' ? run.stopFor(shared) : shared;
    if (initial) return run.inFrame(run.frameFor(found, self), () => run.evaluate(initial, typeOfMember(run, found)));
    if (member.setter?.body && run.purpose === 'registering')
      callMember(run, found, self, [{ value: input('value') }], [], member.setter);
    return code?.body ? callMember(run, found, self, args, typeArgs) : NULL;
  });
}

export function outcomeOf(body: () => Value): Value | Thrown | Stopped {
  try {
    return body();
  } catch (error) {
    if (error instanceof Thrown || error instanceof Stopped) return error;
    // The budget for depth counts calls, and one call can nest its expressions deeply.
    if (error instanceof RangeError)
      return new Stopped({ kind: 'unknown', reason: 'the code nests too deeply to follow' });
    // A fault of ours costs one evaluation, and shows in the hover.
    return new Stopped({
      kind: 'unknown',
      reason: `${OWN_FAULT}: ${error instanceof Error ? error.message : String(error)}`,
    });
  }
}

/** An outcome as a value, for a caller that cannot go on from a throw. */
export function valueOf(outcome: Value | Thrown | Stopped): Value {
  if (outcome instanceof Stopped) return outcome.why;
  return outcome instanceof Thrown ? { kind: 'unknown', reason: 'the code throws', place: outcome.place } : outcome;
}
