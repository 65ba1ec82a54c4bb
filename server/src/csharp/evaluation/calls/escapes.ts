// What becomes of values that are handed to code that we cannot see.
import { append, contentsOf, iterate, scramble } from '../values/collections';
import { Stopped } from '../notes';
import { pathOf } from '../values/paths';
import type { Run } from '../run';
import { retyped } from '../values/unknowns';
import type { Operand, TypeValue, Unknown, Value } from '../values/values';
import type { Codebase } from '../codebase';

/** The field in which a library's object keeps the reason why it may have been changed. */
export const ESCAPED = '<escaped>';
/** The libraries' methods that leave as they are the collections and settings which they are called on or given. */
const KNOWN_READS = new RegExp(
  '^(?:To|As|Get(?!Or)|Find|Index|Last|First|Single|Contains|Exists|CopyTo|Group|Order|Then|Min|Max|Sum|Aver|Aggr|Zip|Join|' +
    'Seq|Should|Chunk|Try[GP]|Select|Where|Skip|Take|Distinct|Element|Count|Long|Serialize|Deserialize|Populate|ThrowIf)|' +
    '^(?:Any|All|Cast|OfType|Concat|Append|Prepend|Intersect|Except|Union|Peek|Equals?|Same|Format|WriteLine|nameof|Json|' +
    'MakeReadOnly|Create(?:Default)?|(?:From|Read|Write)Object|FromJson|WriteTo|Parse|(?:Not)?Null)$|(?:As|From)Json(?:Async)?$',
);
/** The name of the operand that a package's method is called on. */
export const RECEIVER = 'this';
const FILE_NAME = /\.\w{2,12}$/;

export function isKnownRead({ binder }: Codebase, method: string): boolean {
  return KNOWN_READS.test(method) || binder.symbols.libraries.settingsTakers.test(method);
}

/** Gives the result of the call. */
export function escape(run: Run, why: Value, args: readonly Operand[], type?: TypeValue): Unknown {
  const values = args.map(({ value }) => value);
  const result = Object.assign(run.risky('', [why, ...values], type), clueAmong(values));
  // What unknown code makes of a file's text need not be that text. Its own accessors only get at the text.
  const clue = values.find((value) => value.kind === 'unknown' && value.clue) && result.clue;
  if (clue && !result.document && args.some(({ name }) => name !== RECEIVER))
    Object.assign(result, { document: { path: clue } });
  for (const { value, variable, name } of args) {
    loseTrackOf(run, value, result);
    if (name !== RECEIVER) noteChange(run, value);
    if (variable && value.kind !== 'reader') variable.set(run, retyped(result, variable.type));
  }
  return result;
}

/** The same for the program's own code, which may also set the members of the objects that it is given. */
export function abandon(
  run: Run,
  why: Unknown,
  self: Value | undefined,
  args: readonly Operand[],
  type?: TypeValue,
): Unknown {
  for (const value of [self, ...args.map((arg) => arg.value)])
    if (value?.kind === 'instance' && value.owner === run.state) value.cutShort ??= why;
  if (run.purpose === 'exploring' && args.some(({ value }) => value.kind === 'callable')) run.unfinished ??= why;
  return escape(run, why, self?.kind === 'unknown' ? [{ value: self }, ...args] : args, type);
}

function clueAmong(values: readonly Value[]): Pick<Unknown, 'clue'> | undefined {
  const endOf = (value: Value): unknown =>
    value.kind === 'string' && value.from === undefined ? value.value : value.kind === 'unknown' && value.parts?.at(-1);
  const clue = values.map(pathOf).find((value) => {
    const end = endOf(value);
    return typeof end === 'string' && FILE_NAME.test(end) && !/^https?:/.test(end);
  });
  return clue && { clue };
}

/** A tree of JToken or JsonNode can be changed by whoever is given it. */
function noteChange({ probe, state, documents, purpose }: Run, value: Value): void {
  if (
    value.kind === 'json' &&
    value.flavour !== 'element' &&
    /^(?:object|array)$/.test(probe?.shape(value.node) ?? '')
  ) {
    probe?.changed.add(value.node);
    probe?.changedKeys.delete(value.node);
  }
  const isTree =
    value.kind === 'unknown' &&
    (value.type ? /^J(?:son)?(?:Object|Token|Array|Node)$/.test(value.type.name) : value.isWhole);
  if (isTree && purpose === 'exploring' && value.document && documents.has(value.document))
    state.notes.push({ kind: 'moved', document: value.document });
}

function loseTrackOf(run: Run, value: Value, why: Unknown): void {
  const { probe, state } = run;
  switch (value.kind) {
    case 'collection':
      for (const item of contentsOf(value).slice(0, 50))
        if (item.value.kind === 'json') loseTrackOf(run, item.value, why);
      if (run.purpose === 'reading' && !value.items.owner.isShared) scramble(run, value, why);
      else if (value.type?.name !== '[]' && !(value.items.owner.isShared && !state.isShared))
        append(run, value, { value: why, certainty: 'many' });
      return;
    case 'json':
      return void probe?.escaped.add(value.node);
    case 'unknown':
      return void (value.isText && value.from !== undefined && probe?.escaped.add(value.from));
    case 'reader':
      probe?.escaped.add(value.root);
      return state.write(value.position, why);
    case 'instance':
      if (value.type.symbol) return;
      if (!value.fields.has(ESCAPED))
        value.fields.set(ESCAPED, { value: { kind: 'null' }, owner: value.owner, birth: value.birth });
      for (const cell of [value.fields.get(ESCAPED)]) if (cell) state.write(cell, why);
      return;
    case 'sequence':
      if (probe || run.purpose === 'exploring')
        for (const item of iterate(run, value)) loseTrackOf(run, item.value, why);
      return;
    case 'callable':
      return runUnseen(run, value, why);
  }
}

/** The code may call a lambda any number of times, with anything. */
function runUnseen(run: Run, callable: Value & { kind: 'callable' }, why: Unknown): void {
  const args = Array.from({ length: callable.arity }, () => ({ value: run.unknown('', [why]) }));
  try {
    run.state.repeat(why, () => void callable.call(run, args, []), run.purpose === 'reading');
  } catch (error) {
    if (!(error instanceof Stopped) || run.steps < 0 || (run.purpose === 'reading' && !run.script)) throw error;
    run.unfinished ??= error.why;
  }
}
