// A folder with no map, whose Program.cs has JSON in its strings.
import { literalsIn } from '../../server/src/workspace/literals';
import { diagnoseLiterals } from '../../server/src/workspace/literals/diagnoseLiterals';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

export const MODEL = `using System.Collections.Generic;
using System.Text.Json.Serialization;
[JsonDerivedType(typeof(Dog), "dog"), JsonDerivedType(typeof(Cat), "cat")]
public abstract class Pet { public required string Name { get; set; } }
public class Dog : Pet { public int Age { get; set; } public Dictionary<string, int> Tricks { get; set; } }
public class Cat : Pet { public bool Purrs { get; set; } }
public class Box { public int Size { get; set; } public Box Inner { get; set; } }`;

export const program = (members: string) => `using System;
using System.Text;
using System.Text.Json;
class Program {
${members}
}`;

export const reading = (json: string, type = 'Pet') =>
  program(`object Load(string name, int age) => JsonSerializer.Deserialize<${type}>(${json});`);

export async function analyse(source: string, others: Record<string, string> = {}) {
  const { workspace } = openWorkspace({ 'Model.cs': MODEL, 'Program.cs': source, ...others });
  const literals = await literalsIn(workspace, uriOf('Program.cs'));
  const diagnostics = diagnoseLiterals(literals);
  const summary = diagnostics.map(
    ({ severity, code, start, end }) => `${severity} ${code} ${source.slice(start, end)}`,
  );
  return { workspace, literals, diagnostics, summary };
}
