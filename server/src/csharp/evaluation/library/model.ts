// What a model of a library member is. Keys are `Type.Member` for static members, `new Type`, and `receiver#Member`,
// where the receiver is a library type, a kind of value, `sequence` for all that can be iterated, or `*`.
import type { Run } from '../run';
import type { Operand, TypeValue, Value, ValueOf } from '../values/values';
import { fit, overloadsIn, type Given, type Overload } from './overloads';

export interface Call {
  readonly run: Run;
  readonly name: string;
  readonly target: Value;
  readonly args: readonly Value[];
  readonly operands: readonly Operand[];
  readonly given: Given;
  readonly typeArgs: readonly TypeValue[];
}

/** Undefined leaves the call to the next model, and in the end unknown. */
export type Model = (call: Call) => Value | undefined;

export type Family = readonly (readonly [key: string, model: Model])[];

/**
 * A key lists the names that share a model, and then its overloads: `'First Last(predicate?)'`. Without those it takes
 * no arguments, and `Value<>(key)` needs a type argument. Any other call is not the model's. `prefixes` may be several.
 */
export function models(prefixes: string, byName: Readonly<Record<string, Model>>): Family {
  return Object.entries(byName).flatMap(([key, model]) => {
    const [names, written = ''] = key.split(/[()]/);
    let overloads: readonly Overload[] | undefined;
    const isGeneric = names.endsWith('<>');
    const fitted: Model = (call) => {
      const { run, name, target, typeArgs } = call;
      if (isGeneric && typeArgs.length === 0) return undefined;
      for (const overload of (overloads ??= overloadsIn(written))) {
        const found = fit(run, overload, call.operands);
        if (!found) continue;
        const { operands, given } = found;
        return model({ run, name, target, args: operands.map(({ value }) => value), operands, given, typeArgs });
      }
      return undefined;
    };
    const members = names.replace('<>', '').split(' ');
    return prefixes.split(',').flatMap((prefix) => members.map((name) => [prefix + name, fitted] as const));
  });
}

/** Models that answer only for some calls. */
export function onlyIf(isApt: (call: Call) => boolean, family: Family): Family {
  return family.map(([key, model]) => [key, (call) => (isApt(call) ? model(call) : undefined)]);
}

type OnReceiver<Kind extends Value['kind']> = Readonly<
  Record<string, (target: ValueOf<Kind>, call: Call) => Value | undefined>
>;

/** Models for a receiver of one kind. */
export function modelsOn<Kind extends Value['kind']>(
  kind: Kind,
  byName: OnReceiver<Kind>,
  prefixes = `${kind}#`,
): Family {
  return Object.entries(byName).flatMap(([key, model]) =>
    models(prefixes, { [key]: (call) => model(call.target as ValueOf<Kind>, call) }),
  );
}

/** Models for the objects of a library's classes, and of the classes that extend them. */
export function modelsOf(classes: string, byName: OnReceiver<'instance'>): Family {
  return modelsOn('instance', byName, `${classes.replaceAll(' ', '#,')}#`);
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
    `this use of \`${name}\` is not supported`,
    [target, ...args],
    type === undefined ? undefined : run.types.library(type),
  );
}

/** Whether a StringComparison or StringComparer among the arguments ignores case. */
export function ignoresCase(args: readonly Value[]): boolean {
  return args.some((arg) => arg.kind === 'constant' && arg.names[0].endsWith('IgnoreCase'));
}
