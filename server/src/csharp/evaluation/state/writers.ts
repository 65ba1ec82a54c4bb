// Who may change a field, or what it holds. Each use of it is a known read, leads on to other uses, or makes a writer.
import { cached } from '../../../model/groups';
import type { CodeMember, Expr, Parameter } from '../../syntax/code/tree';
import type { Found } from '../codebase';
import { isKnownRead } from '../calls/escapes';
import { MOST } from '../limits';
import { meaningOf, namedIn, referencesTo, usesNearAssignments, type Use } from '../references';
import { builtInOf } from '../values/types';
import type { CodePlace, TypeValue, Unknown } from '../values/values';
import type { World } from '../world';
import { withoutCaches } from './caches';

export interface Changes {
  readonly writers: Found[];
  /** Why more may change it. */
  doubt?: Unknown;
}

const IMMUTABLE =
  /^(?:Nullable|Type|Assembly|Func|Action|object|Uri|Regex|Encoding|\w+Info|I?Lookup|IEnumerable)$|ReadOnly|Frozen|Immutable/;
/** The members of the libraries' settings that hold objects. */
const PARTS_OF_SETTINGS = /Converters|Resolver|Modifiers|Binder|KnownTypes|NamingStrategy|Settings$|Options$/;
const PASS_ON = new Set(['conditional', 'cast', 'as', 'unary', 'switch', 'ifNotNull']);
const ONLY_LOOK = new Set(['binary', 'interpolated', 'range', 'expression', 'if', 'loop']);

export class Writers {
  private readonly known = { thorough: new Map<CodeMember, Changes>(), minor: new Map<CodeMember, Changes>() };

  constructor(private readonly world: World) {}

  /** Unless it `isThorough`, state that many files use is left in doubt, as telling more means parsing them all. */
  of(field: Found, type: TypeValue | undefined, isThorough: boolean): Changes {
    return cached(this.known[isThorough ? 'thorough' : 'minor'], field.member, () => {
      const flow = new Flow(this.world, isThorough ? Infinity : MOST.minorFiles);
      const mayChange = isMutable(this.world, type);
      const uses = mayChange ? flow.usesOf(field) : flow.assignmentsTo(field);
      for (const use of uses)
        if (isAssigned(use) || flow.changes(use, type)) flow.writers.set(use.from.member, use.from);
      flow.writers.delete(field.member);
      const writers = [...flow.writers.values()];
      return { writers: mayChange ? withoutCaches(writers, uses) : writers, doubt: flow.doubt };
    });
  }
}

/** Whether it is a library's object that can be changed. What the program's own classes hold has writers of its own. */
export function isMutable({ codebase: { types } }: World, type: TypeValue | undefined): type is TypeValue {
  if (!type?.symbol) return type !== undefined && builtInOf(type)?.role !== 'primitive' && !IMMUTABLE.test(type.name);
  const base = types.ancestryOf(type).find(({ symbol, name }) => !symbol && !/^I[A-Z]/.test(name));
  return base !== undefined && /Dictionary$|List$|Set$|Collection$|^JsonSerializer(?:Settings)?$/.test(base.name);
}

export function isAssigned({ node, parent }: Use): boolean {
  const outer = parent?.node;
  if (!parent || !outer) return false;
  if (outer.kind === 'assign') return outer.left === node;
  if (outer.kind === 'tuple') return isAssigned(parent);
  return (
    outer.kind === 'step' || ('args' in outer && outer.args.some((arg) => arg.value === node && arg.isByReference))
  );
}

/** Follows one object through the names that it is given. */
class Flow {
  readonly writers = new Map<CodeMember, Found>();
  doubt: Unknown | undefined;
  private readonly verdicts = new Map<object, boolean>();
  /** How many calls the object has been handed down. Only the outermost caller can be run with it. */
  private depth = 0;

  constructor(
    private readonly world: World,
    private filesLeft: number,
  ) {}

