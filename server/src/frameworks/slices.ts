// Evaluates a framework's set-up call where it stands. Start-up methods are long and mostly call packages, so only the
// statements that bear on the call are run.
import { outcomeOf, valueOf } from '../csharp/evaluation/entries';
import type { Run } from '../csharp/evaluation/run';
import { define } from '../csharp/evaluation/state/frame';
import { NULL, type CodePlace, type Unknown, type Value } from '../csharp/evaluation/values/values';
import { nodesIn, type CodeNode } from '../csharp/syntax/code/nodes';
import type { Expr, Statement } from '../csharp/syntax/code/tree';
import { FRAMEWORK_LIMITS } from './limits';
import { givenAt, soleArgument, type Site, type Spot } from './sites';

const HOLDER = '<holder>';

/** A site as the cause of a doubt. */
export function unfollowed({ file, start, end }: CodePlace, reason: string): Unknown {
  return { kind: 'unknown', reason, place: { file, start, end } };
}

/** The values that the call, the constructor or the assignment at a site is given. */
export function argumentsAt(run: Run, site: Site): Value[] {
  const { spot } = site;
  return spot ? new Slice(run, spot, site.word).valuesOf(givenAt(spot)) : [unfollowed(site, 'the code does not parse')];
}

/** Runs the code that uses the property at a site as if it were that of `holder`. Gives what stopped it, if anything. */
export function runOn(run: Run, site: Site, holder: Value): Value | undefined {
  return site.spot ? new Slice(run, site.spot, site.word).runOn(holder) : unfollowed(site, 'the code does not parse');
}

class Slice {
  private readonly frame: Run['frame'];
  /** Those of the blocks around the spot, in the order of the text. */
  private readonly statements: readonly Statement[];
  private readonly needed = new Set<string>();
  private readonly done = new Set<CodeNode>();

  /** Another statement that has `word` hands the same objects to the framework, and changes none. */
  constructor(
    private readonly run: Run,
    private readonly spot: Spot,
    private readonly word: string,
    private readonly height = 0,
  ) {
    const { found, path } = spot;
    const isStatic = found.member.modifiers.includes('static');
    this.frame = run.frameFor(found, found.owner && !isStatic ? run.world.opaque(found.owner) : undefined);
    this.statements = path
      .flatMap((node) => (node.kind === 'block' ? node.body : []))
      .filter((statement) => !path.includes(statement))
      .sort((a, b) => a.start - b.start);
  }

  valuesOf(expressions: readonly Expr[]): Value[] {
    return expressions.map((expression) => this.evaluated(expression, () => this.run.evaluate(expression)));
  }

  runOn(holder: Value): Value | undefined {
    const { path } = this.spot;
    const [node] = path;
    const target = { kind: 'name', name: HOLDER, typeArgs: [], start: node.start, end: node.end } as const;
    const access = { ...target, kind: 'member', target, name: this.word } as const;
    // In an object initializer the assignment stands for itself.
    const own =
      path[node.kind === 'name' ? 1 : path.findIndex(({ kind }) => /^(?:expression|variables|return)$/.test(kind))];
    if (!own) return undefined;
    const first = replaced(own.kind === 'assign' ? { ...own, kind: 'expression', value: own } : own, node, access);
    this.run.inFrame(this.frame, () => this.run.declare(HOLDER, holder));
    const aliases = new Set<string>();
    for (const statement of [first as Statement, ...this.statements.filter(({ start }) => start > own.start)]) {
      if (statement !== first && !namesIn(statement).some((name) => aliases.has(name))) continue;
      for (const name of declaredBy(statement)) [aliases, this.needed].forEach((names) => names.add(name));
      const stopped = this.execute(statement);
      if (stopped) return stopped;
    }
    return undefined;
  }

  private evaluated(node: CodeNode, body: () => Value): Value {
    for (const name of namesIn(node)) this.need(name);
    return this.run.inFrame(this.frame, () => valueOf(outcomeOf(body)));
  }

  /** Gives what stopped it, if anything. */
  private execute(statement: Statement): Value | undefined {
    const { run, frame, done } = this;
    if (done.has(statement)) return undefined;
    done.add(statement);
    const outcome = this.evaluated(statement, () => {
      run.state.land((exit) => ((frame.exit = exit), run.language.execute(run, statement)));
      return NULL;
    });
    return outcome === NULL ? undefined : outcome;
  }

  /** Gives a local or a parameter its value, with all that the other statements do to it. */
  private need(name: string): void {
    const { run, frame, statements, spot } = this;
    if (this.needed.has(name)) return;
    this.needed.add(name);
    const declaration = statements.find((statement) => declaredBy(statement).includes(name));
    const declare = (value: Value): unknown => run.inFrame(frame, () => run.declare(name, value));
    const initial = declaration ? this.execute(declaration) : this.parameter(name);
    if (initial) declare(initial);
    else if (!declaration) return;
    for (const statement of statements) {
      const words = [...nodesIn(statement)].flatMap((node) => ('name' in node ? node.name : []));
      if (!namesIn(statement).includes(name) || words.includes(this.word)) continue;
      const value = run.inFrame(frame, () => run.lookUp(name)?.get(run));
      const isSet = assigns(statement, name);
      const matters = isSet ? statement.start < spot.path[0].start : value?.kind !== 'unknown' || value.options;
      const stopped = matters ? this.execute(statement) : undefined;
      if (stopped) define(frame, name, { get: () => stopped, set: () => undefined });
    }
  }

  /** Undefined for a name that is no parameter. */
  private parameter(name: string): Value | undefined {
    const { run, spot, height } = this;
    const routines = [spot.found.member.code, ...spot.path.map((node) => ('code' in node ? node.code : undefined))];
    const owner = routines.findLast((code) => code?.parameters.some((parameter) => parameter.name === name));
    if (!owner) return undefined;
    const mayClimb = owner === routines[0] && height < FRAMEWORK_LIMITS.callers;
    const given = mayClimb ? soleArgument(run.world, spot.found, name) : undefined;
    return given
      ? new Slice(run, given.spot, spot.found.member.name, height + 1).valuesOf([given.value])[0]
      : {
          kind: 'unknown',
          reason: `\`${name}\` is whatever the caller passes`,
          place: { ...spot.path[0], file: spot.found.file },
        };
  }
}

function namesIn(root: CodeNode): string[] {
  return [...nodesIn(root)].flatMap((node) => (node.kind === 'name' ? node.name : []));
}

function declaredBy(statement: Statement): string[] {
  if (statement.kind === 'function') return [statement.code.name];
  return statement.kind === 'variables' ? statement.variables.map(({ name }) => name) : [];
}

function assigns(statement: Statement, name: string): boolean {
  return [...nodesIn(statement)].some(
    (node) => node.kind === 'assign' && node.left.kind === 'name' && node.left.name === name,
  );
}

/** A copy of plain data, with one part exchanged. */
function replaced(data: unknown, old: object, next: object): unknown {
  if (data === old) return next;
  if (Array.isArray(data)) return data.map((item) => replaced(item, old, next));
  if (typeof data !== 'object' || data === null) return data;
  return Object.fromEntries(Object.entries(data).map(([key, part]) => [key, replaced(part, old, next)]));
}
