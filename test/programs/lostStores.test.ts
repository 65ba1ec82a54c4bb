import { expect, it } from 'vitest';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

it('does not take a field for null because its constructor was followed for another', async () => {
  const { workspace } = openWorkspace({
    'Program.cs': `using System.Text.Json;
      public class Kiln { public int Heat { get; set; } }
      public class Stoker { public string Name => "Ann"; }
      public class Yard {
        readonly string label;
        readonly Stoker stoker;
        public Yard(string name, Stoker given) { label = name; stoker = given; }
        public Kiln Load() {
          var path = "kiln.json";
          Console.WriteLine(label + stoker.Name);
          return JsonSerializer.Deserialize<Kiln>(File.ReadAllText(path));
        }
      }`,
    'kiln.json': '{}',
  });
  expect(await workspace.analyse(uriOf('kiln.json'))).toMatchObject({ kind: 'bound', grounds: 'path' });
});
