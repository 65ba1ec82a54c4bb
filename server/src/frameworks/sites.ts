// Finds the places at which code names a framework's members.
import type { Found } from '../csharp/evaluation/codebase';
import { staticTypeOf } from '../csharp/evaluation/language/staticTypes';
import { asked, namedIn, referencesTo } from '../csharp/evaluation/references';
import type { CodePlace, TypeValue } from '../csharp/evaluation/values/values';
import type { World } from '../csharp/evaluation/world';
import { usesIn } from '../csharp/loads/settings/startup';
import { codeOf } from '../csharp/syntax/code/fileCode';
import { nodesIn, type CodeNode } from '../csharp/syntax/code/nodes';
import type { Expr } from '../csharp/syntax/code/tree';
import { dottedName, type SourceFile } from '../csharp/syntax/syntax';
import { typeIn } from './declarations';

/** A node of some member's code. */
export interface Spot {
  readonly found: Found;
  /** The node and those around it, innermost first. */
  readonly path: readonly CodeNode[];
}

export interface Site extends CodePlace {
  readonly word: string;
  /** Undefined where the member does not parse. */
  readonly spot: Spot | undefined;
}

/** `pattern` is constant and global, and each match starts with a word. */
export function sitesOf({ codebase }: World, pattern: RegExp): Site[] {
  return usesIn(codebase)(pattern).map(({ file, place, match }) => {
    const word = /\w+/.exec(match[0])?.[0] ?? '';
    const span = { start: place.start, end: place.start + word.length };
    const spots = codeOf(file)
      .at(span.start)
      .map((placed) => spotAt(codebase.placed(placed), span));
    return { file, ...span, word, spot: spots.find(({ path }) => path.length > 0) };
  });
}

/** A pattern for where an object of one of some classes is made. */
export function madeOf(classes: string): RegExp {
  return new RegExp(
    `\\b(?:${classes})\\b(?<=\\bnew\\s+[\\w.]+)|\\bnew\\b(?<=\\b(?:${classes})\\??\\s+\\w+\\s*=\\s*new)\\s*\\(`,
    'g',
  );
}

function spotAt(found: Found, { start, end }: Pick<CodeNode, 'start' | 'end'>): Spot {
  return { found, path: [...nodesIn(found.member)].filter((node) => node.start <= start && end <= node.end).reverse() };
}

/** What the call, the constructor or the assignment at a spot is given. */
export function givenAt({ path: [node, parent] }: Spot): Expr[] {
  if (node.kind === 'new') return node.args.map(({ value }) => value);
  if (parent?.kind === 'call' && parent.target === node) return parent.args.map(({ value }) => value);
  return parent?.kind === 'assign' && parent.left === node ? [parent.right] : [];
}

/** The first one of the call at a site. */
export function typeArgumentAt(world: World, { spot }: Site): TypeValue | undefined {
  const node = spot?.path[0];
  return spot && node && 'typeArgs' in node ? typeIn(world, spot.found, node.typeArgs[0]) : undefined;
}

/** What a parameter of a method is given, if the program calls that method in one place. */
export function soleArgument(world: World, found: Found, name: string): { spot: Spot; value: Expr } | undefined {
  const parameters = found.member.code?.parameters ?? [];
  const index = parameters.findIndex((parameter) => parameter.name === name);
  const uses = index >= 0 && /^\w+$/.test(found.member.name) ? referencesTo(world, found) : [];
  const call = uses.length === 1 ? uses[0].parent?.node : undefined;
  if (call?.kind !== 'call' || call.target !== uses[0].node) return undefined;
  const { target, args } = call;
  const isOnReceiver =
    parameters[0].modifiers.includes('this') &&
    target.kind === 'member' &&
    !(target.target.kind === 'name' && target.target.name === found.part?.name);
  const all = isOnReceiver ? [{ value: target.target, name: undefined }, ...args] : args;
  const given = all.find((arg, at) => (arg.name === undefined ? at === index : arg.name === name));
  return given && { spot: spotAt(uses[0].from, target), value: given.value };
}

/** The type that the compiler gives an expression of the call whose name is at a spot, where that can be told. */
export function typeAt(world: World, { found, path: [node] }: Spot, expression: Expr): TypeValue | undefined {
  const use = 'name' in node ? namedIn(world, found, node.name).find((each) => each.node === node) : undefined;
  return use && asked(world, use.frame, (run) => staticTypeOf(run, expression));
}

/** Whether a file has a `using` of a namespace, its project's and global ones included. */
export function imports({ codebase }: World, file: SourceFile, namespace: RegExp): boolean {
  return [file.top, ...new Set(file.types.map((part) => part.namespace))].some((around) =>
    codebase.binder.symbols
      .usingsAround({ file, namespace: around })
      .some(({ target }) => target.kind === 'name' && namespace.test(dottedName(target))),
  );
}
