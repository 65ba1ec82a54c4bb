// What an editor shows of a compiled class, and where its fixes go.
import { readFileSync, statSync } from 'node:fs';
import { expect, it } from 'vitest';
import { complete } from '../../server/src/features/completion';
import { definition } from '../../server/src/features/definition';
import { ClosedDocuments } from '../../server/src/lsp/closedDocuments';
import { pathOfUri } from '../../server/src/node/diskFileSystem';
import { diagnoseSources } from '../../server/src/rules/diagnoseSources';
import { uriOf } from '../support/memoryFileSystem';
import { byHintPath, fixture, game, loading, open } from './support';

const HARBOUR = { ...byHintPath('Harbour'), 'lib/Harbour.xml': fixture('Harbour.xml') };

it('a hover has the comment from the XML file, and names the assembly', async () => {
  const { hoverOver } = await open({ ...HARBOUR, ...loading('Vessel') }, { kind: 'tug', Name: 'a' });
  expect(await hoverOver('Name')).toMatch(/As painted on the bow[^]*Harbour\.dll/);
});

it('go to definition leads to the member in a read-only outline', async () => {
  const { document, text, workspace } = await open({ ...HARBOUR, ...loading('Vessel') }, { kind: 'tug', Name: 'a' });
  const [{ uri, start, end }] = definition(document, text.indexOf('Name'));
  const path = pathOfUri((await new ClosedDocuments(workspace.files).at(uri)).uri);
  const outline = readFileSync(path, 'utf8');
  expect(outline.slice(start, end)).toBe('Name');
  expect(statSync(path).mode & 0o222).toBe(0);
  expect(outline).toMatchInlineSnapshot(`
    "// /project/lib/Harbour.dll
    // Read from its metadata: the data members and constructors, without their code.

    using System.Runtime.Serialization;
    using System.Text.Json.Serialization;

    [assembly: ContractNamespace("urn:harbour", ClrNamespace = "Harbour.Customs")]

    namespace Harbour;

    /// <summary>Anything that floats. See <see cref="Berth"/>.</summary>
    [JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
    [JsonDerivedType(typeof(Tug), "tug")]
    [JsonDerivedType(typeof(Tanker), "tanker")]
    public abstract class Vessel
    {
    #nullable enable
        /// <summary>As painted on the bow.</summary>
        public required string Name { get; init; }

        public string? Flag { get; set; }
        protected Vessel() { }
    }
    "
  `);
});

it('no fix and no diagnostic goes into an outline', async () => {
  const map = (root: string) => game(root, { serializer: 'system-text-json', sources: '*.cs', assemblies: [] });
  const cases = await Promise.all([
    open({ ...HARBOUR, ...loading('Quay'), ...map('Harbour.Quay') }, {}),
    open({ ...HARBOUR, ...loading('Vessel[]'), ...map('Vessel[]') }, [
      { kind: 'yacht', Name: 'a', Masts: 2 },
      { kind: 'tug', Name: 'a', Horn: 1 },
    ]),
    open(game('Item[]'), [
      { $type: 'Dungeon.Shield, Dungeon', Blocks: 1 },
      { $type: 'Dungeon.Sword, Dungeon', Rust: 1 },
    ]),
  ]);
  const fixes = cases.flatMap(({ diagnostics }) => diagnostics.flatMap((diagnostic) => diagnostic.fixes()));
  const edited = new Set(fixes.flatMap((fix) => fix.edits().map(({ uri }) => uri)));
  expect([...edited].sort()).toEqual([uriOf('data.json'), uriOf('known-types.json')]);
  expect(cases[0].problems).toEqual(['error unusable-type ']);
  expect(diagnoseSources(cases.map(({ document }) => document.binding))).toEqual([]);
});

it('completion offers compiled classes in hints and in the map', async () => {
  const files = game('Item');
  const { document, text, workspace } = await open(files, { $type: '' });
  expect(
    complete(document, text.indexOf('""') + 1)
      .map(({ label }) => label)
      .join(),
  ).toMatch(/Sword/);
  const offset = String(files['known-types.json']).indexOf('Item');
  const inMap = complete(await workspace.analyse(uriOf('known-types.json')), offset);
  expect(inMap.map(({ label }) => label)).toContain('Chest');
});
