// Tells the text, the type and the settings apart among the arguments of a deserializer call.
import { collection, contentsOf } from '../../values/collections';
import type { Run } from '../../run';
import type { Value } from '../../values/values';
import type { Call } from '../model';

export function typeNameOf(value: Value | undefined): string {
  return (value?.kind === 'instance' || value?.kind === 'unknown' ? value.type?.name : undefined) ?? '';
}

/** Whether an unknown value was made from some JSON. */
export function isOfText(value: Value): boolean {
  return value.kind === 'unknown' && (value.document !== undefined || value.from !== undefined);
}

export function isType(value: Value): boolean {
  return (
    value.kind === 'type' ||
    (value.kind === 'unknown' && (typeNameOf(value) === 'Type' || value.options?.some(isType) === true))
  );
}

/** The type is an argument of either kind. Gives the other arguments too. */
export function typeAmong({ run, typeArgs }: Call, args: readonly Value[]): [Value, Value[]] {
  const rest = args.filter((arg) => !/CancellationToken/.test(typeNameOf(arg)));
  if (typeArgs[0]) return [typeArgs[0], rest];
  const isUntold =
    rest[0]?.kind === 'null' ||
    (rest[0]?.kind === 'unknown' && !/Json|Serializer/.test(typeNameOf(rest[0])) && !rest[0].options);
  return rest[0] && (isType(rest[0]) || isUntold) ? [rest[0], rest.slice(1)] : [run.types.library('object'), rest];
}

/** A copy that can be changed without changing the original. */
export function copied(run: Run, type: string, original: Value | undefined, fields: Record<string, Value> = {}): Value {
  if (original?.kind === 'unknown') {
    const options = original.options?.map((option) => copied(run, type, option, fields));
    return { ...original, options, type: run.types.library(type) };
  }
  const copy = run.instance(
    run.types.library(type),
    original?.kind === 'instance' ? original.args : original?.kind === 'constant' ? [original] : [],
    fields,
  );
  for (const [name, { value }] of original?.kind === 'instance' ? original.fields : [])
    copy.fields.set(
      name,
      run.state.cell(value.kind === 'collection' ? collection(run, contentsOf(value), value.type) : value),
    );
  return copy;
}

/** Other libraries have a JsonSerializer too. */
export function imports({ run }: Pick<Call, 'run'>, namespace: RegExp): boolean {
  return run.codebase.binder.symbols
    .usingsAround(run.frame.site)
    .some(({ target }) => target.kind === 'name' && namespace.test(target.parts.map(({ name }) => name).join('.')));
}
