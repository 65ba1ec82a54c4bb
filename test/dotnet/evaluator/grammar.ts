// The C# that methods are generated from. `#int` stands for any expression of that sort, and `@` for a fresh name's number.

/** What the methods may call. */
export const PRELUDE = `using System; using System.Collections.Generic; using System.Linq; using System.Text;
public enum Hue { Red, Green = 2, Blue, Dark = -1 }
[Flags] public enum Mode : byte { None = 0, Read = 1, Write = 2, All = 3, High = 128 }
public record Point(int X, string Name);
public struct Pair { public int Left; public int Right; public void Bump() { Left++; } }
public class Box { public int Count = 1; public string Label { get; set; } public virtual int Size() => Count; }
public class Crate : Box { public override int Size() => base.Size() * 2; }
public static class Help {
  public const int Limit = 3;
  public static void Swap<T>(ref T x, ref T y) { var kept = x; x = y; y = kept; }
  public static bool Halve(int x, out int half) { half = x / 2; return x % 2 == 0; }
  public static int Sum(params int[] all) { var sum = 0; foreach (var each in all) sum += each; return sum; }
  public static int Clamp(int x, int low = 0, int high = 9) => x < low ? low : x > high ? high : x;
  public static string Twice(this string x) => x + x;
  public static string Sort(int x) => "int"; public static string Sort(long x) => "long";
  public static string Sort(string x) => "string"; public static string Sort(object x) => "object";
  public static IEnumerable<int> Upto(int x) { for (var at = 0; at < x && at < 4; at++) yield return at; }
}`;

export const PARAMETERS = { a: 'int', t: 'string', f: 'bool' };

export const INPUTS = {
  a: [0, 1, 2, 3, -1, 7, 2147483647, -2147483648],
  t: ['', 'a', 'Red', ' a,b ', '12', 'blue', null],
  f: [true, false],
};

export const OPENING =
  'int i = a, j = 2; long l = 5; uint u = 3; byte y = 200; char c = \'b\'; bool b = f; string s = t, r = "ab"; ' +
  'Hue h = Hue.Green; Mode m = Mode.Read; int? n = null; object o = r; var list = new List<int> { 3, 1, 2 }; ' +
  'var map = new Dictionary<string, int> { ["a"] = 1, ["Red"] = 2 }; var set = new HashSet<int> { 1 }; ' +
  'var box = new Box(); var pair = new Pair();';

export const RESULTS = 'i j l u y c b s r h m n o list map.Count set.Count box.Count pair.Left'.split(' ');

const rows = (text: string) => text.trim().split(/\s*(?:\n| ¦ )\s*/);

