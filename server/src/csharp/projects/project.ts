// One assembly of the program, however its files are gathered.
import type { UsingSyntax } from '../syntax/syntax';

export interface Project {
  /** Undefined when no project file settles it. */
  readonly assembly: string | undefined;
  readonly usings: readonly UsingSyntax[];
  /** The further namespaces that its SDK imports, in which only compiled types lie. */
  readonly sdkNamespaces?: readonly string[];
  /** The project compiles only the files that it lists, so a new file would be left out. */
  readonly listsFiles: boolean;
  /** Reference types need a `?` to hold null. */
  readonly isNullable: boolean;
  /** The target frameworks, such as `net8.0` or `v4.8`. One that only the build can tell is an empty string. */
  readonly frameworks?: readonly string[];
  /** The version of a package or assembly that it references itself, as written. Undefined when that cannot be told. */
  versionOf?(name: string): string | undefined;
  /** The path of the Unity project that it belongs to. */
  readonly unityFolder?: string;
  /** The projects that it references itself. */
  references(): readonly Project[];
  /** The packages and compiled assemblies that it references; undefined when there may be any. */
  readonly packages: readonly string[] | undefined;
}

export const NO_PROJECT: Project = {
  assembly: undefined,
  usings: [],
  listsFiles: false,
  isNullable: false,
  references: () => [],
  packages: undefined,
};
