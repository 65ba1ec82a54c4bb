// How much work a piece of static state deserves. Following all of it would mean running the whole program.
import { cached } from '../../../model/groups';
import type { PlacedMember } from '../../syntax/code/fileCode';
import type { Routine } from '../../syntax/code/tree';
import type { Frame } from './frame';
import type { Run } from '../run';
import { kindOf } from '../values/types';
import { sourceOf, type Operand, type TypeValue, type Value } from '../values/values';
import { MOST } from '../limits';
import { maskedIn } from '../../syntax/search';

export type Worth = 'much' | 'little' | 'nothing';

const SETTINGS_TYPES = /JsonSerializer(?:Options|Settings)|JsonConverter|JsonTypeInfo|\bJsonSerializer\s+\w/;
const TABLE_OF_CLASSES = /^(?:Type|Assembly|Func|ConstructorInfo)$/;
const PATHS = /^(?:string|FileInfo|DirectoryInfo|Uri|Lazy|Func)$/;
const NO_OBJECT = /^(?:void|Task|ValueTask|bool|u?int|u?long|u?short|float|double|decimal)$/;

export function worthOf(run: Run, type: TypeValue | undefined): Worth {
  if (!type || run.nesting >= MOST.nestedState) return 'nothing';
  const isReading = run.purpose === 'reading' && (!run.script || Boolean(run.probe?.log.length));
  if (isReading && !run.script)
    return !run.probe || !isBuilding(run) || isTableOfClasses(run, type) || PATHS.test(type.name) ? 'much' : 'little';
  const isTableWanted = isReading || (run.isThorough && run.asides === 0 && run.nesting <= MOST.nestedTables);
  if (isOfSettings(run, type) || (isTableWanted && isTableOfClasses(run, type))) return 'much';
  if (run.nesting >= MOST.nestedMinorState || (run.asides > 0 && run.nesting > 0)) return 'nothing';
  const isObject = run.nesting === 0 && (kindOf(type) === 'class' || kindOf(type) === 'interface');
  return isObject || PATHS.test(type.name) ? 'little' : 'nothing';
}

/** Whether a converter is in the constructor of something that it builds. */
function isBuilding({ frame }: Run): boolean {
  for (let each: Frame | undefined = frame; each; each = each.caller) if (each.memberName === '.ctor') return true;
  return false;
}

const settingsTypes = new WeakMap<TypeValue, boolean>();

export function isOfSettings(run: Run, type: TypeValue | undefined): boolean {
  return (
    type !== undefined &&
    cached(settingsTypes, type, () => holds(run, type, run.codebase.binder.symbols.libraries.settingsTypes))
  );
}

export function isTableOfClasses(run: Run, type: TypeValue | undefined): boolean {
  return type !== undefined && !type.symbol && holds(run, type, TABLE_OF_CLASSES);
}

function holds(run: Run, type: TypeValue, pattern: RegExp): boolean {
  const isNamed = run.types.ancestryOf(type).some(({ name }) => pattern.test(name));
  return isNamed || type.args.some((arg) => holds(run, arg, pattern));
}

const shapers = new WeakMap<object, boolean>();

/** By its text: whether a method takes, makes or gives settings. */
export function mayShapeSettings({ member, file }: PlacedMember): boolean {
  return cached(shapers, member, () => SETTINGS_TYPES.test(maskedIn(file, member)));
}

/** A call that gives no object and is handed nothing that it could change has no bearing on a path or a class. */
export function mayMatter({ returns }: Routine, self: Value | undefined, args: readonly Operand[]): boolean {
  const last = returns?.kind === 'name' ? returns.parts.at(-1) : undefined;
  if (!last || last.args.length > 0 || !NO_OBJECT.test(last.name)) return true;
  const isLive = (value: Value | undefined): boolean =>
    value?.kind === 'instance'
      ? !value.isOpaque
      : value?.kind === 'unknown'
        ? value.document !== undefined
        : value !== undefined && /^(?:collection|callable|type|json|reader)$/.test(value.kind);
  return isLive(self) || args.some(({ value, variable }) => variable !== undefined || isLive(value));
}

/** Once a script has the JSON, any call that may be handed a part of it must be followed. */
export function mayHoldJson(run: Run, self: Value | undefined, args: readonly Operand[]): boolean {
  const { literals } = run;
  if (literals && args.some(({ value }) => (value.kind === 'unknown' && value.document) || literals.documentOf(value)))
    return true;
  const holds = (value: Value | undefined): boolean =>
    value !== undefined &&
    (sourceOf(value) !== undefined ||
      /^(?:json|reader|collection|sequence|tuple|type)$/.test(value.kind) ||
      (value.kind === 'instance' && !value.isOpaque && !value.source));
  return Boolean(run.probe?.log.length) && (holds(self) || args.some(({ value }) => holds(value)));
}

/** After a method's last load, its other calls matter only if they may take a parsed text apart. */
export function isPastInterest({ purpose, asides, depth, frame, route, span, state }: Run): boolean {
  const { routine, site, memberName, breakTo } = frame;
  if (purpose !== 'exploring' || asides > 0 || !routine || breakTo || (memberName === '.ctor' && depth > 1))
    return false;
  return (
    route?.isLeftAt(routine, site.file, span.start) === true &&
    !state.notes.some((note) => note.kind === 'load' && note.use === 'parsed')
  );
}
