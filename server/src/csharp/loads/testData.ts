// The arguments that a test framework takes from a member, or from attributes on the parameters.
import { iterate, valuesOf } from '../evaluation/values/collections';
import { outcomeOf, startRun, type Entry } from '../evaluation/entries';
import { getStatic } from '../evaluation/language/fields';
import type { Run } from '../evaluation/run';
import { either } from '../evaluation/values/unknowns';
import { isScalar, NULL, stringOf, type Value } from '../evaluation/values/values';
import type { World } from '../evaluation/world';
import type { AttributeSyntax } from '../syntax/syntax';
import { MOST } from '../evaluation/limits';

const SOURCES = /^(?:MemberData|TestCaseSource|DynamicData|MethodDataSource)$/;

/** One entry for each row. */
export function withTestData(world: World, entry: Entry): Entry[] {
  const { found } = entry;
  const sources = found.member.attributes.filter(({ name }) => SOURCES.test(name));
  const columns =
    found.member.code?.parameters.map(({ attributes }) =>
      attributes.find(({ name }) => /^Value(?:s|Source)$/.test(name)),
    ) ?? [];
  if (entry.row || (sources.length === 0 && !columns.some(Boolean))) return [entry];
  const run = startRun(world, 'exploring', found);
  const rows: Value[][] = [];
  outcomeOf(() => {
    for (const source of sources)
      for (const value of itemsOf(run, source)) if (rows.length < MOST.starts) rows.push(cellsOf(run, value));
    if (sources.length === 0) rows.push(columns.map((column) => columnOf(run, column)));
    return NULL;
  });
  run.state.rollBack();
  // What the source has built belongs to its own evaluation.
  const isLasting = (value: Value): boolean =>
    isScalar(value) ||
    value.kind === 'type' ||
    (value.kind === 'unknown' && Boolean(value.parts ?? value.options ?? value.document));
  const given = rows.map((row) => new Map([...row.entries()].filter(([, value]) => isLasting(value))));
  const telling = given.filter((row) =>
    [...row.values()].some(
      (value) => value.kind === 'type' || value.kind === 'unknown' || /^[^[{\n]+$/.test(stringOf(value) ?? ''),
    ),
  );
  return telling.length > 0 ? telling.map((row) => ({ ...entry, given: row })) : [entry];
}

function* itemsOf(run: Run, { args }: AttributeSyntax): Iterable<Value> {
  const values = args.map(({ value }) => run.evaluate(value.kind === 'assign' ? value.right : value));
  const name = values.map(stringOf).find((each) => each !== undefined);
  const holder = values.find((value) => value.kind === 'type') ?? run.frame.owner;
  const member = holder && name !== undefined ? getStatic(run, holder, name) : undefined;
  const rest = values.slice(values.findIndex((value) => value.kind === 'string') + 1).filter(isScalar);
  const source = member?.kind === 'callable' ? run.apply(member, ...rest.slice(0, member.arity)) : member;
  for (const { value } of source ? iterate(run, source) : []) yield value;
}

function cellsOf(run: Run, row: Value): Value[] {
  if (row.kind === 'instance' && !row.type.symbol) return [...row.args];
  return row.kind === 'tuple'
    ? [...row.values]
    : ((row.kind === 'collection' ? valuesOf(run, row) : undefined) ?? [row]);
}

function columnOf(run: Run, attribute: AttributeSyntax | undefined): Value {
  const why = run.unknown('a test is given several values');
  if (!attribute) return why;
  const values =
    attribute.name === 'Values' ? attribute.args.map(({ value }) => run.evaluate(value)) : [...itemsOf(run, attribute)];
  return values.length > 0 ? either(values, why) : why;
}
