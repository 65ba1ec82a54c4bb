// Ways from a file to a serializer. The bad file fits nothing, so only its path can bind it.
import { TEXT_JSON, type SmallProgram } from './program';

const FILES: SmallProgram['files'] = {
  'good.json': ['{ "Cells": 6 }', { builds: 'Tray' }],
  'bad.json': ['[true]', { throws: '' }],
};

const program = (name: string, code: string, call = 'Read("@")'): SmallProgram => ({
  name,
  code: `${TEXT_JSON} public class Tray { public int Cells { get; set; } }
    static class Program { ${code}
      public static object Good() => ${call.replace('@', 'good.json')};
      public static object Bad() => ${call.replace('@', 'bad.json')};
    }`,
  files: FILES,
});

export const PATHS: SmallProgram[] = [
  program(
    'a stream that is copied',
    'static Tray Read(string path) { var copy = new MemoryStream(); File.OpenRead(path).CopyTo(copy); return JsonSerializer.Deserialize<Tray>(copy.ToArray()); }',
  ),
  program(
    'a buffer that is filled',
    'static Tray Read(string path) { var file = File.OpenRead(path); var bytes = new byte[file.Length]; file.ReadExactly(bytes); return JsonSerializer.Deserialize<Tray>(bytes); }',
  ),
  program(
    'one line at a time',
    'static Tray Read(string path) { var file = File.OpenText(path); Tray last = null; string line; while ((line = file.ReadLine()) != null) last = JsonSerializer.Deserialize<Tray>(line); return last; }',
  ),
  program(
    'a lambda that is called later',
    `static Lazy<T> Later<T>(string path) => new(() => JsonSerializer.Deserialize<T>(File.ReadAllText(path)));
     static object Force(object lazy) => lazy.GetType().GetProperty("Value").GetValue(lazy);`,
    'Force(Later<Tray>("@"))',
  ),
  program(
    'an object that is given its path, and called out of sight',
    `class Store<T>(string path) { public T Open() => JsonSerializer.Deserialize<T>(File.ReadAllText(path)); }
     static object Start(object store) => store.GetType().GetMethods()[0].Invoke(store, null);`,
    'Start(new Store<Tray>("@"))',
  ),
  program(
    'one of two classes behind an interface',
    `interface IFormat { T Parse<T>(string text); }
     class Json : IFormat { public T Parse<T>(string text) => JsonSerializer.Deserialize<T>(text); }
     class Csv : IFormat { public T Parse<T>(string text) => default; }
     static IFormat Format => (IFormat)Activator.CreateInstance(Type.GetType(Environment.GetEnvironmentVariable("FORMAT") ?? "Program+Json"));`,
    'Format.Parse<Tray>(File.ReadAllText("@"))',
  ),
  {
    name: 'the rows of a test',
    code: `${TEXT_JSON} public class Tray { public int Cells { get; set; } }
      class MemberDataAttribute(string name) : Attribute;
      static class Program {
        static IEnumerable<object[]> Rows => [["good"], ["bad"]];
        [MemberData(nameof(Rows))] public static object Reads(string name) => JsonSerializer.Deserialize<Tray>(File.ReadAllText(name + ".json"));
        static object Row(int index) => typeof(Program).GetMethods().First(each => each.GetCustomAttributes().Any()).Invoke(null, Rows.ElementAt(index));
        public static object Good() => Row(0);
        public static object Bad() => Row(1);
      }`,
    files: FILES,
  },
];
