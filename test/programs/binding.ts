// Calls that the compiler binds by static types, where the values would bind them otherwise.
import { TEXT_JSON, type SmallProgram } from './program';

function bound(name: string, body: string, builds = 'Tree'): SmallProgram {
  return {
    name,
    code: `${TEXT_JSON}
      public class Tree { public int Rings { get; set; }
        public Type Hidden() => typeof(Tree);
        public virtual Type Open() => typeof(Tree); }
      public class Oak : Tree {
        public new Type Hidden() => typeof(Oak);
        public override Type Open() => typeof(Oak);
        public Type Own() => typeof(Oak); }
      class Label { public Type Kind;
        public Label(Tree tree) { Kind = typeof(Tree); }
        public Label(Oak oak) { Kind = typeof(Oak); } }
      static class Woods {
        public static Tree Sapling() => new Oak();
        public static Type Like<T>(this T model) => typeof(T);
        public static Type Both<T>(T one, T other) => typeof(T);
        public static Type Pick(this Tree tree) => typeof(Tree);
        public static Type Pick(this Oak oak) => typeof(Oak);
        public static Type Own(this Tree tree) => typeof(Tree);
      }
      static class Program {
        static Type Root() { ${body} }
        public static object Good() => JsonSerializer.Deserialize(File.ReadAllText("good.json"), Root());
      }`,
    files: { 'good.json': ['{ "Rings": 4 }', { builds }] },
  };
}

export const BINDING: SmallProgram[] = [
  bound('a type argument comes from the type of a local', 'Tree tree = new Oak(); return Woods.Like(tree);'),
  bound('a type argument comes from a `var`', 'var tree = Woods.Sapling(); return Woods.Like(tree);'),
  bound('a type argument comes from a receiver', 'return Woods.Sapling().Like();'),
  bound(
    'a type argument comes from a loop variable',
    'foreach (var tree in new List<Tree> { new Oak() }) return tree.Like(); return null;',
  ),
  bound('a type argument takes both arguments', 'return Woods.Both(new Oak(), new Tree());'),
  bound('a type argument is the subclass that is written', 'var oak = new Oak(); return oak.Like();', 'Oak'),
  bound('an overload goes by the static type', 'return Woods.Pick(Woods.Sapling());'),
  bound('a constructor goes by the static type', 'return new Label(Woods.Sapling()).Kind;'),
  bound('an extension goes by the static type', 'return Woods.Sapling().Pick();'),
  bound('an extension stands before a method of the subclass', 'return Woods.Sapling().Own();'),
  bound('a hidden method goes by the static type', 'return Woods.Sapling().Hidden();'),
  bound('an override goes by the object', 'return Woods.Sapling().Open();', 'Oak'),
];
