// Calls of .NET's library whose overloads, comparers or side effects are easy to overlook, with what .NET makes of each.
import type { SourceAnalyzer } from '../../../server/src/model/sources';
import { Stopped, Thrown } from '../../../server/src/csharp/evaluation/notes';
import { evaluateMethod, programOf } from '../../evaluation/support';
import { faultOf, isKnown } from './judge';
import type { Outcome } from './runner';

/** The body of a method, and the text that it returns or `!` and the exception that it throws. */
type LibraryCall = readonly [body: string, result: string];

const PRELUDE = `using System; using System.Collections.Generic; using System.Collections.Immutable; using System.Collections.ObjectModel;
using System.Globalization; using System.Linq; using System.Reflection; using System.Text;
enum Shade { Light, Dark }
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)] class AliasAttribute(string name) : Attribute { public string Name => name; }
class NickAttribute(string name) : AliasAttribute(name) { }
class TitleAttribute(string name) : Attribute { public string Name => name; }
[AttributeUsage(AttributeTargets.Class, Inherited = false)] class OwnAttribute : Attribute { }
[Alias("tool"), Nick("t"), Title("Tool"), Own] class Tool { public int Weight { get; set; } [Title("edge")] public virtual int Edge => 0; public static void Oil() { } public class Grip { } class Blade { } }
[Alias("saw"), Nick("s"), Title("Saw")] class Saw : Tool { public Saw(int teeth = 1) { } public override int Edge => 1; void Bend() { } }
class Awl { Awl() { } public Awl(string tip) { } }
static class Shelf {
  public static readonly int[] Sizes = { 1, 2 };
  public static readonly Dictionary<string, Type> Tools = new() { ["saw"] = typeof(Awl) };
  static Shelf() { Array.Sort(Sizes, (a, b) => b - a); Tools.Remove("saw"); Tools.Add("saw", typeof(Saw)); }
}
interface ISharp { }
class Rack : List<Tool> { }
class ByLength : IEqualityComparer<string>, IComparer<string> {
  public bool Equals(string a, string b) => a.Length == b.Length;
  public int GetHashCode(string a) => a.Length;
  public int Compare(string a, string b) => b.Length - a.Length;
}`;

/** The evaluator must give the result. */
const EXACT: readonly LibraryCall[] = [
  ['return "abcdef".Substring(length: 2, startIndex: 1);', 'bc'],
  ['return "a-b".Replace(newValue: "+", oldValue: "-");', 'a+b'],
  ['return string.Equals(comparisonType: StringComparison.OrdinalIgnoreCase, a: "a", b: "A");', 'True'],
  ['return Type.GetType("awl", ignoreCase: true, throwOnError: false).Name;', 'Awl'],
  ['return Enum.Parse<Shade>(ignoreCase: true, value: "dark");', 'Dark'],
  ['Enum.TryParse(typeof(Shade), "DARK", true, out var shade); return shade;', 'Dark'],
  ['return int.Parse("12", CultureInfo.InvariantCulture);', '12'],
  ['return string.Format(CultureInfo.InvariantCulture, "{0}!", "a");', 'a!'],
  ['return string.Create(2, "xyz", (span, all) => { all.AsSpan(1).CopyTo(span); span[0] = \'a\'; });', 'az'],
  ['return new string("abc".Reverse().ToArray());', 'cba'],
  ['ArgumentException.ThrowIfNullOrEmpty(""); return 1;', '!ArgumentException'],
  ['var a = new[] { "c", "a", "b" }; Array.Sort(a); Array.Reverse(a); return string.Concat(a);', 'cba'],
  ['var a = new List<int> { 3, 1, 2 }; a.Sort(); return string.Concat(a);', '123'],
  ['return string.Concat(new[] { "bb", "c", "ab" }.OrderBy(s => s.Length).ThenByDescending(s => s));', 'cbbab'],
  ['return string.Concat(new SortedDictionary<int, string> { [9] = "z", [1] = "a" }.Values);', 'az'],
  ['return new SortedSet<string> { "m", "b" }.First();', 'b'],
  ['return new Dictionary<string, int>(4, StringComparer.OrdinalIgnoreCase) { ["a"] = 1 }.Keys.Contains("A");', 'True'],
  ['return new[] { "a" }.ToDictionary(s => s, StringComparer.OrdinalIgnoreCase).ContainsKey("A");', 'True'],
  ['return new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "a" }.Intersect(new[] { "A" }).Count();', '0'],
  ['var a = new List<int> { 1 }; var b = a.FindAll(n => n > 0); a.Add(2); return b.Count;', '1'],
  ['var a = new List<int>(); var b = new ReadOnlyCollection<int>(a); a.Add(2); return b.Count;', '1'],
  ['return new[] { "a" }.FirstOrDefault(s => s == "b", "none");', 'none'],
  ['return Activator.CreateInstance(typeof(Saw));', '!MissingMethodException'],
  ['return Activator.CreateInstance(typeof(Awl));', '!MissingMethodException'],
  ['return Activator.CreateInstance(typeof(Awl), nonPublic: true).GetType().Name;', 'Awl'],
  ['return Activator.CreateInstance(typeof(Awl), "fine").GetType().Name;', 'Awl'],
  ['return typeof(Tool).Assembly.CreateInstance("TOOL", true).GetType().Name;', 'Tool'],
  ['return typeof(Awl).GetConstructor(Type.EmptyTypes) == null;', 'True'],
  ['return typeof(Tool).GetNestedTypes().Single().Name;', 'Grip'],
  ['return typeof(Tool).GetNestedTypes(BindingFlags.NonPublic).Single().Name;', 'Blade'],
  [
    'return typeof(Saw).GetProperty("weight", BindingFlags.IgnoreCase | BindingFlags.Public | BindingFlags.Instance).DeclaringType.Name;',
    'Tool',
  ],
  ['return string.Join(" ", typeof(Saw).GetCustomAttributes<AliasAttribute>().Select(a => a.Name));', 'saw s tool'],
  ['return typeof(Saw).GetCustomAttributes<AliasAttribute>(inherit: false).Count();', '2'],
  ['return typeof(Saw).GetCustomAttributes<TitleAttribute>().Single().Name;', 'Saw'],
  ['return typeof(Saw).IsDefined(typeof(OwnAttribute));', 'False'],
  ['return typeof(Tool).GetCustomAttribute<AliasAttribute>();', '!AmbiguousMatchException'],
  ['return string.Join(" ", typeof(Shade).GetFields().Select(field => field.Name));', 'value__ Light Dark'],
  ['return typeof(Shade).GetFields(BindingFlags.Public | BindingFlags.Static).Length;', '2'],
  ['return Shelf.Tools["saw"].Name;', 'Saw'],
  ['return typeof(List<Saw>).GetCustomAttributes<AliasAttribute>().Any();', 'False'],
  ['return typeof(string).GetInterfaces().Any(each => each == typeof(ISharp));', 'False'],
];

