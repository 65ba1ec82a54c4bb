// Valid C# that a pre-pass could trip over. test/dotnet/roslyn compares our reading of it with Roslyn's.
extern alias Old;
global using Pair = (int Left, int Right);
global  using static System.Math;
using Grid = int[,];
using System . Text;
using @Événement = global::System.Action<int>;

[assembly: System.CLSCompliant(false)]

namespace Rare.@class
{
    public class Tools(string[] names, Func<int, int> step = null);
    public class Braces() : Tools(new[] { "a", "}" }, x => { var y = x; return y; }) { public int After { get; set; } }
    public record Positional([property: Named("a")] int A = 1, params int[] Rest) : Root(new Options { Deep = { 1 } });
    public readonly record struct Point<[Marker] T>(T X) where T : struct;
    public interface IVariant<in T, out U> where T : class where U : class, new() { static abstract int Count { get; } }
    file sealed class Hidden { }
    public enum Wide : ulong { None, [Named("x")] One = 1UL << 0, @default = 0x_FF, Last, };
    class Empty { };

    public partial class Halves
    {
        [Named("n")] public required partial int Number { get; set; }
        public required partial int Number { get => field; set => field = Max(0, value); }
        public partial Halves(int number);
        public partial Halves(int number) { }
        public partial event Action Changed;
        public string Lazy => field ??= "x";
        public string Trimmed { get; set => field = value.Trim(); } = "";
    }

    public class Bodies<T> where T : class
    {
        public bool Await { get; set; } = await;
        public int A = 1, B, C = Sum<int, int>(1, 2);
        public Func<int, int> Lambda = x => { if (x > 0) { return 1; } return 2; };
        public Func<int, int> Typed { get; } = static int (int x) => x;
        public int Switched { get => A switch { 1 => 2, _ => 3 }; set { A = value; } }
        public int[] Spread => [.. A > 0 ? Other : [], .. Other ?? []];
        public int[][,] Grids = { new[,] { { 1 } } };
        public object Handler = [Marker] async Task<int> (int x) => x;
        public string Contextual(object when)
        {
            Next?.Next?.A = Next?.A ?? 0;
            if (when is (int, int)[] { Length: 1 } || when is not string where) return (string)when;
            switch (Key) { case Keys.Control | Keys.F: return where; }
            return null;
        }
        public int Chosen => A is > 0 and < 9 ? 1 : 2;
        public int Guarded { [Pure] get; [Marker(new[] { 1 })] private protected set; }
        public int Busy { get { int Inner<U>() where U : class => 1; return Inner<T>(); } }
        public (int, string Name)[]? Tuples { get; init; } = [(1, "a")];
        public Dictionary<string, List<int?>> Table { get; } = new() { ["a"] = [1, ..Other] };
        public Old::Some.Type Aliased;
        public int this[int index, string key = "]"] { get => 0; set { } }
        public event Action Raised { add { } remove { } }
        public event Action Plain = () => { };
        public delegate void Handler<U>(U value) where U : struct;
        public static Bodies<T> operator +(Bodies<T> a, Bodies<T> b) => a;
        public static bool operator ==(Bodies<T> a, Bodies<T> b) { return true; }
        public static bool operator >=(Bodies<T> a, Bodies<T> b) => true;
        public void operator +=(int step) { }
        public void operator >>>=(int step) { }
        public static explicit operator checked int(Bodies<T> a) => 0;
        public void Allows<U>(scoped ref readonly U value) where U : allows ref struct { }
        public void Constrained<U>() where U : class where T : new() { }
        public Bodies() : this(new[] { 1 }, x => x) { }
        public Bodies(int[] items, Func<int, int> step) : base(y => y) => A = 1;
        ~Bodies() { }
        int IThing.Explicit { get; set; }
        public int @class, record, file, required, @public;
        public int Größe { get; set; }
        public int \u0041scii;
        public int After { get; set; }
    }

    public class Texts
    {
        public const string Raw = """
            a "" } // class Fake {
              #if NOT
            """;
        public const string Verbatim = @"a "" \ { class Fake {
#endif";
        public const char Quote = '"', Brace = '}', Tick = '\'', Slash = '\\';
        public string Holes = $"{(A ? "}" : $"{B}")} {{ {C:0'0} {D,-3:#,##0} {'"'} {E /* " */}";
        public string RawHoles = $$"""{ "a": {{(A ? """}""" : "b")}} }""";
        public string Format = $@"{A:dd\/MM} {A:""x""} \";
        public ReadOnlySpan<byte> Bytes => "a"u8;
        public byte[] Copied = "a"u8.ToArray();
        #region it's "open
        /* class Fake { */ public int After; // }
        #endregion
    }

    public unsafe struct Native
    {
        public fixed byte Buffer[16];
        public byte** Rows;
        public delegate* unmanaged[Cdecl]<int, void> Callback;
        public ref readonly int First => ref After;
        int Peek(Native* other, int[] a) { fixed (int* p = a) fixed (int* q = a) { } return *(int*)&other->After * (After * 2); }
        public int After;
    }

    public static class Extensions
    {
        public const string Before = "a";
        extension(string text) { public int Size => text.Length; }
        extension<T>(List<T> items) where T : class { public static T First => null; }
        public const string After = "b";
    }
}