export const LEAVES: Record<string, string[]> = {
  int: rows('i ¦ i ¦ j ¦ j ¦ a ¦ 0 ¦ 1 ¦ 2 ¦ 3 ¦ (-1) ¦ 33 ¦ int.MaxValue ¦ int.MinValue ¦ Help.Limit ¦ box.Count'),
  long: rows('l ¦ l ¦ 1L ¦ 4294967296 ¦ (-9223372036854775807)'),
  uint: rows('u ¦ u ¦ 1u ¦ 4294967295'),
  byte: rows('y'),
  char: rows(`c ¦ c ¦ 'a' ¦ 'Z' ¦ ',' ¦ '1' ¦ ' '`),
  bool: rows('b ¦ b ¦ f ¦ true ¦ false'),
  string: rows('s ¦ s ¦ r ¦ r ¦ t ¦ "" ¦ "a" ¦ "A" ¦ "Red" ¦ "a,b,,c" ¦ " 12 " ¦ "-3" ¦ "é" ¦ @"x\\y" ¦ nameof(box)'),
  hue: rows('h ¦ h ¦ Hue.Red ¦ Hue.Blue ¦ Hue.Dark'),
  mode: rows('m ¦ m ¦ Mode.Write ¦ Mode.High ¦ Mode.None'),
  maybe: rows('n ¦ n ¦ ((int?)i) ¦ ((int?)null)'),
  object: rows('o ¦ o ¦ ((object)i) ¦ ((object)s) ¦ ((object)box)'),
  items: rows('list ¦ list ¦ list ¦ set ¦ map.Values ¦ (new[] { j, 5, j }) ¦ (new int[2]) ¦ Enumerable.Range(1, 3)'),
  small: rows('0 ¦ 1 ¦ 1 ¦ 2 ¦ (i & 1) ¦ j'),
  statement: rows(`i = #int; ¦ j = #int; ¦ l = #long; ¦ u = #uint; ¦ y = #byte; ¦ c = #char; ¦ b = #bool; ¦ s = #string;
    r = #string; ¦ h = #hue; ¦ m = #mode; ¦ n = #maybe; ¦ o = #object; ¦ i = #int; ¦ b = #bool; ¦ r = #string;
    i #arithmetic= #int; ¦ l #arithmetic= #int; ¦ y #arithmetic= #byte; ¦ u #arithmetic= #uint; ¦ j <<= #int; ¦ l = #int;
    c++; ¦ y--; ¦ h++; ¦ n++; ¦ m |= #mode; ¦ m &= ~#mode; ¦ b ^= #bool; ¦ r += #any; ¦ s ??= #string; ¦ n ??= #int;
    list.Add(#int); ¦ list.Remove(#int); ¦ list.Insert(#small, #int); ¦ list.RemoveAt(#small); ¦ list[#small] = #int;
    list[#small]++; ¦ list.Clear(); ¦ list.Sort(); ¦ list.Reverse(); ¦ list = #items.ToList(); ¦ list = [#int, .. #items];
    list.AddRange(#items.ToArray()); ¦ list.RemoveAll(x@ => x@ > #small); ¦ list.ForEach(x@ => j += x@);
    map[#string] = #int; ¦ map.Add(#string, #int); ¦ b = map.TryAdd(#string, #int); ¦ b = map.Remove(#string);
    b = map.TryGetValue(#string, out j); ¦ map = new(map, StringComparer.OrdinalIgnoreCase); ¦ b = set.Add(#int);
    b = set.Remove(#int); ¦ set.UnionWith(#items); ¦ (i, j) = (#int, #int); ¦ (s, r) = (r, s); ¦ Help.Swap(ref i, ref j);
    b = Help.Halve(#int, out i); ¦ b = int.TryParse(#string, out j); ¦ b = Enum.TryParse(#string, #bool, out h);
    b = Enum.TryParse(#string, out m); ¦ box.Count += #int; ¦ box = new Crate { Count = #int, Label = #string };
    pair.Bump(); ¦ { var p@ = pair; p@.Left = #int; j = p@.Left; } ¦ { var k@ = box; k@.Count = #int; }
    { var (x@, z@) = new Point(#int, #string) with { X = #int }; i = x@; r = z@; }
    { var k@ = new[] { 1, 2, 3 }; var z@ = k@; z@[#small] = #int; i = k@[1]; } ¦ { var k@ = #any; o = k@; }
    { var k@ = (Size: #int, Name: #string); j = k@.Size; r = k@.Item2; }
    { var k@ = new StringBuilder(#string); k@.Append(#any).Append(#char); r = k@.ToString(); }
    { var q@ = list.Where(x@ => x@ > j); j = #int; list.Add(#int); i = q@.Count(); }
    { Func<int, long> g@ = x@ => x@ + j; j = #int; o = g@(#int); }
    { int G@(int x@) => x@ <= 0 ? j : G@(x@ - 1) + 1; i = G@(#small & 3); }`),
};

const EXCEPTIONS =
  'Exception ¦ ArgumentException ¦ ArithmeticException ¦ InvalidOperationException ¦ NullReferenceException ¦ FormatException ¦ SystemException';

