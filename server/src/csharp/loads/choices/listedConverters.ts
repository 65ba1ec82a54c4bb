// The converters of the settings, by the type that each is for, so that a class need not ask hundreds whether they take it.
import { groupBy } from '../../../model/groups';
import type { Run } from '../../evaluation/run';
import type { Item, TypeValue, Value } from '../../evaluation/values/values';
import type { Expr, Routine } from '../../syntax/code/tree';
import type { TypeSyntax } from '../../syntax/syntax';

export class ListedConverters {
  /** Under `undefined` stand those that may take anything. */
  private readonly positions: ReadonlyMap<TypeValue | undefined, readonly number[]>;

  constructor(
    private readonly run: Run,
    private readonly listed: readonly Item[],
  ) {
    this.positions = groupBy(listed.keys(), (position) => [soleBaseOf(run, listed[position].value)]);
  }

  /** In their order. */
  candidatesFor(type: TypeValue): readonly Item[] {
    if (type.open) return this.listed;
    return [undefined, ...this.run.types.ancestryOf(type)]
      .flatMap((base) => this.positions.get(base) ?? [])
      .sort((a, b) => a - b)
      .map((position) => this.listed[position]);
  }
}

/** A class of the program's, when the converter plainly takes nothing but that and its subclasses. */
function soleBaseOf(run: Run, converter: Value): TypeValue | undefined {
  if (converter.kind !== 'instance' || !converter.type.symbol) return undefined;
  const base = baseTakenBy(run, converter.type);
  return base?.symbol && !base.open && base.args.length === 0 ? base : undefined;
}

function baseTakenBy(run: Run, converter: TypeValue): TypeValue | undefined {
  const overrides = run.codebase.find(converter, 'CanConvert');
  if (overrides?.length === 0) return run.types.extending(converter, 'JsonConverter')?.args[0];
  const found = overrides?.length === 1 ? overrides[0] : undefined;
  const written = found?.member.code && typeTestedBy(found.member.code);
  if (!found || !written) return undefined;
  const { site, typeArguments } = run.frameFor(found);
  return run.types.resolve(written, site, typeArguments);
}

/** The `T` of a method that is no more than `type == typeof(T)` or `typeof(T).IsAssignableFrom(type)`. */
function typeTestedBy({ body, parameters }: Routine): TypeSyntax | undefined {
  const statement = body?.kind === 'block' ? body.body.at(0) : body;
  const test = statement?.kind === 'return' ? statement.value : undefined;
  const compared = (constant: Expr, other: Expr | undefined): TypeSyntax | undefined =>
    constant.kind === 'typeof' && other?.kind === 'name' && other.name === parameters.at(0)?.name
      ? constant.type
      : undefined;
  if (test?.kind === 'binary' && test.operator === '==')
    return compared(test.left, test.right) ?? compared(test.right, test.left);
  return test?.kind === 'call' && test.target.kind === 'member' && test.target.name === 'IsAssignableFrom'
    ? compared(test.target.target, test.args.at(0)?.value)
    : undefined;
}