/** The evaluator may say unknown, but nothing else. */
const SOUND: readonly LibraryCall[] = [
  ['var how = (StringComparison)int.Parse("5"); return "a".Equals("A", how);', 'True'],
  ['return "banana".IndexOf("a", 2);', '3'],
  ['return "a,b,c".Split(\',\', 2)[1];', 'b,c'],
  ['return Convert.ToInt32("10", 16);', '16'],
  ['return int.Parse("10", NumberStyles.HexNumber);', '16'],
  ['var b = new StringBuilder("abc"); b.Length = 1; return b.ToString();', 'a'],
  ['return new StringBuilder("abc").ToString(1, 1);', 'b'],
  ['return new HashSet<string>(new ByLength()) { "a" }.Contains("b");', 'True'],
  ['return new[] { "a", "b" }.Distinct(new ByLength()).Count();', '1'],
  ['return new SortedSet<string>(new ByLength()) { "a", "bb" }.First();', 'bb'],
  ['return new[] { "a", "bb" }.OrderBy(s => s, new ByLength()).First();', 'bb'],
  ['var a = new List<int> { 1, 2 }; a.Sort((x, y) => y - x); return a[0];', '2'],
  ['var a = new List<int> { 1, 2 }; a.Reverse(); return a[0];', '2'],
  ['var a = new List<int> { 1, 2 }; a.RemoveAll(n => n == 1); return a[0];', '2'],
  ['var a = new[] { 1, 2 }; Array.Copy(a, 1, a, 0, 1); return a[0];', '2'],
  ['var a = new[] { 2, 1 }; var b = new[] { "x", "y" }; Array.Sort(a, b); return b[0];', 'y'],
  ['var a = new[] { 1 }.ToImmutableList(); a.Clear(); a.Remove(1); return a.Count;', '1'],
  ['var a = new Dictionary<int, string> { [1] = "a" }; string s = "b"; a.Remove(1, out s); return s;', 'a'],
  ['return Array.IndexOf(new[] { 1, 1 }, 1, 1);', '1'],
  ['return new Stack<int>(new[] { 1, 2 }).First();', '2'],
  ['return typeof(Saw).GetMethod("Bend") == null;', 'True'],
  ['return typeof(Awl).GetConstructor(new[] { typeof(int) }) == null;', 'True'],
  ['return Convert.ChangeType(null, typeof(int));', '!InvalidCastException'],
  ['var a = new[] { 1, 2 }; a.AsSpan().Reverse(); return a[0];', '2'],
  ['return Shelf.Sizes[0];', '2'],
  ['return typeof(Saw).GetMethod("Oil", BindingFlags.Public | BindingFlags.Static) == null;', 'True'],
  ['var a = new[] { 1 }.ToImmutableList(); a.Add(2); return a.Count;', '1'],
  ['var b = ImmutableList.CreateBuilder<int>(); var a = b.ToImmutable(); b.Add(1); return a.Count;', '0'],
  ['return string.Create(2, "x", (span, one) => { span[0] = \'a\'; one.CopyTo(span[1..]); });', 'ax'],
  ['return typeof(Saw).GetProperty("Edge").GetCustomAttribute<TitleAttribute>().Name;', 'edge'],
  ['return typeof(Rack).GetInterfaces().Contains(typeof(System.Collections.IList));', 'True'],
  ['return typeof(int).GetInterfaces().Contains(typeof(IConvertible));', 'True'],
];

export const LIBRARY_CALLS = [...EXACT, ...SOUND];

export const LIBRARY_SOURCE = `${PRELUDE}\npublic static class Program {\n${LIBRARY_CALLS.map(
  ([body], index) => `static object B${index}() { ${body} } public static object M${index}() => "" + B${index}();`,
).join('\n')}\n}`;

export function outcomeOf([, result]: LibraryCall): Outcome {
  return result.startsWith('!') ? { throws: result.slice(1) } : { gives: `String ${result}` };
}

export function faultsInLibraryCalls(analyzer: SourceAnalyzer): string[] {
  const program = programOf(analyzer, LIBRARY_SOURCE);
  return LIBRARY_CALLS.flatMap((call, index) => {
    const answer = evaluateMethod(program, `M${index}`);
    const outcome = answer?.outcome;
    const isExact = outcome instanceof Thrown || (outcome && !(outcome instanceof Stopped) && isKnown(outcome));
    const fault = faultOf(answer, outcomeOf(call)) ?? (isExact || SOUND.includes(call) ? undefined : 'is unknown');
    return fault ? [`${call[0]} ${fault}`] : [];
  });
}
