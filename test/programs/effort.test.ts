// Code that cannot bear on a result is not followed, and leaving it out proves nothing wrong.
import { afterEach, expect, it, vi } from 'vitest';
import { MOST } from '../../server/src/csharp/evaluation/limits';
import { Run } from '../../server/src/csharp/evaluation/run';
import { findingsFor, JSON_NET } from './program';

afterEach(() => void vi.restoreAllMocks());

const many = (count: number, make: (index: number) => string) => Array.from({ length: count }, (_, at) => make(at));

/** With the members whose code has been entered, and the steps that were taken. */
async function followed(code: string, json: string, others: Record<string, string> = {}) {
  const [frames, charges] = [vi.spyOn(Run.prototype, 'inFrame'), vi.spyOn(Run.prototype, 'charge')];
  const [{ builds, problems }] = await findingsFor({ 'Code.cs': JSON_NET + code, ...others, 'a.json': json }, [
    'a.json',
  ]);
  const [entered, steps] = [frames.mock.calls.map(([frame]) => frame.memberName), charges.mock.calls.length];
  vi.restoreAllMocks();
  return { builds, severities: problems.map(({ severity }) => severity), entered, steps };
}

const withServices = (registrations: string) => `
  [JsonConverter(typeof(ToolConverter))] abstract class Tool { }
  class Saw : Tool { public int Teeth; }
  class Drill : Tool { }
  class Clock { }
  class ToolConverter : JsonConverter<Tool> {
    public override Tool ReadJson(JsonReader reader, Type type, Tool old, bool hasOld, JsonSerializer serializer) {
      var json = JObject.Load(reader);
      var tool = Host.Services.GetRequiredKeyedService<Tool>((string)json["kind"]);
      serializer.Populate(json.CreateReader(), tool);
      return tool;
    }
  }
  static class Program {
    static Tool Load() => JsonConvert.DeserializeObject<Tool>(File.ReadAllText("a.json"));
    static void AddClock(IServiceCollection services) => services.AddSingleton<Clock>();
    ${registrations}
  }`;

it.each([
  'static void AddTools(IServiceCollection all) => all.AddKeyedTransient<Tool, Saw>("saw");',
  'static void AddTools(IServiceCollection all) => all.AddKeyedTransient(typeof(Tool), "saw", typeof(Saw));',
  `static void Add<TBase, T>(IServiceCollection all, string key) => all.AddKeyedTransient<TBase, T>(key);
   static void AddTools(IServiceCollection all) => Add<Tool, Saw>(all, "saw");`,
])('runs only the code that may register the service: %s', async (registrations) => {
  const sound = await followed(withServices(registrations), '{ "kind": "saw", "Teeth": 1 }');
  expect(sound).toMatchObject({ builds: 'Saw', severities: [] });
  expect(sound.entered).toContain('AddTools');
  expect(sound.entered).not.toContain('AddClock');
});

it('proves nothing of a service that no code in sight registers', async () => {
  const { severities } = await followed(withServices(''), '{ "kind": "saw", "Teeth": 1 }');
  expect(severities).toEqual([]);
});

it('spends no more on a long object where a converter reads each member blindly, and still finds a slip', async () => {
  const code = `
    [JsonConverter(typeof(OwnSerializer))] class Sheet { ${many(30, (at) => `public int Cell${at};`).join(' ')} public int Width; }
    class OwnSerializer : JsonConverter {
      public override bool CanConvert(Type type) => true;
      public override object ReadJson(JsonReader reader, Type type, object old, JsonSerializer serializer) {
        var made = Vendor.Make(type);
        while (reader.Read() && reader.TokenType == JsonToken.PropertyName) {
          var member = Vendor.Find(type, (string)reader.Value);
          for (var tries = 0; tries < 100; tries++) member ??= Vendor.Guess(tries);
          reader.Read();
          member.Set(made, serializer.Deserialize(reader, member.Type));
        }
        return made;
      }
    }
    static class Program { static Sheet Load() => JsonConvert.DeserializeObject<Sheet>(File.ReadAllText("a.json")); }`;
  const sheet = (cells: number) => `{ ${many(cells, (at) => `"Cell${at}": 1,`).join(' ')} "Widht": 2 }`;
  const [short, long] = [await followed(code, sheet(5)), await followed(code, sheet(30))];
  expect(long).toMatchObject({ builds: 'Sheet', severities: ['warning'], steps: short.steps });
});

it('leaves minor state in doubt when many files use it, and takes no stale value from it', async () => {
  const code = `
    class Level { public int Depth; }
    static class Paths { public static readonly List<string> All = new() { "b.json" }; }
    static class Program { static Level Load() => JsonConvert.DeserializeObject<Level>(File.ReadAllText(Paths.All.Last())); }`;
  const users = many(MOST.minorFiles + 1, (at) => `class User${at} { static void Use() => Paths.All.Add("a.json"); }`);
  const others = { ...Object.fromEntries(users.map((text, at) => [`User${at}.cs`, text])), 'b.json': '{}' };
  const { builds, entered } = await followed(
    code.replace('int Depth', 'int Depth, Width'),
    '{ "Depth": 1, "Width": 2 }',
    others,
  );
  expect(builds).toBe('Level');
  expect(entered).not.toContain('Use');
});
