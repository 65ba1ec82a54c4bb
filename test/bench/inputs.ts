// The generated files: documents that use every subtype, the peer's schema for them, and a large program.
import { each, hierarchy, mapTypes, PROJECT, type Files, type Hierarchy } from '../growth/hierarchies';
import { content } from './content';

export const MEGABYTE = 2 ** 20;

/** Without a key, the members alone choose. */
export type Spelling = Partial<Omit<Hierarchy, 'files'>>;

export function schema(subtypes: number, { key, tagOf }: Spelling) {
  const nodes = { type: 'array', items: { $ref: '#/definitions/node' } };
  const oneOf = each(subtypes, (index) => ({
    type: 'object',
    additionalProperties: false,
    required: [key ?? `value${index}`],
    properties: {
      ...(key && { [key]: { const: tagOf?.(index) } }),
      name: { type: 'string' },
      active: { type: 'boolean' },
      [`value${index}`]: { type: 'integer' },
      children: nodes,
    },
  }));
  return JSON.stringify({ ...nodes, definitions: { node: { oneOf } } });
}

/** Valid objects that use every subtype in turn. Tagged ones are three deep; by shape the peer never finishes that. */
export function document(bytes: number, subtypes: number, { key, tagOf }: Spelling) {
  let objects = 0;
  const node = (depth: number): object => {
    const subtype = (objects++ * 7) % subtypes;
    return {
      ...(key && { [key]: tagOf?.(subtype) }),
      name: `item ${objects}`,
      active: objects % 2 === 0,
      [`value${subtype}`]: objects,
      ...(key && depth < 3 && { children: [node(depth + 1), node(depth + 1)] }),
    };
  };
  const items: string[] = [];
  for (let size = 0; size < bytes; size += items[items.length - 1].length + 2)
    items.push(JSON.stringify(node(1), null, 2));
  return { text: `[\n${items.join(',\n')}\n]\n`, objects };
}

/** The last number becomes a word, which every serializer and the peer must notice. */
export function spoilt(text: string) {
  const at = text.indexOf(':', text.lastIndexOf('"value'));
  return text.slice(0, at) + text.slice(at).replace(/\d+/, '"many"');
}

export function byShape(subtypes: number): Files {
  const documents = [{ files: ['data.json'], root: 'List<Node>' }];
  return { 'known-types.json': JSON.stringify({ documents, types: mapTypes(subtypes, { resolveBy: 'shape' }) }) };
}

/** No map: a game's content among many other classes, and a data file of 1 MB with a converter of its own. */
export function largeProgram(count: number) {
  const { files, ...spelling } = hierarchy('newtonsoft', 'code', 50);
  const classes = Object.fromEntries(each(count, (at) => [`src/Area${at % 40}/Request${at}.cs`, classFile(at)]));
  const { text } = document(MEGABYTE, 50, spelling);
  return {
    files: {
      ...PROJECT,
      ...classes,
      ...content(),
      'Nodes.cs': files['Nodes.cs'].replace('namespace N;', `namespace N;\n${CLOCK}`),
      'Reading.cs': files['Reading.cs'],
      'data.json': text,
    },
    bytes: Object.values(classes).reduce((sum, each) => sum + each.length, 0),
  };
}

/** Nothing that is loaded depends on it, and it stands above the classes that hovers link to. */
const CLOCK = 'public class Clock {\n  public int Tick(int now) {\n    return now;\n  }\n}';

/** A class with doc comments, attributes and method bodies: about 3 KB. */
function classFile(index: number) {
  const properties = each(
    6,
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
    {${index > 0 ? properties.join('') : ''}
        public string Describe(int width)
        {
            var parts = new List<string> { nameof(Request${index}), width.ToString() };
            return string.Join(", ", parts).PadRight(width);
        }
    }
}
`;
}
