// Classes that a controller reads with System.Text.Json, and that carry only Json.NET's attributes.
import { sourceDiagnostics } from '../../server/src/workspace/sources/sourceDiagnostics';
import { withEdits } from '../support/applyFixes';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';
import { filesOf, type FrameworkCase } from './case';
import { action, web } from './web';

export function controllerOf(name: string, members: string, json = '{}'): FrameworkCase {
  const code = `public class Pet { ${members} } ${action('Pet')}`;
  return web(name, code, 'services.AddControllers();', '', [[json, { builds: 'Pet' }]], 'Newtonsoft.Json');
}

/** Each is named by its fix, after which its sample loads whole. */
export const STRAYS: FrameworkCase[] = [
  controllerOf(
    '[JsonPropertyName]',
    '[JsonProperty("pet_name")] public string Name { get; set; }',
    '{ "pet_name": "kept" }',
  ),
  controllerOf('[JsonInclude]', '[JsonProperty] public string Name { get; private set; }', '{ "name": "kept" }'),
  controllerOf(
    '[JsonConstructor]',
    'public Pet() { } [JsonConstructor] public Pet(string name) => Name = name; public string Name { get; }',
    '{ "name": "kept" }',
  ),
];

export async function diagnoseClasses(each: FrameworkCase) {
  const { workspace } = openWorkspace(filesOf({ ...each, samples: [] }));
  return (await sourceDiagnostics(workspace, [], await workspace.unmapped.folders())).get(uriOf('Program.cs')) ?? [];
}

export async function mended(each: FrameworkCase): Promise<FrameworkCase> {
  const fix = (await diagnoseClasses(each))
    .flatMap(({ fixes }) => fixes())
    .find(({ title }) => title.includes(each.name));
  if (!fix) throw new Error(`No fix writes ${each.name}.`);
  return { ...each, code: withEdits(filesOf(each), fix.edits())['Program.cs'] };
}
