import { describe, expect, it } from 'vitest';
import { applyPolicy } from '../../server/src/csharp/contracts/namingPolicy';
import { newtonsoft } from '../../server/src/serializers/newtonsoft';
import { loadSourceAnalyzer } from '../support/sourceAnalyzer';
import { declarations, membersOf, problems } from './support';

describe('names', () => {
  it('follow the scoping rules', async () => {
    const types = await declarations({
      'Usings.cs': 'global using Shared; global using Pair = (int, string); global using Self = Self;',
      'Others.cs': `namespace Shared { class Tag {} class Item {} } namespace App { class Item {} } namespace App.Parts { class Bolt {} }
        namespace Far { class Holder { public class Held {} } class Item {} class Unused {} }`,
      'Main.cs': `using static Far.Holder; using F = Far; using Items = System.Collections.Generic.List<Far.Item>;
        namespace App.Main {
          using Parts;
          class Base { public class Inherited {} }
          class User : Base {
            public Item A; public Tag B; public Held C; public F.Item D; public Items E; public Bolt G; public Inherited H;
            public global::Shared.Item I; public Unused J; public Pair K; public int?[,] L; public Self M;
          }
        }`,
    });
    expect(membersOf(types['App.Main.User'])).toEqual([
      'A: App.Item',
      'B: Shared.Tag',
      'C: Far.Holder+Held',
      'D: Far.Item',
      'E: System.Collections.Generic.List<Far.Item>',
      'G: App.Parts.Bolt',
      'H: App.Main.Base+Inherited',
      'I: Shared.Item',
      'J: Unused',
      'K: System.ValueTuple<int, string>',
      'L: int?[][]',
      'M: Self',
    ]);
    expect(types['App.Main.User'].members?.[8].type).toMatchObject({ foreign: true });
  });

  it('give a nested type the parameters of those around it', async () => {
    const types = await declarations(
      'class Tree<T> where T : class, new() { public Node Root; public class Node { public T Value; } }',
    );
    expect(membersOf(types.Tree)).toEqual(['Root: Tree+Node<T>']);
    expect(types['Tree+Node']).toMatchObject({ typeParameters: ['T'], arities: [1, 0] });
  });

  it('survive bases and constants that are defined by themselves', async () => {
    const types = await declarations(
      'class A : B.C { const string X = Y, Y = X; [JsonProperty(X)] public int P; } class B : A { }',
    );
    expect(types.A.moreMembers?.reason).toContain('P');
  });

  it.each([
    ['URLValue', 'urlValue', 'url_value'],
    ['ID', 'id', 'id'],
    ['X', 'x', 'x'],
    ['Sha256Hash', 'sha256Hash', 'sha256_hash'],
    ['IOStream', 'ioStream', 'io_stream'],
    ['AB1', 'aB1', 'ab1'],
    ['ABC_D', 'abC_D', 'abc_d'],
    ['already', 'already', 'already'],
  ])('turn %s into %s and %s', (name, camel, snake) => {
    expect([applyPolicy(name, 'camelCase'), applyPolicy(name, 'snake_case')]).toEqual([camel, snake]);
  });
});

it('works out constants in every kind of literal', async () => {
  const { C } = await declarations(String.raw`using Newtonsoft.Json; using static K;
    static class K { public const string P = "p" + "\u0041\""; }
    class C {
      [JsonProperty(P)] public int A; [JsonProperty(@"a""}\")] public int B; [JsonProperty($"{K.P}-{nameof(C)}")] public int D;
      [JsonProperty(PropertyName = """r"/*w""")] public int E; [JsonProperty(nameof(K.P))] public int F, G;
      void M() { var s = $"{(true ? "}" : "\"")}"; var c = '{'; /* } */ } // }
      public int @class;
    }`);
  expect(C.members?.map((member) => member.name)).toEqual(['pA"', 'a"}\\', 'pA"-C', 'r"/*w', 'P', 'P', 'class']);
  expect(C.moreMembers).toBeUndefined();
});

