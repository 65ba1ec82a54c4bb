// Finds the uses of a member. Its name finds the candidates in the text, and what each name means there settles them.
import { addToGroup, cached, memoized } from '../../model/groups';
import type { TypeSymbol } from '../symbols/symbols';
import { codeOf, type PlacedMember } from '../syntax/code/fileCode';
import { nameIn, type CodeNode } from '../syntax/code/nodes';
import type { CodeMember, Expr, Routine } from '../syntax/code/tree';
import type { SourceFile, TypeSyntax } from '../syntax/syntax';
import { membersInScope } from './calls/calls';
import type { Found } from './codebase';
import { staticTypeOf } from './language/staticTypes';
import { Stopped } from './notes';
import { Run } from './run';
import { define, scopeIn, type Frame } from './state/frame';
import { builtInOf } from './values/types';
import { UNASSIGNED, type CodePlace, type TypeValue } from './values/values';
import type { World } from './world';

/** A node in its surroundings. */
export interface Use {
  readonly node: CodeNode;
  readonly parent: Use | undefined;
  readonly from: Found;
  /** Its variables have types, and no values. */
  readonly frame: Frame;
  meaning: { readonly members: readonly Found[] | null | undefined } | undefined;
}

interface Mention {
  readonly placed: PlacedMember;
  readonly uses: readonly Use[];
}

/** Those of one name in one file. */
interface Mentions {
  readonly all: readonly Mention[];
  /** The classes whose members they mean, and the same with their bases. */
  readonly owners: ReadonlySet<TypeSymbol | undefined>;
  readonly bases: ReadonlySet<TypeSymbol | undefined>;
  /** One of them may mean any member. */
  readonly isOpen: boolean;
}

const NO_CODE = new Set(['type', 'typeArgs', 'returns', 'element', 'attributes', 'modifiers']);
/** An operator that assigns, or the rest of a tuple that is assigned to. */
const AFTER_ASSIGNED = /[\s)]*(?:(?:[-+*/%&|^]|\?\?|<<|>>>?|!\s+|[,)][^;{}=]{0,300})?=(?![=>])|\+\+|--)/.source;
const BEFORE_ASSIGNED = /(?:\b(?:ref|out)\b|\+\+|--)[^;]{0,300}/.source;
const OPENS_SCOPE = new Set(['block', 'foreach']);

const mentionsIn = memoized<World, Map<string, { pattern: RegExp; byFile: Map<SourceFile, Mentions> }>>(
  () => new Map(),
);
const indexesIn = memoized<World, Map<CodeMember, Map<string, Use[]>>>(() => new Map());

/** What a member's code says by a name, whatever that means. `?` gives the receivers after `?.`. */
export function namedIn(world: World, from: Found, name: string): readonly Use[] {
  return cached(indexesIn(world), from.member, () => indexOf(world, from)).get(name) ?? [];
}

export function referencesTo(world: World, target: Found): Use[] {
  return mentionsFor(world, target).flatMap(({ uses }) => uses.filter((use) => mayMean(world, use, target)));
}

/** Its uses in the members that may assign to it, which are far fewer to parse than those that read it. */
export function usesNearAssignments(world: World, target: Found): { uses: Use[]; unparsed: CodePlace | undefined } {
  const { codebase } = world;
  const { member, part } = target;
  const { name } = member;
  const pattern = new RegExp(`\\b${name}\\b(?:(?=${AFTER_ASSIGNED})|(?<=${BEFORE_ASSIGNED}))`, 'g');
  const isFixed =
    member.modifiers.includes('readonly') ||
    (member.kind === 'property' &&
      !member.setter &&
      !member.modifiers.includes('virtual') &&
      !member.modifiers.includes('abstract'));
  const files =
    isFixed && part && part.kind !== 'interface'
      ? codebase.binder.symbols.of(part).parts.map(({ file }) => file)
      : codebase.filesSeeing(target);
  const [unparsed] = files.flatMap((file) => {
    const start = codeOf(file).matching(pattern).unparsed;
    return start === undefined ? [] : { file, start, end: start };
  });
  const uses = codebase.membersMatching(files, pattern).flatMap((each) => namedIn(world, codebase.placed(each), name));
  return { uses: uses.filter((use) => mayMean(world, use, target)), unparsed };
}

