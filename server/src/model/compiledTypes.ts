// The types of compiled assemblies. They are far too many to list, so a model asks for those that it meets.
import { isOutlineUri } from './assemblyDisk';
import type { TypeDeclaration } from './declaration';
import type { ProgramFacts } from './faults';

/** Where a compiled type is defined. */
export interface CompiledName {
  readonly assembly: string;
  /** ``Ns.Outer`1+Inner``. */
  readonly key: string;
}

export interface CompiledTypes {
  readonly program: ProgramFacts;
  /** The full names of the public types without type parameters, in the assemblies that a map lists. */
  readonly listedNames: readonly string[];
  at(name: CompiledName): TypeDeclaration | undefined;
  /** In any assembly, unless the one that is given has it or forwards it. */
  withFullName(fullName: string, arity: number, assembly?: string): TypeDeclaration | undefined;
  /** `listed`: in the assemblies that a map names. `all`: in packages and references too, which opens every one. */
  withSimpleName(simpleName: string, among: 'listed' | 'all'): readonly TypeDeclaration[];
  /** Those that name it as a base themselves. */
  heirsOf(declaration: TypeDeclaration): readonly TypeDeclaration[];
  /** Whether the assembly is read, and neither has nor forwards the type. */
  lacks(assembly: string, fullName: string, arity: number): boolean;
}

export function isCompiledType(declaration: TypeDeclaration | undefined): boolean {
  return isOutlineUri(declaration?.origins[0]?.uri ?? '');
}
