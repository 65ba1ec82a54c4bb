// Works out what names mean, and the places that code assigns to.
import type { Expr, ExprOf } from '../../syntax/code/tree';
import type { TypeSyntax } from '../../syntax/syntax';
import { callOnBase, callOnName, membersInScope, typesInScope } from '../calls/calls';
import { libraryMemberType, operandsOf } from './creation';
import { cellOf, getStatic, read, typeOfMember, write } from './fields';
import { LIBRARY_ENUMS } from '../library/reflection/hierarchy';
import { staticKeys } from '../library/keys';
import { deconstruct } from './patterns';
import { asRun, type Run } from '../run';
import { compiledConstant } from '../values/compiledConstants';
import { builtInOf, kindOf } from '../values/types';
import { constant, NULL, UNASSIGNED, type Name, type Value, type Variable } from '../values/values';

/** Library classes whose static members are modelled, and which a property may be named after. */
const LIBRARY_CLASSES =
  /^(?:Type|Path|File|Directory|Assembly|Encoding|Enum|Convert|Attribute|JsonConvert|JsonSerializer(?:Options)?)$/;

const LIBRARY_METHODS =
  /^(?:Contains(?:Key)?|(?:Try)?Add|Remove|Equals|(?:Starts|Ends)With|Is(?:AssignableFrom|SubclassOf|InstanceOfType|Match|NullOr\w+)|ReadAll\w+|Open(?:Read|Text)|Get(?:FileName\w*|FullPath|Extension|Type|ManifestResourceStream)|Parse|CreateInstance|Deserialize\w*|Exists)$/;

/** What stands before a dot. `member` is the name after it. */
export function targetOf(run: Run, expression: Expr, member = ''): Value | Name {
  if (expression.kind !== 'name' && expression.kind !== 'member') return run.evaluate(expression);
  run.span = expression;
  if (expression.kind === 'name') return simpleName(run, expression, member) ?? nameOf(run, expression);
  const { name } = expression;
  if (expression.target.kind === 'base') return callOnBase(run, name, undefined, []);
  const target = targetOf(run, expression.target, name);
  run.span = expression;
  const group = member === '' ? methodGroup(run, target, expression) : undefined;
  if (group) return group;
  if (target.kind !== 'name') return withTypeArguments(run, run.language.get(run, target, name), expression.typeArgs);
  const holder = target.type ?? run.types.library(target.parts[target.parts.length - 1].name);
  if (LIBRARY_ENUMS.has(holder.name) && !holder.symbol) return constant(holder.name, name);
  const own = holder.symbol && getStatic(run, holder, name);
  return (
    (own && withTypeArguments(run, own, expression.typeArgs)) ??
    run.language.model(run, staticKeys(run, holder, name), holder, []) ??
    nameOf(run, expression, target.parts)
  );
}

/** A generic method that is passed as a lambda. */
function withTypeArguments(run: Run, method: Value, written: readonly TypeSyntax[]): Value {
  if (method.kind !== 'callable' || written.length === 0) return method;
  const types = written.map((each) => run.resolve(each));
  return {
    ...method,
    id: method.id + types.map(({ key }) => key).join(),
    call: (other, args) => method.call(other, args, types),
  };
}

function nameOf(run: Run, { name, typeArgs }: ExprOf<'name' | 'member'>, before: Name['parts'] = []): Name {
  const parts = before.concat({ name, args: typeArgs });
  const type = run.resolve({ kind: 'name', parts });
  const isSure = type.symbol !== undefined || builtInOf(type) !== undefined || type.name !== name;
  return { kind: 'name', parts, type: isSure ? type : undefined };
}

function simpleName(run: Run, { name, typeArgs }: ExprOf<'name'>, member: string): Value | undefined {
  const variable = run.lookUp(name);
  if (variable) return variable.get(run);
  const scoped = typeArgs.length === 0 || member === '' ? membersInScope(run, name) : undefined;
  const found = scoped?.members?.[0];
  if (scoped && !found) return run.risky(`\`${name}\` does not parse`);
  if (found) {
    // A member may have the name of its own type, and then the name after the dot says which is meant.
    const type = member === '' ? undefined : typeOfMember(run, found);
    const isStaticOfType =
      type?.name === name &&
      (type.symbol
        ? (kindOf(type) === 'enum' && getStatic(run, type, member) !== undefined) ||
          run.codebase.find(type, member)?.[0]?.member.modifiers.some((each) => each === 'static' || each === 'const')
        : LIBRARY_ENUMS.has(name) || (LIBRARY_CLASSES.test(name) && !scoped?.self));
    if (isStaticOfType || (found.member.kind === 'method' && member !== '')) return undefined;
    return withTypeArguments(
      run,
      read(run, found, scoped?.self?.kind === 'instance' ? scoped.self : undefined),
      typeArgs,
    );
  }
  const { self, memberName, owner } = run.frame;
  const backed = name === 'field' && owner ? run.codebase.find(owner, memberName)?.[0] : undefined;
  if (backed) return cellOf(run, backed, self?.kind === 'instance' ? self : undefined)?.value;
  for (const type of typesInScope(run)) {
    const imported = kindOf(type) === 'enum' ? getStatic(run, type, name) : undefined;
    if (imported) return imported;
  }
  if (self?.kind !== 'instance' || LIBRARY_ENUMS.has(name) || LIBRARY_CLASSES.test(name)) return undefined;
  // It may be inherited from a library's class.
  const isInherited = self.fields.has(name) || /^(?:Converters|Modifiers|Count|Keys|Values)$/.test(name);
  return isInherited ? run.language.get(run, self, name) : undefined;
}

