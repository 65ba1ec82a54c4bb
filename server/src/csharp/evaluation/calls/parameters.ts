// Binds the arguments of a call to parameters, and infers its type arguments.
import type { Parameter } from '../../syntax/code/tree';
import type { TypeSyntax } from '../../syntax/syntax';
import { listOf, elementTypeOf, shapeOf } from '../values/collections';
import { typeOf } from '../language/conversions';
import { define, type Frame } from '../state/frame';
import type { Run } from '../run';
import { asScan } from '../state/scans';
import { type Operand, type Value, text, type TypeValue } from '../values/values';

export function bind(run: Run, parameter: Parameter, given: readonly Operand[], caller: Frame): void {
  const { name, modifiers, fallback, attributes } = parameter;
  const type = parameter.type && run.resolve(parameter.type);
  const first = given.at(0);
  const isShared = modifiers.includes('ref') || modifiers.includes('out');
  if (first?.variable && isShared)
    return define(run.frame, name, {
      ...first.variable,
      type: type ?? first.variable.type,
      set: (other, value) => first.variable?.set(other, run.language.convert(run, value, type)),
    });
  let value: Value | undefined = first?.value;
  if (modifiers.includes('params') && !(given.length === 1 && isWholeList(run, given[0].value, type)))
    value = listOf(
      run,
      given.map((each) => run.language.convert(run, each.value, elementTypeOf(run, type))),
      type,
    );
  else if (!first && attributes.some((each) => each.name === 'CallerMemberName')) value = text(caller.memberName);
  value ??= fallback ? run.evaluate(fallback, type) : run.unknown(`\`${name}\` is whatever the caller passes`);
  value = asScan(run, value, type) ?? value;
  const own = isShared && value.kind === 'reader' ? value : run.language.convert(run, value, type);
  // A parameter that is called `_` can be read like any other.
  run.declare(name, own, type, false);
}

function isWholeList(run: Run, value: Value, type: TypeValue | undefined): boolean {
  if (value.kind === 'unknown')
    return value.type ? shapeOf(value.type) !== undefined : elementTypeOf(run, type)?.name !== 'string';
  return value.kind === 'collection' || value.kind === 'null' || value.kind === 'sequence';
}

/** The operands for each parameter; undefined when they do not fit the list. */
export function assignArguments(parameters: readonly Parameter[], args: readonly Operand[]): Operand[][] | undefined {
  const given = parameters.map((): Operand[] => []);
  const rest = parameters.findIndex(({ modifiers }) => modifiers.includes('params'));
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    const at =
      arg.name === undefined
        ? rest >= 0
          ? Math.min(index, rest)
          : index
        : parameters.findIndex(({ name }) => name === arg.name);
    if (!given[at]) return undefined;
    given[at].push(arg);
  }
  return parameters.every(({ fallback }, index) => given[index].length > 0 || fallback || index === rest)
    ? given
    : undefined;
}

export function infer(
  run: Run,
  name: string,
  parameters: readonly Parameter[],
  given: readonly Operand[][] | undefined,
): TypeValue {
  const within = (syntax: TypeSyntax | undefined, type: TypeValue | undefined): TypeValue | undefined => {
    if (!syntax || !type || syntax.kind === 'unknown') return undefined;
    if (syntax.kind !== 'name')
      return syntax.kind === 'array' ? within(syntax.element, type.args[0]) : within(syntax.inner, type);
    const last = syntax.parts[syntax.parts.length - 1];
    if (last.name === name) return type;
    const base = run.types.ancestryOf(type).find((each) => each.name === last.name);
    return last.args.map((arg, index) => within(arg, base?.args[index])).find(Boolean);
  };
  const bounds = parameters.flatMap(
    ({ type }, index) => within(type, given?.[index][0] && typeOfOperand(run, given[index][0])) ?? [],
  );
  const found = bounds.find((to) => bounds.every((each) => run.types.isAssignable(each, to))) ?? bounds.at(0);
  return (
    found ??
    run.types.open(
      run.unknown(
        `the type argument ${name} is unknown`,
        given?.flat().map(({ value }) => value),
      ),
    )
  );
}

/** The value's own class stands in for a static type that is unknown only if it has no base to be taken for. */
function typeOfOperand(run: Run, { value, variable, declared }: Operand): TypeValue | undefined {
  const own = value.kind === 'unknown' ? value.type : typeOf(run, value);
  const isDerived = value.kind === 'instance' && run.types.basesOf(value.type).some(({ symbol }) => symbol);
  return variable?.type ?? declared?.() ?? (declared && isDerived ? undefined : own);
}
