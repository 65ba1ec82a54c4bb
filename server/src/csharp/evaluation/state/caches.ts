// A table that only remembers what its readers work out needs none of them run: each would work out the same again.
import type { Span } from '../../../json/tree';
import type { Found } from '../codebase';
import type { Use } from '../references';
import { codeIn } from '../../syntax/search';

const STORES = /^(?:(?:Try|GetOr)?Add|this=)$/;
/** What tells nothing of the entries. */
const IS_BLIND = /^(?:(?:Try)?Add|this=|=|Clear|Count)$/;

interface Access {
  readonly from: Found;
  readonly method: string;
  /** The words of the key and of the value. */
  readonly key: readonly string[];
  readonly value: readonly string[];
}

/** `uses` are all those of the table. */
export function withoutCaches(writers: Found[], uses: readonly Use[]): Found[] {
  const accesses = uses.map(accessAt);
  const readings = accesses.filter(({ method }) => !IS_BLIND.test(method));
  const remembers = ({ member }: Found): boolean => {
    const stores = accesses.filter(({ from, method }) => from.member === member && STORES.test(method));
    const { parameters = [], typeParameters = [] } = member.code ?? {};
    const inputs = parameters.filter(({ type }) => type?.kind !== 'name' || !type.parts[0].name.includes('Json'));
    const given = [...typeParameters, ...inputs.map(({ name }) => name)];
    const isOfKey = ({ key, value }: Access): boolean =>
      readings.some((each) => each.from.member === member && each.key.join() === key.join()) &&
      value.every((word) => key.includes(word) || !given.includes(word));
    return stores.length > 0 && stores.every(isOfKey);
  };
  const readers = new Map(readings.map(({ from }) => [from.member, from]));
  return [...readers.values()].every(remembers) ? writers.filter(({ member }) => !readers.has(member)) : writers;
}

function accessAt({ node, parent, from }: Use): Access {
  const [outer, around] = [parent?.node, parent?.parent?.node];
  const words = (code: Span | undefined): string[] => (code && codeIn(from.file, code).match(/\w+/g)) ?? [];
  if (outer?.kind === 'index') {
    const value = around?.kind === 'assign' && around.left === outer ? around.right : undefined;
    return { from, method: value ? 'this=' : 'this', key: words(outer.args.at(0)?.value), value: words(value) };
  }
  const [key, value] = around?.kind === 'call' ? around.args.map((arg) => words(arg.value)) : [];
  const method = outer?.kind === 'member' ? outer.name : outer?.kind === 'assign' && outer.left === node ? '=' : '';
  return { from, method, key: key ?? [], value: value ?? [] };
}