  usesOf(found: Found): Use[] {
    if ((this.filesLeft -= this.world.codebase.filesSeeing(found).length) < 0) {
      this.doubt ??= { kind: 'unknown', reason: `\`${found.member.name}\` is used in too many places to follow` };
      return [];
    }
    this.noteUnparsed(found, this.world.codebase.unparsedMention(found));
    return referencesTo(this.world, found);
  }

  assignmentsTo(found: Found): Use[] {
    const { uses, unparsed } = usesNearAssignments(this.world, found);
    this.noteUnparsed(found, unparsed);
    return uses;
  }

  /** Whether the member in which an expression stands may change the object that it gives. */
  changes({ node, parent, from }: Use, type: TypeValue | undefined): boolean {
    if (!isMutable(this.world, type)) return false;
    if (!parent) return this.isKeptIn([from], type);
    const outer = parent.node;
    switch (outer.kind) {
      case 'member':
      case 'index': {
        const call = parent.parent?.node.kind === 'call' && parent.parent.node.target === outer && parent.parent;
        if (outer.target !== node) return false;
        if (outer.kind === 'member' && call) return this.isChangedByMethod(outer.name, call, type);
        return isAssigned(parent) || this.changes(parent, partOf(type, outer.kind === 'member' ? outer.name : 'Value'));
      }
      case 'call':
      case 'new':
        if (outer.kind === 'call' && outer.target === node) return this.changes(parent, type);
        return this.isChangedByCallee(
          parent,
          outer.args.findIndex(({ value }) => value === node),
          type,
        );
      case 'assign': {
        if (outer.left === node) return false;
        const isInitializer = parent.parent !== undefined && 'items' in parent.parent.node;
        const left = this.useOf(from, outer.left);
        const fields = left && meaningOf(this.world, left);
        if (left?.node.kind === 'name' && fields?.length === 0 && this.isChangedAs(from, left.node.name, type))
          return true;
        return !left || this.isKeptIn(fields ?? [], type) || (!isInitializer && this.changes(parent, type));
      }
      case 'variables':
        return outer.variables.some(({ name, value }) => value === node && this.isChangedAs(from, name, type));
      case 'foreach':
        return outer.variable.kind === 'declare'
          ? this.isChangedAs(from, outer.variable.name, partOf(type, 'Value'))
          : isMutable(this.world, partOf(type, 'Value'));
      case 'return':
        return this.depth > 0 || isInLambda(parent) || this.isKeptIn([from], type);
      case 'is':
        return outer.pattern.kind !== 'constant' && outer.pattern.kind !== 'not';
      case 'ifNotNull': {
        const isOwn = ({ node: { start, end } }: Use): boolean => start === node.start && end <= node.end + 2;
        if (outer.target === node)
          return namedIn(this.world, from, '?').some((each) => isOwn(each) && this.changes(each, type));
      }
    }
    if (PASS_ON.has(outer.kind) || (outer.kind === 'binary' && outer.operator === '??'))
      return this.changes(parent, type);
    return !ONLY_LOOK.has(outer.kind);
  }

  private noteUnparsed({ member }: Found, place: CodePlace | undefined): void {
    if (place) this.doubt ??= { kind: 'unknown', reason: `code that uses \`${member.name}\` does not parse`, place };
  }

  private useOf(from: Found, node: Expr): Use | undefined {
    return 'name' in node ? namedIn(this.world, from, node.name).find((each) => each.node === node) : undefined;
  }

  /** Under the name of a local or a parameter. */
  private isChangedAs(from: Found, name: string, type: TypeValue | undefined): boolean {
    const uses = namedIn(this.world, from, name);
    return this.once(uses, () => uses.some((use) => use.node.kind === 'name' && this.changes(use, type)));
  }

  /** Other members hold or give the object, so that whoever changes it through them is a writer too. */
  private isKeptIn(aliases: readonly Found[], type: TypeValue): false {
    const { depth } = this;
    this.depth = 0;
    for (const alias of aliases)
      this.once(alias.member, () => {
        for (const use of this.usesOf(alias).filter((each) => this.changes(each, type))) {
          const reason = `\`${use.from.member.name}\` may change it as \`${alias.member.name}\``;
          // Running such a writer would not show which object it has been given.
          if (depth > 0) this.doubt ??= { kind: 'unknown', reason, place: { ...use.node, file: use.from.file } };
          else this.writers.set(use.from.member, use.from);
        }
        return false;
      });
    this.depth = depth;
    return false;
  }

