// Converters that grow in their arms, and programs that grow in their converters.
import { each, PROJECT } from './hierarchies';
import { entries, stated, type Family, type Input } from './making';

const ARM = /("node-\d+") => (.*),/g;
const SWITCH = /return (json.GetProperty\("kind"\).GetString\(\)) switch \{/;

function rewritten(input: Input, rewrite: (reading: string) => string): Input {
  return { ...input, files: { ...input.files, 'Reading.cs': rewrite(input.files['Reading.cs']) } };
}

/** In `test`, `$1` stands for the tag. */
export const withIfs = (input: Input, test = 'kind == $1') =>
  rewritten(input, (reading) =>
    reading
      .replace(SWITCH, 'var kind = $1; {')
      .replace(ARM, `if (${test}) return $2;`)
      .replace(/_ => (throw .*),/, '$1;'),
  );

export const withTable = (input: Input) =>
  rewritten(input, (reading) => {
    const rows = [...reading.matchAll(ARM)].map(([, tag, arm]) => `[${tag}] = typeof(${/Node\d+/.exec(arm)?.[0]}),`);
    return reading
      .replace(new RegExp(`${SWITCH.source}[^]*?\\};`), 'return (Node)json.Deserialize(Types[$1], options);')
      .replace(
        'JsonConverter<Node> {',
        `$&\nstatic readonly Dictionary<string, Type> Types = new() {\n${rows.join('\n')}\n};`,
      );
  });

export const withUnseenClasses = (input: Input) =>
  rewritten(input, (reading) => reading.replace(/json.Deserialize<Node(\d+)>\(options\)/g, 'Package.Make($1)'));

const switched = stated('system-text-json', 'code');

export const arms: Family = {
  'a switch statement': stated('newtonsoft', 'code'),
  'a switch expression': switched,
  'an if for each': (count) => withIfs(switched(count)),
  'an Equals for each': (count) => withIfs(switched(count), 'kind.Equals($1, StringComparison.OrdinalIgnoreCase)'),
  'a table': (count) => withTable(switched(count)),
};

const converted = (at: number, attribute: string) => `${attribute} public abstract class Base${at} { }
public class Leaf${at} : Base${at} { }
public class Converter${at} : JsonConverter<Base${at}> {
  public override Base${at} Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
    JsonSerializer.Deserialize<Leaf${at}>(ref reader, options);
}`;

/** All in one file, as a generator writes them. */
const generated = (isListed: boolean) => (count: number) => {
  const code = `using System;\nusing System.IO;\nusing System.Text.Json;\nusing System.Text.Json.Serialization;
${each(count, (at) => converted(at, isListed ? '' : `[JsonConverter(typeof(Converter${at}))]`)).join('\n')}
public class Root {
${each(count, (at) => `public Base${at} m${at} { get; set; }`).join('\n')}
}
public static class Store {
  static readonly JsonSerializerOptions Options = new() { Converters = {
${each(isListed ? count : 0, (at) => `new Converter${at}(),`).join('\n')}
  } };
  public static Root Load() => JsonSerializer.Deserialize<Root>(File.ReadAllText("data.json"), Options);
}`;
  const json = JSON.stringify(entries(count, (at) => [`m${at}`, {}]));
  return { files: { ...PROJECT, 'Client.cs': code, 'data.json': json }, objects: count + 1 };
};

export const converters: Family = { 'in the options': generated(true), 'by attributes': generated(false) };