/** These do not count as a level of nesting. */
export const WORDS: Record<string, string[]> = {
  arithmetic: rows('+ ¦ + ¦ - ¦ * ¦ / ¦ % ¦ & ¦ | ¦ ^'),
  shift: rows('<< ¦ >> ¦ >>>'),
  relation: rows('== ¦ != ¦ < ¦ <= ¦ > ¦ >='),
  comparison: rows('StringComparison.Ordinal ¦ StringComparison.OrdinalIgnoreCase'),
  exception: rows(EXCEPTIONS),
  any: rows('#int ¦ #long ¦ #uint ¦ #byte ¦ #char ¦ #bool ¦ #string ¦ #hue ¦ #mode ¦ #maybe'),
  number: rows('#int ¦ #int ¦ #long ¦ #uint ¦ #byte ¦ #char'),
  jump: rows('break; ¦ continue; ¦ return RESULT;'),
};

export const BRANCHES: Record<string, string[]> = {
  int: rows(`(#int #arithmetic #int) ¦ (#int #arithmetic #int) ¦ (#int + #int * #int - #int) ¦ (#int #shift #int) ¦ (-#int)
    (~#byte) ¦ (#char - #char) ¦ (#byte * #byte) ¦ ((int)#number) ¦ ((short)#number) ¦ ((sbyte)#number) ¦ ((int)#hue)
    ((int)#mode) ¦ (#hue - #hue) ¦ ((int)#object) ¦ ((int)#maybe) ¦ (#maybe ?? #int) ¦ #maybe.Value ¦ #maybe.GetValueOrDefault()
    (#bool ? #int : #int) ¦ (i++) ¦ (--j) ¦ (j = #int) ¦ checked(#int + #int) ¦ ((int)(#int / 2.0)) ¦ Math.Max(#int, #int)
    Math.Abs(#int) ¦ #string.Length ¦ #string.IndexOf(#char) ¦ #string.LastIndexOf(#string, #comparison) ¦ int.Parse(#string)
    Convert.ToInt32(#any) ¦ #string.Split(#char).Length ¦ list[#small] ¦ list[^1] ¦ list.Count ¦ list.IndexOf(#int) ¦ map[#string]
    map.GetValueOrDefault(#string) ¦ #items.Count() ¦ #items.Count(x@ => x@ > #int) ¦ #items.First() ¦ #items.Sum()
    #items.FirstOrDefault(x@ => x@ > #int) ¦ #items.LastOrDefault() ¦ #items.Single(x@ => x@ == #small) ¦ #items.SingleOrDefault()
    #items.ElementAt(#small) ¦ #items.ToDictionary(x@ => x@ % 3, x@ => x@)[#small] ¦ Help.Sum(#int, #int) ¦ box.Size()
    Help.Clamp(high: #int, x: #int) ¦ (#int switch { 0 => #int, > 0 and < 3 => #int, -1 or 7 => #int, _ => #int })
    (#object switch { int x@ when x@ > 1 => x@, string { Length: > 1 } z@ => z@.Length, null => -1, Box => 4, _ => #int })
    ((#bool, #hue) switch { (true, Hue.Red) => 1, (false, _) => #int, (_, > Hue.Green) => 3 })`),
  long: rows(`(#long #arithmetic #number) ¦ (#int #arithmetic #long) ¦ (#uint #arithmetic (long)#int) ¦ (#long #shift #int)
    ((long)#number) ¦ (-#uint) ¦ (#bool ? #int : #long) ¦ ((#bool ? #int : #long) * #int) ¦ (u - #int) ¦ (#maybe ?? #long)
    ((long)((ulong)#long / 3)) ¦ Math.Min(#long, #int) ¦ long.Parse(#string)`),
  uint: rows(
    '(#uint #arithmetic #uint) ¦ (#uint - 5) ¦ (#uint #shift #int) ¦ ((uint)#number) ¦ (~#uint) ¦ (#uint + #byte)',
  ),
  byte: rows('((byte)#number) ¦ ((byte)#mode) ¦ (y++) ¦ (y += 100)'),
  char: rows(`((char)(#char + #small)) ¦ #string[#small] ¦ #string[^1] ¦ char.ToUpperInvariant(#char) ¦ (#bool ? #char : #char)
    #string.FirstOrDefault()`),
  bool: rows(`(#number #relation #number) ¦ (#int #relation #int) ¦ (#maybe #relation #maybe) ¦ (#hue #relation #hue) ¦ (!#bool)
    (#bool && #bool) ¦ (#bool || #bool) ¦ (#bool & #bool) ¦ (#bool == #bool) ¦ (#string == #string) ¦ (#string != null)
    (#object == #object) ¦ Equals(#object, #any) ¦ #any.Equals(#any) ¦ ((#int, #string) == (#long, #string)) ¦ #maybe.HasValue
    (new Point(#small, "a") == new Point(#small, #string)) ¦ (#int is > 0 and not 2) ¦ (#char is >= 'a' and <= 'z' or ',')
    (#object is string) ¦ (#object is 1 or "ab" or 5L) ¦ (#object is > 1) ¦ (#object is long or Hue) ¦ (#maybe is int x@ && x@ > #int)
    (#string is null or "") ¦ (#string is ['a', ..]) ¦ (list is [_, 1, ..] or []) ¦ (list is [.., var x@] && x@ > #small)
    (box is Crate { Count: > 0, Label.Length: 1 }) ¦ #mode.HasFlag(#mode) ¦ ((#mode & #mode) != 0) ¦ Enum.IsDefined(#hue)
    #string.StartsWith(#string, #comparison) ¦ #string.EndsWith(#char) ¦ #string.Contains(#string) ¦ string.IsNullOrEmpty(#string)
    string.IsNullOrWhiteSpace(#string) ¦ string.Equals(#string, #string, #comparison) ¦ (string.Compare(#string, #string) == 0)
    char.IsLetter(#char) ¦ char.IsDigit(#char) ¦ #items.Contains(#int) ¦ #items.Any() ¦ #items.Any(x@ => x@ == #int)
    #items.All(x@ => x@ < #int) ¦ map.ContainsKey(#string) ¦ (new List<object> { #any, #any }.Contains(#any))`),
  string:
    rows(`(#string + #any) ¦ (#any + #string) ¦ (#int + #int + #string) ¦ $"{#any}-{#any}" ¦ $"{#int:D2}{{" ¦ #any.ToString()
    (#string ?? #string) ¦ (#bool ? #string : null) ¦ (#object as string) ¦ ((string)#object) ¦ (#string?.Trim()) ¦ #string.Twice()
    #string.ToUpperInvariant() ¦ #string.ToLower() ¦ #string.Trim() ¦ #string.TrimEnd(#char) ¦ #string.Substring(#small)
    #string.Substring(#small, #small) ¦ #string[#small..] ¦ #string[..^#small] ¦ #string.Remove(#small) ¦ #string.PadLeft(3)
    #string.Replace(#string, #string) ¦ #string.Replace(#char, #char) ¦ #string.Split(#char)[#small] ¦ #string.Split(#string).Last()
    #string.Split(',', StringSplitOptions.RemoveEmptyEntries).FirstOrDefault() ¦ string.Join(#string, #items) ¦ box.Label
    string.Concat(#any, #any) ¦ string.Format("{1}/{0}", #any, #any) ¦ Enum.GetName(#hue) ¦ Help.Sort(#any) ¦ Help.Sort(#object)
    string.Join("", map.Keys) ¦ (#string switch { "a" or "A" => #string, null => "none", { Length: 2 } x@ => x@, _ => #string })
    (#hue switch { Hue.Red => "r", Hue.Green when #bool => #string, Hue.Blue => throw new #exception(), _ => #string })`),
  hue: rows(
    '((Hue)#number) ¦ (#hue + #small) ¦ (#bool ? #hue : 0) ¦ Enum.Parse<Hue>(#string, #bool) ¦ Enum.GetValues<Hue>()[#small]',
  ),
  mode: rows('(#mode | #mode) ¦ (#mode & #mode) ¦ (#mode ^ #mode) ¦ (~#mode) ¦ ((Mode)#number)'),
  maybe: rows(
    `(#maybe #arithmetic #maybe) ¦ (#maybe + #int) ¦ (-#maybe) ¦ (#string?.Length) ¦ (#object as int?) ¦ (#bool ? #int : (int?)null)`,
  ),
  object:
    rows(`((object)#any) ¦ ((object)#any) ¦ ((object)(#number #arithmetic #number)) ¦ ((object)(#bool ? #number : #number))
    ((object)(#small switch { 0 => #number, _ => #number })) ¦ (#object ?? #any)`),
  items:
    rows(`#items.Where(x@ => x@ #relation #int) ¦ #items.Select(x@ => x@ #arithmetic #int) ¦ #items.Select((x@, k@) => x@ * k@)
    #items.Select(x@ => x@ + j++) ¦ #items.Skip(#small) ¦ #items.Take(#small) ¦ #items.Concat(#items) ¦ #items.Append(#int)
    #items.Distinct() ¦ #items.Union(#items) ¦ #items.OrderBy(x@ => x@ % 2) ¦ #items.OrderByDescending(x@ => x@) ¦ #items.ToArray()
    #items.ToHashSet() ¦ #items.SelectMany(x@ => new[] { x@, #int }) ¦ #items.ToArray()[#small..] ¦ Help.Upto(#int)
    list.FindAll(x@ => x@ > j) ¦ list.ConvertAll(x@ => x@ + j) ¦ (new object[] { #any, #any }.OfType<int>())
    (from x@ in #items let z@ = x@ * 2 where z@ > #small select z@ + x@)`),
  statement:
    rows(`if (#bool) { #statement } ¦ if (#bool) { #statement } else { #statement #statement } ¦ if (#bool) return RESULT;
    if (#bool) throw new #exception(); ¦ for (var k@ = 0; k@ < (#int & 3); k@++) { #statement if (#bool) #jump j += k@; }
    { var k@ = 0; while (k@++ < 3 && #bool) { if (#bool) #jump #statement } }
    { var k@ = 0; do { #statement if (#bool) #jump #statement } while (++k@ < 2); }
    { var k@ = 0; while (true) { if (++k@ > 3 || #bool) break; #statement } }
    foreach (var x@ in #items.ToList()) { i += x@; if (#bool) #jump #statement } ¦ foreach (var x@ in #string) { c = x@; #statement }
    foreach (var x@ in list) { j += x@; if (list.Count > 6) break; #statement } ¦ foreach (long x@ in #items) o = x@;
    foreach (var (x@, z@) in map.ToList()) { r += x@; j += z@; }
    switch (#int) { case 0: case 1: #statement break; default: #statement break; case > 2 when #bool: #statement break; }
    switch (#string) { case "a": #statement break; case null: return RESULT; case "Red": if (#bool) break; #statement break; }
    switch (#object) { case int x@: j = x@; break; case string x@z when #bool: r = x@z; break; case Hue.Green: #statement break; }
    for (var k@ = 0; k@ < 2; k@++) { switch (#hue) { case Hue.Red: continue; case Hue.Green: #statement break; } #statement }
    try { #statement #statement } catch { #statement } ¦ try { #statement #statement } catch (#exception) { #statement }
    try { #statement } catch (#exception) when (#bool) { #statement } catch (Exception e@) { b = e@ is #exception; }
    try { #statement #statement } finally { j++; r = #string; }
    try { try { #statement } catch (#exception) { j = 9; throw; } finally { i++; } } catch (#exception) { #statement }
    for (var k@ = 0; k@ < 2; k@++) { try { if (#bool) #jump #statement } finally { list.Add(k@); } }
    { void G@() { if (#bool) return; j = #int; list.Add(j); } G@(); #statement G@(); }`),
};
