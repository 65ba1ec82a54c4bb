// Works out constant expressions: literals, `const` fields, enum members and the operators between them.
import type { Tag } from '../../model/declaration';
import { cached, memoized } from '../../model/groups';
import type { Binder } from './binder';
import { nestingOf, ownMembersOf, siteOf, type OwnedMember, type Site, type TypeSymbol } from './symbols';
import { nameIn } from '../syntax/code/nodes';
import { lastNameIn } from '../syntax/code/primaries';
import type { Expr } from '../syntax/code/tree';
import { MOST } from '../syntax/limits';
import { dottedName, type Constant, type MemberSyntax, type NameSyntax } from '../syntax/syntax';

const WELL_KNOWN: ReadonlyMap<string, Constant> = new Map<string, Constant>([
  ['string.Empty', ''],
  ['int.MaxValue', 2n ** 31n - 1n],
  ['int.MinValue', -(2n ** 31n)],
  ['uint.MaxValue', 2n ** 32n - 1n],
  ['long.MaxValue', 2n ** 63n - 1n],
  ['long.MinValue', -(2n ** 63n)],
  ['ulong.MaxValue', 2n ** 64n - 1n],
  ['byte.MaxValue', 255n],
  ['short.MaxValue', 32767n],
  ['ushort.MaxValue', 65535n],
]);

const OPERATORS: Readonly<Record<string, ((left: bigint, right: bigint) => bigint | undefined) | undefined>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => BigInt.asIntN(65, left * right),
  '/': (left, right) => (right === 0n ? undefined : left / right),
  '%': (left, right) => (right === 0n ? undefined : left % right),
  '|': (left, right) => left | right,
  '&': (left, right) => left & right,
  '^': (left, right) => left ^ right,
  '<<': (left, right) => BigInt.asIntN(65, left << (right & 63n)),
  '>>': (left, right) => left >> (right & 63n),
};

/** Throughout, undefined means that source cannot tell. */
export class Constants {
  private readonly values = new Map<MemberSyntax, Constant | undefined>();
  private readonly fields = new Map<TypeSymbol, ReadonlyMap<string, OwnedMember>>();
  private depth = 0;

  constructor(private readonly binder: Binder) {}

  valueOf(expression: Expr | undefined, site: Site): Constant | undefined {
    const valueOf = (inner: Expr | string): Constant | undefined =>
      typeof inner === 'string' ? inner : this.deeper(() => this.valueOf(inner, site));
    switch (expression?.kind) {
      case 'string':
      case 'number':
      case 'bool':
        return expression.value;
      case 'char':
        return BigInt(expression.value);
      case 'null':
      case 'default':
        return null;
      case 'cast':
        return valueOf(expression.operand);
      case 'unary':
        return operate(expression.operator, [valueOf(expression.operand)]);
      case 'binary':
        return operate(expression.operator, [valueOf(expression.left), valueOf(expression.right)]);
      case 'interpolated':
        return operate('+', expression.parts.map(valueOf));
      case 'call':
        return lastNameIn(expression.target) === 'nameof'
          ? expression.args[0] && lastNameIn(expression.args[0].value)
          : undefined;
    }
    const name = nameIn(expression);
    const field = name && this.fieldNamed(name, site);
    return field ? this.valueOfField(field) : name && WELL_KNOWN.get(dottedName(name));
  }

  /** An enum member gives its name, unless it is cast to a number. */
  tagOf(expression: Expr | undefined, site: Site): Tag | undefined {
    const field = this.fieldNamed(nameIn(expression), site);
    const value = field?.part.kind === 'enum' ? field.member.name : this.valueOf(expression, site);
    return typeof value === 'bigint' ? Number(value) : (value ?? undefined);
  }

  valueOfField({ member, part }: OwnedMember): Constant | undefined {
    if (this.values.has(member)) return this.values.get(member);
    // A constant that is defined by itself has no value.
    this.values.set(member, undefined);
    const value = this.deeper(() =>
      member.value || part.kind !== 'enum' ? this.valueOf(member.value, siteOf(part)) : this.counted({ member, part }),
    );
    this.values.set(member, value);
    return value;
  }

  fieldNamed(name: NameSyntax | undefined, site: Site): OwnedMember | undefined {
    if (!name) return undefined;
    const { binder } = this;
    const owners =
      name.parts.length > 1
        ? [binder.symbolNearby({ ...name, parts: name.parts.slice(0, -1) }, site)]
        : [
            ...(site.part ? nestingOf(site.part).reverse() : []).map((part) => binder.symbols.of(part)),
            ...binder.symbols
              .usingsAround(site)
              .filter((using) => using.isStatic)
              .map((using) => binder.symbolOf(using.target, { ...site, part: undefined })),
          ];
    const wanted = name.parts[name.parts.length - 1].name;
    return owners
      .flatMap((owner) => (owner ? binder.ancestryOf(owner) : []))
      .map((owner) => this.fieldsOf(owner).get(wanted))
      .find(Boolean);
  }

  private deeper(work: () => Constant | undefined): Constant | undefined {
    const value = ++this.depth > MOST.constants ? undefined : work();
    this.depth--;
    return value;
  }

  private fieldsOf(symbol: TypeSymbol): ReadonlyMap<string, OwnedMember> {
    return cached(
      this.fields,
      symbol,
      () =>
        new Map(
          ownMembersOf(symbol)
            .filter(({ member }) => member.modifiers.includes('const'))
            .map((field) => [field.member.name, field]),
        ),
    );
  }

  /** An enum member without a value counts on from the last that has one. */
  private counted({ member, part }: OwnedMember): bigint | undefined {
    const { members } = part.body();
    const { index, from } = countingIn(members).get(member) ?? { index: -1, from: -1 };
    const start = from < 0 ? -1n : this.valueOfField({ member: members[from], part });
    return typeof start === 'bigint' ? start + BigInt(index - from) : undefined;
  }
}

/** The position of each enum member, and that of the last one up to it which has a value. */
const countingIn = memoized((members: readonly MemberSyntax[]) => {
  let from = -1;
  return new Map(members.map((member, index) => [member, { index, from: (from = member.value ? index : from) }]));
});

function operate(operator: string, operands: readonly (Constant | undefined)[]): Constant | undefined {
  const [left, right] = operands;
  if (operator === '+' && operands.every((operand) => typeof operand === 'string')) {
    const joined = operands.join('');
    return joined.length > MOST.constantLength ? undefined : joined;
  }
  if (operands.length === 1 && typeof left === 'boolean' && operator === '!') return !left;
  if (typeof left !== 'bigint') return undefined;
  if (operands.length === 1) return operator === '~' ? ~left : OPERATORS[operator]?.(0n, left);
  return typeof right === 'bigint' ? OPERATORS[operator]?.(left, right) : undefined;
}