/** Generated code has hundreds of members of one name, so a file whose mentions all mean other classes is passed over. */
function mentionsFor(world: World, target: Found): Mention[] {
  const { codebase } = world;
  const { name } = target.member;
  const { pattern, byFile } = cached(mentionsIn(world), name, () => ({
    pattern: new RegExp(`\\b${name}\\b`, 'g'),
    byFile: new Map<SourceFile, Mentions>(),
  }));
  const lineage = target.owner ? codebase.types.ancestryOf(target.owner) : [];
  const isExtension = target.member.code?.parameters[0]?.modifiers.includes('this');
  return [...new Set(codebase.filesSeeing(target))].flatMap((file) => {
    const { all, owners, bases, isOpen } = cached(byFile, file, () =>
      mentionsAmong(world, codebase.membersMatching([file], pattern), name),
    );
    const isRelated = bases.has(target.owner?.symbol) || lineage.some(({ symbol }) => owners.has(symbol));
    return isOpen || isExtension || isRelated ? all : [];
  });
}

function mentionsAmong(world: World, members: readonly PlacedMember[], name: string): Mentions {
  const { codebase } = world;
  const all = members.map((placed) => ({ placed, uses: namedIn(world, codebase.placed(placed), name) }));
  const meant = all.flatMap(({ uses }) => uses.flatMap((use) => knownMeaningOf(world, use) ?? undefined));
  const owners = [...new Set(meant.flatMap((each) => each?.owner ?? []))];
  return {
    all,
    owners: new Set(owners.map(({ symbol }) => symbol)),
    bases: new Set(owners.flatMap((owner) => codebase.types.ancestryOf(owner).flatMap(({ symbol }) => symbol ?? []))),
    isOpen: meant.includes(undefined),
  };
}

/** The members that may call a method or a constructor, or use a property. */
export function callersOf(world: World, callee: Found): PlacedMember[] {
  const { codebase } = world;
  const { member, part, file } = callee;
  if (!part || !/^(?:\.ctor|\w+)$/.test(member.name)) return [];
  const made = `\\bnew\\s+[\\w.]*\\b${part.name}\\b|\\b${part.name}(?:<[^;=]*>)?\\??\\s+\\w+\\s*=\\s*new\\s*\\(|:\\s*(?:base|this)\\s*\\(`;
  const callers =
    member.name === '.ctor'
      ? codebase.membersMatching(codebase.filesSeeing(callee, part.name), new RegExp(made, 'g'))
      : mentionsFor(world, callee)
          .filter(({ uses }) => uses.some((use) => mayMean(world, use, callee)))
          .map(({ placed }) => placed);
  return callers.filter((each) => each.file !== file || each.member.start !== member.start);
}

/** The program's members that a name means: none for a local or a library's. Undefined when that cannot be told, and null when one does not parse. */
export function meaningOf(world: World, { node, parent, frame }: Use): readonly Found[] | null | undefined {
  if (node.kind !== 'name' && node.kind !== 'member') return undefined;
  const membersOf = (type: TypeValue | undefined): readonly Found[] | null | undefined =>
    type?.symbol ? world.codebase.find(type, node.name) : type && builtInOf(type) && [];
  return asked(world, frame, (run) => {
    if (node.kind === 'member') {
      const parts = nameIn(node.target)?.parts;
      const named = parts && run.resolve({ kind: 'name', parts });
      const statics = named?.symbol ? membersOf(named) : [];
      if (!statics || statics.some(isStatic)) return statics && statics.filter(isStatic);
      const members = membersOf(staticTypeOf(run, node.target));
      return members && members.filter((each) => !isStatic(each));
    }
    const holder = parent?.node.kind === 'assign' && parent.node.left === node ? parent.parent?.node : undefined;
    if (holder && 'items' in holder) return membersOf(holder.kind === 'new' ? staticTypeOf(run, holder) : undefined);
    const scoped = run.lookUp(node.name) ? undefined : membersInScope(run, node.name);
    return scoped ? scoped.members : [];
  });
}

