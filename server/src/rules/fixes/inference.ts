// Works out members and their types from the values that use them.
import type { JsonNode, JsonTree } from '../../json/tree';
import { addToGroup } from '../../model/groups';
import { named, type TypeExpression } from '../../model/typeExpression';
import type { ClassType, Type } from '../../model/types';
import type { Plan } from '../../resolver/plan/plan';
import { RULE_LIMITS } from '../limits';
import { classFor } from './reuse';

export interface Sample {
  readonly tree: JsonTree;
  readonly node: JsonNode;
}

/** Gives the type of some objects that stand in one place, under the member of that name. */
export type ObjectTyper = (objects: readonly Sample[], memberName: string) => TypeExpression;

const ANY = named('any');
const GUID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const DATE = /^(?:\d{4}-\d\d-\d\dT\d\d:\d\d|\/Date\(-?\d)/;

export function valuesByMember(objects: readonly Sample[]): Map<string, Sample[]> {
  const values = new Map<string, Sample[]>();
  for (const { tree, node } of objects)
    for (const key of tree.keys(node)) addToGroup(values, tree.content(key), { tree, node: key + 1 });
  return values;
}

/** A type that the reader takes all the values as; `any` where they have nothing in common. */
export function inferType(
  values: readonly Sample[],
  plan: Plan,
  memberName: string,
  typeObjects: ObjectTyper = existingType(plan),
  depth = 0,
): TypeExpression {
  const given = values.filter(({ tree, node }) => tree.kind(node) !== 'null');
  const [kind, ...otherKinds] = new Set(given.map(({ tree, node }) => tree.kind(node)));
  if (otherKinds.length > 0) return ANY;
  if (kind === 'object') return typeObjects(given, memberName);
  if (kind === 'array') {
    const elements = given.flatMap(({ tree, node }) => tree.elements(node).map((item) => ({ tree, node: item })));
    return depth < RULE_LIMITS.inferred
      ? named('List', inferType(elements, plan, memberName, typeObjects, depth + 1))
      : ANY;
  }
  const allMatch = (pattern: RegExp): boolean => given.every(({ tree, node }) => pattern.test(tree.content(node)));
  const guesses =
    kind === 'boolean'
      ? ['bool']
      : kind === 'number'
        ? [...(allMatch(/^-?\d+$/) ? ['int', 'long', 'ulong'] : []), 'double']
        : kind === 'string'
          ? [...(allMatch(GUID) ? ['Guid'] : allMatch(DATE) ? ['DateTime'] : []), 'string']
          : [];
  const name = guesses.find((guess) => {
    const type = plan.model.link(named(guess));
    return (
      type.kind === 'primitive' &&
      given.every(({ tree, node }) => !plan.serializer.values.primitive(type, tree, node, plan.options))
    );
  });
  if (name === undefined) return ANY;
  return given.length < values.length && name !== 'string' ? { kind: 'nullable', inner: named(name) } : named(name);
}

/** What the objects' hints have in common, or else a class that they fit. */
export function existingType(plan: Plan, family: readonly ClassType[] = []): ObjectTyper {
  return (objects, memberName) => {
    const hinted = hintedBase(plan)(objects, memberName);
    return hinted === ANY ? (classFor(objects, family, plan) ?? ANY) : hinted;
  };
}

/** The topmost base that the types named by the objects' hints have in common. */
function hintedBase(plan: Plan): ObjectTyper {
  const hintedType = ({ tree, node }: Sample): Type | undefined => {
    const key = plan.hintKeys.map((name) => tree.findKey(node, name)).find((each) => each >= 0);
    return key === undefined ? undefined : plan.read(tree.content(key + 1)).types?.[0];
  };
  return (objects) => {
    const types = objects.map(hintedType);
    const [first] = types;
    const lineage = first?.kind === 'class' ? [first, ...first.ancestors] : [];
    const base = lineage.findLast(
      (each) =>
        each.kind === 'class' &&
        each.args.length === 0 &&
        !each.declaration.isInterface &&
        types.every((type) => type && plan.model.isAssignable(type, each)),
    );
    return base ? named(base.name) : ANY;
  };
}
