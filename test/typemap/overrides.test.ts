import { expect, it } from 'vitest';
import { resolveText } from '../support/fixture';

const code = `using Newtonsoft.Json;
namespace Art;
public class Box<TItem> { public TItem Item; public int Size; }
[JsonConverter(typeof(ShapeConverter))] public abstract class Shape { }
public class Circle : Shape { public int Radius; }
public class Scene { public Shape Shape; public Vendor.Vector3 At; public Box<int> Box; }`;

async function problemsWith(types: object, json: string) {
  const map = { serializer: 'newtonsoft', sources: ['*.cs'], types };
  const { resolution } = await resolveText(map, 'Scene', json, { 'Art.cs': code });
  return resolution.problems.map(({ code, tree, node }) => `${code} ${tree.source(node)}`);
}

it('leaves a converter and a foreign type unchecked until the map describes them', async () => {
  const json = '{"Shape":{"kind":"Circle","Radius":{}},"At":{}}';
  expect(await problemsWith({}, json)).toEqual([]);
  const types = { Shape: { resolveBy: 'property', discriminator: 'kind' }, Vector3: 'string' };
  expect(await problemsWith(types, json)).toEqual(['invalid-value {}', 'invalid-value {}']);
});

it('merges members, whatever the map calls the type parameter', async () => {
  const types = { 'Art.Box<T>': { members: { Spare: 'T', Size: { required: true } } } };
  expect(await problemsWith(types, '{"Box":{"Item":1,"Spare":[],"Size":{}}}')).toEqual([
    'invalid-value []',
    'invalid-value {}',
  ]);
  expect(await problemsWith(types, '{"Box":{}}')).toEqual(['missing-member {}']);
});
