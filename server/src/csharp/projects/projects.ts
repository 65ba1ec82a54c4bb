// What .csproj, .asmdef and Directory.Build.props files say about the source files below them.
import { addToGroup, cached } from '../../model/groups';
import { decodeXml } from '../syntax/docComment';
import { nameSyntax, type UsingSyntax } from '../syntax/syntax';

export interface Project {
  /** Undefined when no project file settles it. */
  readonly assembly: string | undefined;
  readonly usings: readonly UsingSyntax[];
  /** The project compiles only the files that it lists, so a new file would be left out. */
  readonly listsFiles: boolean;
  /** Reference types need a `?` to hold null. */
  readonly isNullable: boolean;
}

const NO_PROJECT: Project = { assembly: undefined, usings: [], listsFiles: false, isNullable: false };
const IMPLICIT_USINGS = ['System', 'System.Collections.Generic'].map((name) => ({
  target: nameSyntax(name),
  isStatic: false,
  isGlobal: true,
}));
const SHARED = /\/Directory\.Build\.props$/i;

export function isProjectFile(uri: string): boolean {
  return /\.(?:csproj|asmdef)$/i.test(uri) || SHARED.test(uri);
}

export class Projects {
  private readonly byFolder = new Map<string, string[]>();
  private readonly found = new Map<string, Project>();

  constructor(private readonly texts: ReadonlyMap<string, string>) {
    for (const uri of texts.keys()) addToGroup(this.byFolder, parentOf(uri), uri);
  }

  /** The nearest project above a file. */
  of(uri: string): Project {
    return this.found.get(uri) ?? cached(this.found, uri, () => this.inFolder(parentOf(uri)));
  }

  private inFolder(folder: string): Project {
    return cached(this.found, `${folder}/`, () => {
      const projects = (this.byFolder.get(folder) ?? [])
        .filter((each) => !SHARED.test(each))
        .map((each) => this.read(each));
      if (projects.length === 0) return folder === '' ? NO_PROJECT : this.inFolder(parentOf(folder));
      const agree = projects.every((project) => project.assembly === projects[0].assembly);
      return agree ? projects[0] : { ...projects[0], assembly: undefined };
    });
  }

  private read(uri: string): Project {
    const text = this.texts.get(uri) ?? '';
    if (/\.asmdef$/i.test(uri)) return { ...NO_PROJECT, assembly: /"name"\s*:\s*"([^"\\]+)"/.exec(text)?.[1] };
    const xml = [...this.sharedAbove(uri), text].join('\n').replace(/<!--[^]*?-->/g, '');
    const fileName = safelyDecoded(uri.slice(uri.lastIndexOf('/') + 1, uri.lastIndexOf('.')));
    return {
      assembly: assemblyIn(xml, fileName),
      usings: [...(/<ImplicitUsings>\s*(?:enable|true)/i.test(xml) ? IMPLICIT_USINGS : []), ...usingsIn(xml)],
      listsFiles: !/\bSdk\b/.test(text) && /<Compile\s+Include="[^"*]+"/.test(text),
      isNullable: /<Nullable>\s*enable/i.test(xml),
    };
  }

  /** MSBuild takes the nearest one, and those above it only when that imports them. */
  private sharedAbove(uri: string): string[] {
    const folder = parentOf(uri);
    if (folder === '') return [];
    const text = this.texts.get(this.byFolder.get(folder)?.find((each) => SHARED.test(each)) ?? '');
    if (text === undefined) return this.sharedAbove(folder);
    return /<Import\b[^>]*Directory\.Build\.props/i.test(text) ? [...this.sharedAbove(folder), text] : [text];
  }
}

function parentOf(uri: string): string {
  return uri.slice(0, Math.max(0, uri.lastIndexOf('/')));
}

function safelyDecoded(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

const UNSETTLED = '$(?)';
const LONGEST_VALUE = 1000;

function assemblyIn(xml: string, projectName: string): string | undefined {
  const properties = new Map([['msbuildprojectname', projectName]]);
  for (const [, groupAttributes, group] of xml.matchAll(/<PropertyGroup\b([^>]*)>([^]*?)<\/PropertyGroup>/g)) {
    for (const [, name, attributes, written] of group.matchAll(/<(\w+)\b([^>]*)>([^<]*)<\/\1>/g)) {
      const value = decodeXml(written.trim()).replace(
        /\$\((\w+)\)/g,
        (_, other: string) => properties.get(other.toLowerCase()) ?? UNSETTLED,
      );
      const mayDiffer =
        /\bCondition\b/.test(groupAttributes + attributes) && properties.get(name.toLowerCase()) !== value;
      properties.set(name.toLowerCase(), mayDiffer || value.length > LONGEST_VALUE ? UNSETTLED : value);
    }
  }
  const assembly = properties.get('assemblyname') || projectName;
  return assembly.includes('$(') ? undefined : assembly;
}

function usingsIn(xml: string): UsingSyntax[] {
  return [...xml.matchAll(/<Using\s[^>]*>/g)].flatMap(([element]) => {
    const valueOf = (name: string): string | undefined => new RegExp(`\\b${name}="([^"]*)"`).exec(element)?.[1];
    const common = { alias: valueOf('Alias'), isStatic: valueOf('Static')?.toLowerCase() === 'true', isGlobal: true };
    return (valueOf('Include')?.split(';') ?? []).map((name) => ({ ...common, target: nameSyntax(name.trim()) }));
  });
}