it('finds the constant that each class gives a member', async () => {
  const types = await declarations(`enum K { X } class Base { public virtual string Kind { get; set; } }
    class A : Base { const string Name = "a"; public override string Kind { get; set; } = Name; }
    class B : Base { public override string Kind => "b"; }
    class C : Base { public override string Kind { get { return nameof(C); } set { } } }
    class D : Base { int n; public D() { n = 1; Kind = "d"; } }
    class E { public K Kind => K.X; }
    class F : Base { public F(string kind) { Kind = kind; } }`);
  const constants = [...'ABCDEF'].map(
    (name) => types[name].members?.find((member) => member.name === 'Kind')?.constant,
  );
  expect(constants).toEqual(['a', 'b', 'C', 'd', 'X', undefined]);
});

it('counts enum values', async () => {
  const { E } = await declarations(
    "[System.Flags] enum E : System.Byte { A, B = 1 << 2, C, D = B | C, F = 0x10, G = 'a', }",
  );
  expect(E.enum?.members.map(({ value }) => Number(value))).toEqual([0, 4, 5, 5, 16, 97]);
  expect(E.enum).toMatchObject({ flags: true, underlying: 'byte' });
});

it('reads current syntax without taking it for broken', async () => {
  const { C } = await declarations(`partial class C(int seed) : IComparable<C> {
      public int A { get => field; private protected set { field = value; } } = seed;
      public Func<int, int> B { get; set; } = x => { return x; };
      public int[] D { get; set; } = { 1, 2 };
      public int this[int i] => i;
      public event Action Changed { add { } remove { } }
      public static bool operator ==(C a, C b) { return true; }
      public static bool operator >=(C a, C b) => true;
      T Make<T>(int x = 1) where T : class, new() { return new T { }; }
      int IComparable<C>.CompareTo(C other) => other switch { { A: 1 } => 1, _ => 0 };
      public delegate void Handler<T>(T value) where T : class;
      public C() : this(new[] { 1 }.Length) { var record = 1; }
      ~C() { }
      public (int X, int Y) E => (1, 2);
      public string F { get; set; } = null!;
    }`);
  expect(C.moreMembers).toBeUndefined();
  expect(membersOf(C)).toEqual(['-A', 'B: Func<int, int>', 'D: int[]', 'E: System.ValueTuple<int, int>', 'F: string']);
});

it('takes descriptions from doc comments', async () => {
  const { R } = await declarations(`/// <summary>
    /// Holds a <see cref="T:Shape"/> &amp; <c>more</c>.
    /// </summary>
    /// <param name="Size">How big.</param>
    [Obsolete]
    record R(int Size) {
      /// <summary>The name.</summary>
      public string Name { get; init; }
    }`);
  expect([R.description, ...(R.members ?? []).map((member) => member.description)]).toEqual([
    'Holds a Shape & more.',
    'How big.',
    'The name.',
  ]);
});

describe('#if', () => {
  it('drops what cannot be compiled, and reads every whole branch that can', async () => {
    const types = await declarations(`#define ON
      #if false || !ON
      class Dead { it's not code }
      #endif
      #if NET
      class C : A {
      #else
      class C : B {
      #endif
      #if DEBUG
        [JsonRequired] public int Trace; public int Id;
      #else
        public int Fast; public string Id;
      #endif
      }
      enum E { A,
      #if X
        B,
      #endif
      }`);
    expect(Object.keys(types)).toEqual(['C', 'E']);
    expect(membersOf(types.C)).toEqual(['Trace: int', 'Id: unchecked', 'Fast: int']);
    expect(types.E.enum?.members).toHaveLength(2);
  });
});

