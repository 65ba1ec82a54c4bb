// Projects, and the assemblies that each of their classes is built into. `?` is one whose name cannot be told.
// test/dotnet/msbuild has MSBuild evaluate those that are `exact`.

export interface ProjectCase {
  name: string;
  /** A source file is given by its path alone, and declares a class of its own name. */
  files: Record<string, string>;
  assemblies: Record<string, string>;
  exact?: boolean;
}

export const sdk = (inside = '') =>
  `<Project Sdk="Microsoft.NET.Sdk">${properties('<TargetFramework>net10.0</TargetFramework>')}${inside}</Project>`;
export const items = (inside: string) => `<ItemGroup>${inside}</ItemGroup>`;
export const properties = (inside: string) => `<PropertyGroup>${inside}</PropertyGroup>`;
const plain = (inside: string) => `<Project>${inside}</Project>`;
const named = (name: string) => properties(`<AssemblyName>${name}</AssemblyName>`);
const UNITY = { 'ProjectSettings/ProjectVersion.txt': 'm_EditorVersion: 6000.0.1f1' };

export const PROJECT_CASES: ProjectCase[] = [
  {
    name: 'linked files, by name and by wildcard',
    exact: true,
    files: {
      'App/App.csproj': sdk(items('<Compile Include="..\\Lib\\A.cs;../Shared/**/*.cs" Exclude="../Shared/x/*.cs" />')),
      'Lib/Lib.csproj': sdk(),
    },
    assemblies: { 'Lib/A.cs': 'Lib App', 'Lib/B.cs': 'Lib', 'Shared/y/C.cs': 'App', 'Shared/x/D.cs': '?' },
  },
  {
    name: 'removed files, of which one is added again',
    exact: true,
    files: {
      'App.csproj': sdk(
        properties('<DefaultItemExcludes>$(DefaultItemExcludes);Draft/**</DefaultItemExcludes>') +
          items('<Compile Remove="Old\\**" /><Compile Include="Old\\B.cs" />'),
      ),
    },
    assemblies: { 'Old/A.cs': '?', 'Old/B.cs': 'App', 'Draft/C.cs': '?', 'D (1)/D.cs': 'App' },
  },
  {
    name: 'a project inside another',
    exact: true,
    files: {
      'App.csproj': sdk(items('<Compile Remove="Tests/**" />')),
      'Tests/Tests.csproj': sdk(),
      'Tool/Tool.csproj': sdk(),
    },
    assemblies: { 'Tests/A.cs': 'Tests', 'Tool/B.cs': 'Tool App' },
  },
  {
    name: 'two projects in one folder that list their files',
    exact: true,
    files: Object.fromEntries(
      ['A', 'B'].map((name) => [
        `${name}.csproj`,
        sdk(
          properties('<EnableDefaultCompileItems>false</EnableDefaultCompileItems>') +
            items(`<Compile Include="${name}.cs;C.cs" />`),
        ),
      ]),
    ),
    assemblies: { 'A.cs': 'A', 'B.cs': 'B', 'C.cs': 'A B' },
  },
  {
    name: 'a shared project and imported properties',
    exact: true,
    files: {
      'App/App.csproj': sdk(
        '<Import Project="..\\build\\Names.props" /><Import Project="../Shared/Shared.projitems" Label="Shared" />',
      ),
      'build/Names.props': plain(
        `<Import Project="Local.props" Condition="Exists('Local.props')" />${named('Acme.$(MSBuildProjectName)')}`,
      ),
      'Shared/Shared.projitems': plain(items('<Compile Include="$(MSBuildThisFileDirectory)A.cs" />')),
    },
    assemblies: { 'Shared/A.cs': 'Acme.App', 'App/B.cs': 'Acme.App' },
  },
  {
    name: 'Directory.Build files, chained and conditional',
    exact: true,
    files: {
      'Directory.Build.props': plain(properties(`<Brand Condition="'$(Brand)' == ''">Acme</Brand>`)),
      'src/Directory.Build.props': plain(
        `<Import Project="$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)../'))" />` +
          named(`$(Brand).$(MSBuildProjectName.Replace(' ', '_'))`),
      ),
      'src/Directory.Build.targets': plain(
        `<PropertyGroup Condition="$(MSBuildProjectName.EndsWith('Tests')) and !('$(Brand)' != 'acme')"><AssemblyName>Checks</AssemblyName></PropertyGroup>`,
      ),
      'src/a/My App.csproj': sdk(),
      'src/b/Tests.csproj': sdk(),
    },
    assemblies: { 'src/a/A.cs': 'Acme.My_App', 'src/b/B.cs': 'Checks' },
  },
  {
    name: 'a Choose that the files settle',
    exact: true,
    files: {
      'App.csproj': sdk(
        properties('<Edition>Lite</Edition>') +
          `<Choose><When Condition="'$(Edition)' == 'Pro'">${named('Pro')}</When><When Condition="true">${named('Lite')}</When><Otherwise>${named('None')}</Otherwise></Choose>`,
      ),
    },
    assemblies: { 'A.cs': 'Lite' },
  },
  {
    name: 'what only the build can tell',
    files: {
      'a/A.csproj': sdk(`<Choose><When Condition="'$(Edition)' == 'Pro'">${named('Pro')}</When></Choose>`),
      'b/B.csproj': sdk('<Import Project="$(GameDir)/Mod.props" />'),
      'c/C.csproj': sdk(`<Import Project="Gone.props" />${named('Stated')}<Import Project="$(Tools)/Late.targets" />`),
      'd/D.csproj': '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>',
      'e/E.csproj': sdk(
        `<ItemGroup Condition="'$(OS)' == 'Unix'"><Compile Remove="E.cs" /></ItemGroup>${items('<Compile Include="$(SolutionDir)c\\F.cs" />')}`,
      ),
    },
    assemblies: {
      'a/A.cs': '?',
      'b/B.cs': '?',
      'c/C.cs': 'Stated',
      'd/D.cs': '?',
      'e/E.cs': 'E',
      'c/F.cs': 'Stated E',
    },
  },
  {
    name: 'an older project, written on Windows',
    files: {
      'Old.csproj': `<?xml version="1.0"?><Project ToolsVersion="15.0" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">${named('Legacy')}${items('<Compile Include="MODEL\\A.cs" />')}<Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets" /></Project>`,
    },
    assemblies: { 'Model/A.cs': 'Legacy', 'Model/B.cs': '?' },
  },
  {
    name: "Unity's own four, whatever its generated projects say",
    files: { ...UNITY, 'Assembly-CSharp.csproj': plain(items('<Compile Include="Assets\\Plugins\\C.cs" />')) },
    assemblies: {
      'Assets/A.cs': 'Assembly-CSharp',
      'Assets/Tools/Editor/B.cs': 'Assembly-CSharp-Editor',
      'Assets/Plugins/C.cs': 'Assembly-CSharp-firstpass',
      'Assets/Plugins/Editor/D.cs': 'Assembly-CSharp-Editor-firstpass',
      'Assets/Samples~/E.cs': '?',
    },
  },
  {
    name: "Unity's definitions, and references to them by name and GUID",
    files: {
      ...UNITY,
      'Assets/Core/Core.asmdef': '{ "versionDefines": [{ "name": "other" }], "name": "Game.Core" }',
      'Assets/Core/Core.asmdef.meta': 'fileFormatVersion: 2\nguid: 0a1b\n',
      'Assets/b/B.asmref': '{ "reference": "Game.Core" }',
      'Assets/c/C.asmref': '{ "reference": "GUID:0a1b" }',
      'Assets/d/D.asmref': '{ "reference": "GUID:ffff" }',
    },
    assemblies: {
      'Assets/Core/Editor/A.cs': 'Game.Core',
      'Assets/b/B.cs': 'Game.Core',
      'Assets/c/C.cs': 'Game.Core',
      'Assets/d/D.cs': '?',
    },
  },
];

export const classOf = (path: string) => path.replace(/^.*\/|\.cs$/g, '');

export function filesOf({ files, assemblies }: ProjectCase) {
  return {
    ...files,
    ...Object.fromEntries(Object.keys(assemblies).map((path) => [path, `class ${classOf(path)} {}`])),
  };
}
