// Matches a value against a pattern. The verdict is true, false or unknown.
import type { Expr, Label, Pattern } from '../../syntax/code/tree';
import { nameIn } from '../../syntax/code/nodes';
import { valuesOf } from '../values/collections';
import { isOfType } from './conversions';
import { compare, not, truth } from './operators';
import type { Run } from '../run';
import { boxed, isBoxed, isNull, testEqual } from './comparisons';
import { builtInOf } from '../values/types';
import { retyped } from '../values/unknowns';
import { FALSE, TRUE, truthOf, type TypeValue, type Value } from '../values/values';

export function matchLabel(run: Run, value: Value, { pattern, when }: Label): Value {
  const verdict = pattern ? match(run, value, pattern) : TRUE;
  return when ? both(run, verdict, () => run.evaluate(when)) : verdict;
}

/** `&&`. */
export function both(run: Run, left: Value, right: () => Value): Value {
  if (left.kind === 'bool') return left.value ? right() : left;
  return run.state.choose(run.unknown('', [left]), [right, () => FALSE]);
}

/** `||`. */
export function any(run: Run, left: Value, right: () => Value): Value {
  if (left.kind === 'bool') return left.value ? left : right();
  return run.state.choose(run.unknown('', [left]), [() => TRUE, right]);
}

export function match(run: Run, value: Value, pattern: Pattern): Value {
  switch (pattern.kind) {
    case 'any':
      if (pattern.name) run.declare(pattern.name, value);
      return TRUE;
    case 'slice':
      return TRUE;
    case 'not':
      return not(run, match(run, value, pattern.inner));
    case 'and':
      return both(run, match(run, value, pattern.left), () => match(run, value, pattern.right));
    case 'or':
      return any(run, match(run, value, pattern.left), () => match(run, value, pattern.right));
    case 'relation':
      return truth(run, compare(run, pattern.operator, value, run.evaluate(pattern.value)), [value]);
    case 'constant': {
      const type = typeNamedBy(run, pattern.value);
      if (type) return truth(run, isOfType(run, value, type), [value, type]);
      const constant = run.evaluate(pattern.value);
      return truth(run, testEqual(run, value, constant), [value, constant]);
    }
    case 'shape':
      return matchShape(run, value, pattern);
  }
}

export function typeNamedBy(run: Run, expression: Expr): TypeValue | undefined {
  const parts = nameIn(expression)?.parts;
  if (!parts) return undefined;
  const [at, type] = [parts[0], run.resolve({ kind: 'name', parts })];
  if (type.symbol || type.open || run.frame.typeArguments.has(at.name)) return type;
  const isKnown = builtInOf(type) !== undefined || /^J(?:son)?[A-Z]|Exception$|Converter$/.test(type.name);
  const { owner } = run.frame;
  return isKnown &&
    (parts.length === 1 ||
      at.name === 'System' ||
      run.codebase.binder.symbols.libraries.serializers.some(({ assembly }) => assembly?.startsWith(`${at.name}.`))) &&
    !(owner && run.codebase.find(owner, at.name)?.some(({ member }) => member.modifiers.includes('const')))
    ? type
    : undefined;
}

function matchShape(run: Run, value: Value, pattern: Pattern & { kind: 'shape' }): Value {
  const type = pattern.type && run.resolve(pattern.type);
  const isAbsent = isNull(value);
  const narrowed =
    value.kind === 'unknown'
      ? { ...retyped(value, type), isNotNull: true }
      : type && isBoxed(value)
        ? boxed(value, type.name === 'object')
        : value;
  let verdict = truth(run, type ? isOfType(run, value, type) : isAbsent === undefined ? undefined : !isAbsent, [value]);
  if (pattern.name) run.declare(pattern.name, narrowed, type);
  for (const { path, pattern: inner } of pattern.properties ?? []) {
    const nested = path
      .slice(1)
      .reduceRight<Pattern>((rest, name) => ({ kind: 'shape', properties: [{ path: [name], pattern: rest }] }), inner);
    verdict = both(run, verdict, () => match(run, run.language.get(run, narrowed, path[0] ?? ''), nested));
  }
  const parts = pattern.positions ?? pattern.elements;
  if (!parts || truthOf(verdict) === false) return verdict;
  const values = pattern.positions ? deconstruct(run, narrowed, parts.length) : valuesOf(run, narrowed);
  const slice = parts.findIndex(({ kind }) => kind === 'slice');
  if (values && (slice < 0 ? values.length !== parts.length : values.length < parts.length - 1)) return FALSE;
  if (!values) verdict = truth(run, undefined, [value]);
  for (const [index, part] of parts.entries()) {
    const each = values?.at(slice >= 0 && index > slice ? index - parts.length : index) ?? run.unknown('', [verdict]);
    verdict = both(run, verdict, () => match(run, each, part));
  }
  return verdict;
}

export function deconstruct(run: Run, value: Value, count: number): readonly Value[] {
  if (value.kind === 'tuple' && value.values.length === count) return value.values;
  if (value.kind === 'json') return ['Key', 'Value'].map((name) => run.language.get(run, value, name));
  const record =
    value.kind === 'instance'
      ? value.type.symbol?.parts.find((part) => part.isRecord && part.parameters?.length === count)
      : undefined;
  if (record?.parameters) return record.parameters.map(({ name }) => run.language.get(run, value, name));
  const options = value.kind === 'unknown' ? value.options : undefined;
  return Array.from({ length: count }, (_, index) => {
    const part = run.unknown(
      'how a value is taken apart is unknown',
      [value],
      value.kind === 'unknown' ? value.type?.args[index] : undefined,
    );
    return options?.every((option) => option.kind === 'tuple')
      ? run.language.get(run, value, `Item${index + 1}`)
      : part;
  });
}