export function valueOfName(run: Run, target: Value | Name): Value {
  if (target.kind !== 'name') return target;
  const written = target.parts.slice(-2).map(({ name }) => name);
  return compiledConstant(run, target.parts) ?? run.unknown(`\`${written.join('.')}\` is from a library`);
}

/** A library's method that is passed as a lambda. */
function methodGroup(run: Run, target: Value | Name, { name, typeArgs }: ExprOf<'member'>): Value | undefined {
  if (!LIBRARY_METHODS.test(name)) return undefined;
  const type = 'type' in target && typeof target.type === 'object' ? target.type : undefined;
  if (type?.symbol && run.codebase.find(type, name)?.length !== 0) return undefined;
  if (name === 'Exists' && target.kind !== 'name') return undefined;
  const types = typeArgs.map((arg) => run.resolve(arg));
  return {
    kind: 'callable',
    id: `${run.frame.site.file.uri}@${run.span.start}`,
    arity: 1,
    call: (other, args) =>
      target.kind === 'name'
        ? callOnName(asRun(other), target, name, args, types)
        : run.language.call(asRun(other), target, name, args, types),
  };
}

/** The parts of the expression are worked out once, however often the variable is then used. */
export function variableOf(run: Run, expression: Expr): Variable {
  const { language } = run;
  const nowhere: Variable = { get: () => run.unknown('a value from a package is changed'), set: () => undefined };
  if (expression.kind === 'declare')
    return run.declare(expression.name, UNASSIGNED, expression.type && run.resolve(expression.type));
  if (expression.kind === 'index') {
    const target = run.evaluate(expression.target);
    const keys = operandsOf(run, expression.args, () => undefined);
    return {
      type: target.kind === 'collection' ? target.type?.args.at(-1) : undefined,
      get: () => language.call(run, target, 'this', keys),
      set(_, value) {
        const [found] = (target.kind === 'instance' && run.codebase.find(target.type, 'this')) || [];
        if (found && run.purpose === 'reading' && !run.script) run.stop('an indexer is assigned to');
        language.call(run, target, 'this=', [...keys, { value }]);
      },
    };
  }
  if (expression.kind !== 'name' && expression.kind !== 'member')
    return run.purpose === 'reading' && !run.script ? run.stop('this assignment is not followed') : nowhere;
  const { name } = expression;
  const local = expression.kind === 'name' ? run.lookUp(name) : undefined;
  if (local) return local;
  if (expression.kind === 'name' && name === '_') return { ...nowhere, get: () => UNASSIGNED };
  const { self = NULL, owner, memberName } = run.frame;
  const target =
    expression.kind === 'member' && expression.target.kind !== 'base'
      ? targetOf(run, expression.target, name)
      : undefined;
  const backed = !target && name === 'field' && owner ? run.codebase.find(owner, memberName)?.[0] : undefined;
  const isOfBase = expression.kind === 'member' && expression.target.kind === 'base';
  const base = isOfBase && owner ? run.types.baseClassOf(owner) : undefined;
  const scoped = target
    ? undefined
    : base
      ? { members: run.codebase.find(base, name), self }
      : membersInScope(run, name);
  const [found] =
    (target?.kind === 'name' ? target.type && run.codebase.find(target.type, name) : scoped?.members) ?? [];
  const holder = (scoped?.self ?? (backed && self))?.kind === 'instance' && self.kind === 'instance' ? self : undefined;
  const cell = backed && !found ? cellOf(run, backed, holder) : undefined;
  if (cell) return { get: () => cell.value, set: (_, value) => run.state.write(cell, value) };
  if (found)
    return {
      type: typeOfMember(run, found),
      get: () => read(run, found, holder),
      set: (_, value) => write(run, found, holder, value),
    };
  if (target?.kind === 'name') {
    const key = `${target.parts[target.parts.length - 1].name}.${name}=`;
    return { ...nowhere, set: (_, value) => void language.model(run, [key], NULL, [{ value }]) };
  }
  const receiver = target ?? self;
  if (!target && self.kind === 'null') return nowhere;
  const [member] =
    (receiver.kind === 'instance' && receiver.type.symbol && run.codebase.find(receiver.type, name)) || [];
  return {
    type: member ? typeOfMember(run, member) : libraryMemberType(run, name),
    get: () => language.get(run, receiver, name),
    set: (_, value) => language.set(run, receiver, name, value),
  };
}

export function assign(run: Run, target: Expr, value: Value): void {
  if (target.kind !== 'tuple') return variableOf(run, target).set(run, value);
  const parts = deconstruct(run, value, target.args.length);
  for (const [index, arg] of target.args.entries()) assign(run, arg.value, parts[index]);
}