function knownMeaningOf(world: World, use: Use): ReturnType<typeof meaningOf> {
  return (use.meaning ??= { members: meaningOf(world, use) }).members;
}

function mayMean(world: World, use: Use, target: Found): boolean {
  const { types } = world.codebase;
  const meant = knownMeaningOf(world, use);
  if (target.member.code?.parameters[0]?.modifiers.includes('this') && use.node.kind === 'member') return true;
  if (!meant) return meant === null || !isStatic(target);
  const extend = ({ owner }: Found, base: Found): boolean =>
    owner !== undefined && types.ancestryOf(owner).some(({ symbol }) => symbol && symbol === base.owner?.symbol);
  return meant.some((each) => extend(each, target) || extend(target, each));
}

function isStatic({ member: { modifiers } }: Found): boolean {
  return modifiers.includes('static') || modifiers.includes('const');
}

export function asked<Answer>(world: World, frame: Frame, question: (run: Run) => Answer): Answer | undefined {
  try {
    return question(Object.assign(new Run(world, 'exploring'), { frame }));
  } catch (error) {
    if (error instanceof Stopped || error instanceof RangeError) return undefined;
    throw error;
  }
}

function indexOf(world: World, from: Found): Map<string, Use[]> {
  const index = new Map<string, Use[]>();
  const declare = (frame: Frame, name: string, stated?: TypeSyntax, value?: Expr): void => {
    let known: { type?: TypeValue } | undefined;
    const typeIn = (run: Run): TypeValue | undefined =>
      stated ? run.resolve(stated) : value && staticTypeOf(run, value);
    define(frame, name, {
      get type() {
        if (!known) Object.assign((known = {}), { type: asked(world, frame, typeIn) });
        return known.type;
      },
      get: () => UNASSIGNED,
      set: () => undefined,
    });
  };
  const pending: { part: object; parent: Use | undefined; outer: Frame }[] = [
    { part: from.member, parent: undefined, outer: new Run(world, 'exploring').frameFor(from) },
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { part, parent, outer } = next;
    const node = 'kind' in part && 'start' in part && part !== from.member ? (part as CodeNode) : undefined;
    const routine = 'parameters' in part ? (part as Routine) : undefined;
    const frame = routine || OPENS_SCOPE.has(node?.kind ?? '') ? { ...outer, scope: scopeIn(outer.scope) } : outer;
    const use = node ? { node, parent, from, frame, meaning: undefined } : parent;
    if (routine) for (const { name, type } of routine.parameters) declare(frame, name, type);
    if (node?.kind === 'declare') declare(frame, node.name, node.type);
    if (node?.kind === 'variables')
      for (const { name, value } of node.variables) declare(frame, name, node.type, value);
    if (use && (node?.kind === 'name' || node?.kind === 'member' || node?.kind === 'receiver'))
      addToGroup(index, node.kind === 'receiver' ? '?' : node.name, use);
    const keys = Object.keys(part);
    for (let at = keys.length - 1; at >= 0; at--) {
      const inner: unknown = part[keys[at] as keyof object];
      const isEmpty = typeof inner !== 'object' || inner === null || (Array.isArray(inner) && inner.length === 0);
      if (!isEmpty && !NO_CODE.has(keys[at])) pending.push({ part: inner, parent: use, outer: frame });
    }
  }
  return index;
}