describe('code that is being typed', () => {
  const around = (typed: string) => `using Newtonsoft.Json;
namespace N
{
    public class A
    {
        public int Before { get; set; }
        ${typed}
        [JsonProperty("after")]
        public int Later { get; set; }
    }

    [JsonObject(MemberSerialization.OptIn)]
    public class B
    {
        public int Out { get; set; }
    }
}`;

  it.each([
    'public int',
    'public int Half { get;',
    'void M() { if (x) {',
    'void M() { } }',
    'string s = "open',
    'void M(int a,',
    '/* open',
    'public List<',
    '[JsonProperty(',
    'string s = $"{open',
    'public class Inner {',
    '#if X',
  ])('keeps the rest around %s', async (typed) => {
    const types = await declarations(around(typed));
    expect(membersOf(types['N.A'])).toContain('Before: int');
    expect(membersOf(types['N.B'])).toEqual(['-Out']);
    expect(await problems(around(typed), 'newtonsoft', 'A', '{"Before":1,"after":2}')).toEqual([]);
  });

  it('gives no false problem at any point of deleting one character or cutting the file short', async () => {
    const whole = around('public void M() { Run("x", 1); }');
    const from = whole.indexOf('public void');
    for (let at = from; at < whole.indexOf('}', from) + 1; at++) {
      for (const code of [whole.slice(0, at), whole.slice(0, at) + whole.slice(at + 1)]) {
        expect(await problems(code, 'newtonsoft', 'A', '{"Before":1,"after":2}'), code).toEqual([]);
      }
    }
  });

  it('still checks the members that it understands', async () => {
    expect(await problems(around('public int'), 'newtonsoft', 'A', '{"Before":[],"Any":1}')).toEqual([
      'throws invalid-value []',
    ]);
  });

  it('bears deep nesting', async () => {
    const types = await declarations(
      `class A { public ${'List<'.repeat(3000)}int${'>'.repeat(3000)} X; } ${'class B { '.repeat(3000)}`,
    );
    expect(types.A.members).toHaveLength(1);
  });
});

it('names assemblies after the nearest project', async () => {
  const types = await declarations({
    'Directory.Build.props': '<Project><PropertyGroup><Company>Acme</Company></PropertyGroup></Project>',
    'a/My App.csproj':
      '<Project Sdk="x"><!-- <PropertyGroup><AssemblyName>No</AssemblyName></PropertyGroup> --></Project>',
    'a/deep/A.cs': 'class A {}',
    'b/B.csproj':
      '<Project><PropertyGroup><AssemblyName>$(Company).$(MSBuildProjectName)</AssemblyName></PropertyGroup></Project>',
    'b/B.cs': 'class B {}',
    'c/C.asmdef': '{ "name": "Game.Core" }',
    'c/C.cs': 'class C {}',
    'd/D.csproj': '<Project><PropertyGroup Condition="x"><AssemblyName>Maybe</AssemblyName></PropertyGroup></Project>',
    'd/D.cs': 'class D {}',
    'E.cs': 'class E {}',
  });
  expect(Object.fromEntries(Object.values(types).map(({ name, assembly }) => [name, assembly]))).toEqual({
    A: 'My App',
    B: 'Acme.B',
    C: 'Game.Core',
    D: undefined,
    E: undefined,
  });
});

it('binds a base again when another file changes what its name means', async () => {
  const analyzer = await loadSourceAnalyzer();
  const uris = ['file:///A.cs', 'file:///B.cs'];
  const baseAfter = (text: string) => {
    analyzer.setFile(uris[1], text);
    return analyzer.typesFor(uris, newtonsoft.conventions, newtonsoft.defaults).declarations[0].extends?.[0];
  };
  analyzer.setFile(uris[0], 'namespace N; class A : B {}');
  expect(baseAfter('class B {}')).toMatchObject({ name: 'B' });
  expect(baseAfter('namespace N; class B {}')).toMatchObject({ name: 'N.B' });
  expect(baseAfter('namespace M; class B {}')).toMatchObject({ foreign: true });
  expect(baseAfter('global using M; namespace M; class B {}')).toMatchObject({ name: 'M.B' });
});
