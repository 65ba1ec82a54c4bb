// The generated files that both products are measured on, with a type map and the equivalent JSON Schema.

export type Choosing = 'tag' | 'shape';

export const MEGABYTE = 2 ** 20;

const range = (count: number) => Array.from({ length: count }, (_, index) => index);
const padded = (index: number) => String(index).padStart(3, '0');

export function typeMap(subtypes: number, choosing: Choosing) {
  const types = range(subtypes).map((index) => [
    `Node${padded(index)}`,
    { extends: 'Node', members: { [`value${padded(index)}`]: { type: 'int', required: true } } },
  ]);
  const base = {
    abstract: true,
    members: { name: 'string', active: 'bool', children: 'Node[]' },
    knownTypes: types.map(([name]) => name),
    ...(choosing === 'shape' && { resolveBy: 'shape' }),
  };
  return JSON.stringify({
    documents: [{ files: ['data.json'], root: 'Node[]' }],
    types: { Node: base, ...Object.fromEntries(types) },
  });
}

export function schema(subtypes: number, choosing: Choosing) {
  const nodes = { type: 'array', items: { $ref: '#/definitions/node' } };
  const oneOf = range(subtypes).map((index) => ({
    type: 'object',
    additionalProperties: false,
    required: [...(choosing === 'tag' ? ['$type'] : []), `value${padded(index)}`],
    properties: {
      ...(choosing === 'tag' && { $type: { const: `Node${padded(index)}` } }),
      name: { type: 'string' },
      active: { type: 'boolean' },
      [`value${padded(index)}`]: { type: 'integer' },
      children: nodes,
    },
  }));
  return { ...nodes, definitions: { node: { oneOf } } };
}

/** Valid objects that use every subtype in turn. Tagged ones are three deep; by shape the peer never finishes that. */
export function document(bytes: number, subtypes: number, choosing: Choosing) {
  let count = 0;
  const node = (depth: number): object => {
    const subtype = padded((count++ * 7) % subtypes);
    return {
      ...(choosing === 'tag' && { $type: `Node${subtype}` }),
      name: `item ${count}`,
      active: count % 2 === 0,
      [`value${subtype}`]: count,
      ...(choosing === 'tag' && depth < 3 && { children: [node(depth + 1), node(depth + 1)] }),
    };
  };
  const items: string[] = [];
  for (let size = 0; size < bytes; size += items[items.length - 1].length + 2)
    items.push(JSON.stringify(node(1), null, 2));
  return `[\n${items.join(',\n')}\n]\n`;
}

export function unknownHints(count: number) {
  return `[\n${range(count)
    .map((index) => `{ "$type": "Gone${index}", "name": "item", "size": ${index} }`)
    .join(',\n')}\n]\n`;
}

/** A class with doc comments, attributes and method bodies: about 3 KB. */
export function classFile(index: number, extraMember = '') {
  const properties = range(6).map(
    (member) => `
        private string _field${member};

        /// <summary>Value ${member} of request ${index}.</summary>
        [DataMember(Name = "field${member}", IsRequired = false)]
        public string Field${member}
        {
            get => _field${member};
            set
            {
                if (value != null && value.Length > 80) throw new ArgumentException("Too long", nameof(value));
                _field${member} = value;
            }
        }
`,
  );
  return `using System;
using System.Collections.Generic;
using System.Runtime.Serialization;

namespace Bench.Area${index % 40}
{
    /// <summary>Request ${index}.</summary>
    [DataContract]
    public class Request${index}${index > 0 ? ' : Bench.Area0.Request0' : ''}
    {${index > 0 ? properties.join('') : ''}${extraMember}
    }
}
`;
}
