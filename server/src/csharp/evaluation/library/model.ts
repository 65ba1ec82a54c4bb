// What a model of a library member is. Keys are `Type.Member` for static members, `new Type`, and `receiver#Member`,
// where the receiver is a library type, a kind of value, `sequence` for all that can be iterated, or `*`.
import type { Run } from '../run';
import type { Operand, TypeValue, Value } from '../values/values';

export interface Call {
  readonly run: Run;
  readonly name: string;
  readonly target: Value;
  readonly args: readonly Value[];
  readonly operands: readonly Operand[];
  readonly typeArgs: readonly TypeValue[];
}

/** Undefined leaves the call to the next model, and in the end unknown. */
export type Model = (call: Call) => Value | undefined;

export type Family = readonly (readonly [key: string, model: Model])[];

/** Several names may share a model: `{ 'Where Filter': … }`. `prefixes` may be several too. */
export function models(prefixes: string, byName: Readonly<Record<string, Model>>): Family {
  return prefixes
    .split(',')
    .flatMap((prefix) =>
      Object.entries(byName).flatMap(([names, model]) =>
        names.split(' ').map((name) => [prefix + name, model] as const),
      ),
    );
}

/** The same for a receiver of one kind. */
export function modelsOn<Kind extends Value['kind']>(
  kind: Kind,
  byName: Readonly<Record<string, (target: Value & { kind: Kind }, call: Call) => Value | undefined>>,
): Family {
  const entries = Object.entries(byName).map(
    ([names, model]) => [names, (call: Call) => model(call.target as Value & { kind: Kind }, call)] as const,
  );
  return models(`${kind}#`, Object.fromEntries(entries));
}

/** Sets the last `out` argument. */
export function giveOut({ run, operands }: Call, value: Value): void {
  operands.findLast(({ variable }) => variable)?.variable?.set(run, value);
}

export function outType({ operands }: Call): TypeValue | undefined {
  return operands.findLast(({ variable }) => variable)?.variable?.type;
}

export function notModelled({ run, name, target, args }: Call, type?: string): Value {
  return run.risky(
    `this use of \`${name}\` is not modelled`,
    [target, ...args],
    type === undefined ? undefined : run.types.library(type),
  );
}

/** Whether a StringComparison or StringComparer among the arguments ignores case. */
export function ignoresCase(args: readonly Value[]): boolean {
  return args.some((arg) => arg.kind === 'constant' && arg.names[0].endsWith('IgnoreCase'));
}
