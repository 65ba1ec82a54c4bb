// What the rows ask of declarations: their attributes, their parameters, and the project that they are built in.
import type { Found } from '../csharp/evaluation/codebase';
import { shapeOf } from '../csharp/evaluation/values/collections';
import { kindOf, symbolBehind, withoutNullable } from '../csharp/evaluation/values/types';
import type { CodePlace, TypeValue } from '../csharp/evaluation/values/values';
import type { World } from '../csharp/evaluation/world';
import type { Site } from '../csharp/symbols/symbols';
import { codeOf } from '../csharp/syntax/code/fileCode';
import { asNamed } from '../csharp/syntax/code/nodes';
import type { Expr, Parameter } from '../csharp/syntax/code/tree';
import type { AttributeSyntax, SourceFile, TypeSyntax } from '../csharp/syntax/syntax';

interface Marked {
  readonly attributes: readonly AttributeSyntax[];
}

export function attributesNamed({ attributes }: Marked, names: RegExp): AttributeSyntax[] {
  return attributes.filter(({ name }) => names.test(name));
}

export function has(marked: Marked, names: RegExp): boolean {
  return attributesNamed(marked, names).length > 0;
}

/** The argument with a name, or else the one at a position among those without. */
export function argumentOf(attribute: AttributeSyntax | undefined, name: string, position = -1): Expr | undefined {
  const args = attribute?.args.map(asNamed) ?? [];
  return (args.find((arg) => arg.name === name) ?? args.filter((arg) => arg.name === undefined)[position])?.value;
}

export function textOf({ codebase }: World, expression: Expr | undefined, site: Site): string | undefined {
  const value = codebase.constants.valueOf(expression, site);
  return typeof value === 'string' ? value : undefined;
}

/** `Wrapped` of `WebMessageBodyStyle.Wrapped`. */
export function lastNameOf(expression: Expr | undefined): string | undefined {
  return expression?.kind === 'member' || expression?.kind === 'name' ? expression.name : undefined;
}

export function typeIn({ codebase }: World, found: Found, written: TypeSyntax | undefined): TypeValue | undefined {
  const { types } = codebase;
  return (
    written && types.resolve(written, codebase.siteOf(found), found.owner ? types.argumentsOf(found.owner) : new Map())
  );
}

export interface TypedParameter extends Omit<Parameter, 'type'> {
  readonly type: TypeValue;
}

export function parametersOf(world: World, found: Found, code = found.member.code): TypedParameter[] {
  return (code?.parameters ?? []).flatMap((parameter) => {
    const type = typeIn(world, found, parameter.type);
    return type ? { ...parameter, type } : [];
  });
}

/** Whether it is a class of the program's or of its assemblies, or a collection of those. Nothing else is worth a load. */
export function isModel(declared: TypeValue | undefined): declared is TypeValue {
  const type = declared && withoutNullable(declared);
  if (!type || type.open) return false;
  if (!type.symbol && shapeOf(type)) return isModel(type.args.at(-1));
  return (symbolBehind(type)?.parts[0].kind ?? 'enum') !== 'enum';
}

/** The program's types that extend or implement a library's type, directly or not. */
export function heirsOf({ codebase }: World, ...names: string[]): TypeValue[] {
  const { types, binder } = codebase;
  const isNamed = (base: TypeSyntax): boolean => base.kind === 'name' && names.includes(base.parts.at(-1)?.name ?? '');
  const direct = [...new Set(names.flatMap((name) => codebase.filesWith(name)))]
    .flatMap((file) => file.types.filter(({ bases }) => bases.some(isNamed)))
    .map((part) => binder.symbols.of(part));
  return [...new Set(direct.flatMap((symbol) => [symbol, ...types.descendantsOf(symbol)]))]
    .map((symbol) => types.of(symbol))
    .filter((type) => types.extending(type, ...names));
}

/** Those that a framework can call on an instance of a class: its own, and those of its bases that it does not override. */
export function publicMethodsOf({ codebase: { types } }: World, type: TypeValue): Found[] {
  const all = types
    .ancestryOf(type)
    .flatMap((owner) =>
      (kindOf(owner) === 'class' ? (owner.symbol?.parts ?? []) : [])
        .flatMap((part) => codeOf(part.file).all(part, (header) => /\bpublic\b/.test(header) && header.includes('(')))
        .map((placed) => ({ ...placed, owner })),
    );
  const isOverridden = ({ member, owner }: Found): boolean =>
    member.modifiers.some((each) => each === 'virtual' || each === 'abstract') &&
    all.some((other) => other.owner !== owner && other.member.name === member.name);
  return all.filter(
    (found) =>
      found.member.kind === 'method' &&
      found.member.name !== '.ctor' &&
      !found.member.modifiers.includes('static') &&
      !isOverridden(found),
  );
}

export function placeOf({ file, member }: Found): CodePlace {
  return { file, start: member.start, end: member.end };
}

/** That of the first package that the file's project, or one that it can see, references. Undefined when none tells. */
export function majorVersionOf({ codebase }: World, file: SourceFile, ...packages: string[]): number | undefined {
  const near = new Set([codebase.binder.symbols.projects.of(file.uri)]);
  for (const project of near) {
    const [version] = packages.flatMap((name) => /\d+/.exec(project.versionOf?.(name) ?? '') ?? []);
    if (version !== undefined) return Number(version);
    for (const other of project.references()) near.add(other);
  }
  return undefined;
}

/** ASP.NET Core read with Json.NET before version 3, which was also the last to run on .NET Framework. */
export function isBeforeCore3({ codebase }: World, file: SourceFile): boolean {
  const { frameworks = [] } = codebase.binder.symbols.projects.of(file.uri);
  return frameworks.length > 0 && frameworks.every((each) => /^(?:netcoreapp[12]\.|net4\d|v4\.)/.test(each));
}
