// The overloads that a model knows, written as `value, comparisonType? | ...chars`. A `?` marks what may be left out,
// `a/b` a parameter with two names, `...name` a params list, and a bare `...` arguments that the model sorts out itself.
import type { Run } from '../run';
import type { Operand, Value } from '../values/values';

type Test = (value: Value, run: Run) => boolean;

interface Parameter {
  readonly names: readonly string[];
  readonly isOptional: boolean;
  readonly takes: Test | undefined;
}

export interface Overload {
  readonly parameters: readonly Parameter[];
  readonly rest: string | undefined;
}

/** The arguments by the first name of their parameter. */
export type Given = Readonly<Record<string, Value | undefined>>;

/** An unknown without a type is told by the member that it came from, as `CultureInfo.InvariantCulture` is. */
export function isNamedLike(run: Run, value: Value, name: RegExp): boolean {
  if (value.kind === 'instance') return run.types.ancestryOf(value.type).some((type) => name.test(type.name));
  if (value.kind === 'unknown') return name.test(value.type?.name ?? value.reason);
  return value.kind === 'constant' && name.test(value.type);
}

/** What a parameter must be given for a model to be right. .NET uses each of these names for one thing. */
const TESTS: Readonly<Record<string, Test>> = {
  'predicate selector keySelector elementSelector collectionSelector resultSelector action': (value) =>
    value.kind === 'callable' || (value.kind === 'unknown' && !/^(?:string|int|Type)$/.test(value.type?.name ?? '')),
  'ignoreCase throwOnError inherit nonPublic errorWhenNoMatch': ({ kind }) => kind === 'bool',
  'comparisonType bindingAttr': ({ kind }) => kind === 'constant',
  'enumType attributeType': ({ kind }) => kind === 'type',
  'propertyName typeName': ({ kind }) => kind === 'string',
  comparer: (value, run) => value.kind === 'null' || isNamedLike(run, value, /Comparer/),
  provider: (value, run) => value.kind === 'null' || isNamedLike(run, value, /Culture|Provider|FormatInfo/),
  capacity: (value, run) => value.kind === 'integer' || isNamedLike(run, value, /^int$|`(?:Count|Length)`/),
};
const TAKES = new Map(Object.entries(TESTS).flatMap(([names, test]) => names.split(' ').map((name) => [name, test])));

export function overloadsIn(written: string): Overload[] {
  return written.split('|').map((overload) => {
    const [listed, rest] = overload.split('...');
    const parameters = (listed.match(/[\w/]+\??/g) ?? []).map((each) => {
      const names = each.replace('?', '').split('/');
      return { names, isOptional: each.endsWith('?'), takes: TAKES.get(names[0]) };
    });
    return { parameters, rest: rest?.trim() };
  });
}

/** The operands in the order of the parameters; undefined when the overload does not take them. */
export function fit(
  run: Run,
  { parameters, rest }: Overload,
  operands: readonly Operand[],
): { operands: Operand[]; given: Given } | undefined {
  const placed: (Operand | undefined)[] = [];
  const others: Operand[] = [];
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index];
    const { name } = operand;
    const at = name === undefined ? index : parameters.findIndex(({ names }) => names.includes(name));
    if (parameters[at] && !placed[at]) placed[at] = operand;
    else if (name === 'cancellationToken') continue;
    else if (rest === '' || (rest !== undefined && (name ?? rest) === rest)) others.push(operand);
    else return undefined;
  }
  const given: Record<string, Value | undefined> = {};
  for (let at = 0; at < parameters.length; at++) {
    const { names, isOptional, takes } = parameters[at];
    const value = placed[at]?.value;
    if (value ? takes?.(value, run) === false : !isOptional) return undefined;
    given[names[0]] = value;
  }
  return { operands: placed.filter((each) => each !== undefined).concat(others), given };
}