  private isChangedByMethod(name: string, call: Use, type: TypeValue): boolean {
    const { codebase } = this.world;
    if (type.symbol && codebase.find(type, name)?.length !== 0) return true;
    const extensions = codebase.extensionsNamed(name);
    if (!extensions || extensions.some((found) => this.isChangedIn(found, found.member.code?.parameters[0], type)))
      return true;
    if (!isKnownRead(codebase, name)) return extensions.length === 0 || MAY_BE_OWN.test(name);
    // A table of lists hands out a list.
    const part = type.args.length > 0 ? partOf(type, 'Value') : undefined;
    return name === 'TryGetValue' ? isMutable(this.world, part) : this.changes(call, part);
  }

  private isChangedByCallee(call: Use, index: number, type: TypeValue): boolean {
    const { codebase } = this.world;
    const { node, from, frame } = call;
    if (index < 0 || (node.kind !== 'call' && node.kind !== 'new')) return true;
    const callee = node.kind === 'call' ? this.useOf(from, node.target) : undefined;
    const made = node.kind === 'new' && node.type && codebase.types.resolve(node.type, frame.site, frame.typeArguments);
    if (made && !made.symbol) return false;
    const own = made ? codebase.find(made, '.ctor') : callee && meaningOf(this.world, callee);
    if (own === null) return true;
    if (!own?.length) {
      const name = callee && 'name' in callee.node ? callee.node.name : '';
      // A bare name that is no member is a local function or a delegate.
      if (callee?.node.kind === 'name') return name !== 'nameof';
      const extensions = codebase.extensionsNamed(name);
      if (!extensions?.length) return !extensions || (!isKnownRead(codebase, name) && name !== 'AddRange');
      return extensions.some((found) => this.isChangedIn(found, found.member.code?.parameters[index + 1], type));
    }
    const { name } = node.args[index];
    return own
      .flatMap((found) => codebase.withOverrides(found))
      .some((found) => {
        if (!found) return true;
        const parameters = found.member.code?.parameters ?? [];
        const parameter = name === undefined ? parameters[index] : parameters.find((each) => each.name === name);
        return found.member.kind !== 'method' || this.isChangedIn(found, parameter, type);
      });
  }

  private isChangedIn(callee: Found, parameter: Parameter | undefined, type: TypeValue): boolean {
    const { code, modifiers } = callee.member;
    if (!parameter || modifiers.includes('abstract') || callee.part?.kind === 'interface') return false;
    this.depth++;
    const held =
      modifiers.includes('primary') && callee.owner && this.world.codebase.find(callee.owner, parameter.name);
    const verdict = held ? this.isKeptIn(held, type) : !code?.body || this.isChangedAs(callee, parameter.name, type);
    this.depth--;
    return verdict;
  }

  private once(subject: object, judge: () => boolean): boolean {
    if (!this.verdicts.has(subject)) this.verdicts.set(subject, false).set(subject, judge());
    return this.verdicts.get(subject) === true;
  }
}

/** A collection's own methods come before an extension of the same name. */
const MAY_BE_OWN = /^(?:(?:Try)?Add|AddRange|GetOrAdd|AddOrUpdate|Insert|Remove|Clear|UnionWith|Push|Enqueue)$/;

/** The type of what a member of the object gives, as far as that can be changed in its turn. */
function partOf(type: TypeValue, name: string): TypeValue | undefined {
  if (type.args.length === 0) return PARTS_OF_SETTINGS.test(name) ? type : undefined;
  return name === 'Value' ? type.args.at(-1) : name === 'Values' ? type : undefined;
}

function isInLambda(use: Use | undefined): boolean {
  for (; use; use = use.parent) if (use.node.kind === 'lambda' || use.node.kind === 'function') return true;
  return false;
}
