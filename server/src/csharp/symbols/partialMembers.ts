// A partial property or constructor is written twice, as a definition and an implementation, and is one member.
import type { ConstructorSyntax, MemberSyntax, TypePart } from '../syntax/syntax';

export interface OwnedMember {
  readonly member: MemberSyntax;
  readonly part: TypePart;
}

export interface OwnedConstructor {
  readonly constructor: ConstructorSyntax;
  readonly part: TypePart;
}

export function joinPartialProperties(members: readonly OwnedMember[]): OwnedMember[] {
  return joinHalves(
    members,
    ({ member }) => (member.modifiers.includes('partial') ? member.name : undefined),
    (first, second) => {
      // Attributes are bound where they are written, so the half that has them leads.
      const [main, other] =
        first.member.attributes.length < second.member.attributes.length ? [second, first] : [first, second];
      const member: MemberSyntax = {
        ...main.member,
        attributes: [...main.member.attributes, ...other.member.attributes],
        // The definition always looks automatic.
        isAuto: main.member.isAuto && other.member.isAuto,
        value: main.member.value ?? other.member.value,
        returns: main.member.returns ?? other.member.returns,
      };
      return { member, part: main.part };
    },
  );
}

export function joinPartialConstructors(constructors: readonly OwnedConstructor[]): OwnedConstructor[] {
  return joinHalves(
    constructors,
    ({ constructor: { modifiers, parameters } }) =>
      modifiers.includes('partial') ? JSON.stringify(parameters.map(({ type }) => type)) : undefined,
    ({ constructor: first, part }, { constructor: second }) => ({
      part,
      constructor: {
        ...first,
        attributes: [...first.attributes, ...second.attributes],
        assignments: new Map([...first.assignments, ...second.assignments]),
        parameters: first.parameters.map((parameter, index) => ({
          ...parameter,
          attributes: [...parameter.attributes, ...second.parameters[index].attributes],
        })),
      },
    }),
  );
}

function joinHalves<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string | undefined,
  join: (first: Item, second: Item) => Item,
): Item[] {
  const joined = new Map<string | number, Item>();
  for (const [index, item] of items.entries()) {
    const key = keyOf(item) ?? index;
    const first = joined.get(key);
    joined.set(key, first ? join(first, item) : item);
  }
  return [...joined.values()];
}
