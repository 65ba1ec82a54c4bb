// Compares Known Types with Mono's JavaScriptSerializer, as Microsoft's own runs only on .NET Framework.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { explain } from '../../../server/src/features/explain';
import { diagnose } from '../../../server/src/rules/diagnose';
import type { BoundDocument } from '../../../server/src/resolver/analysis';
import { openWorkspace } from '../../support/fixture';
import { uriOf } from '../../support/memoryFileSystem';
import { report } from '../snippets/load';

const MEMBERS =
  'Int Long Byte Double Decimal Bool String Nullable Guid Date Span Enum List Array Dictionary Engine'.split(' ');
const VALUES =
  String.raw`null|true|0|1|-1|300|1.5|1.0|1e2|3000000000|""|"12"|"1.5"|"true"|"words"|"Oil"|"oil"|"01:00:00"|"\/Date(0)\/"|"2024-01-02T03:04:05"|"0f8fad5b-d9cb-469f-a165-70867728950e"|[]|[1]|["x"]|{}|{"a":1}`.split(
    '|',
  );
const HINTS = [
  'Yard.Shunter, App',
  'Yard.Depot+Crane, App',
  'Yard.Tanker, App',
  'Yard.Wagon, App',
  'Yard.Signal, App',
  'Yard.Nothing, App',
  'yard.shunter, App',
  'Yard.Shunter',
  'Shunter',
  '',
];
const SYNTAX = [
  "{'Int':1}",
  '{Int:1}',
  '{"int":1}',
  '{"Int":1,}',
  '{"List":[1,]}',
  '{"Int":1 /* one */}',
  '{"Int":1} x',
  '{"Int":1,"Int":2}',
  '{"Double":NaN}',
  '{"Int":012}',
  '{"Int":1',
  '{"Int" 1}',
  '{"Other":1}',
];

const documents = [
  ...MEMBERS.flatMap((member) => VALUES.map((value) => `{"${member}":${value}}`)),
  ...['Engine', 'Wagon', 'Anything'].flatMap((member) =>
    [
      '{"Name":"a"}',
      '{"__type":null}',
      '{"__type":7}',
      '{"__TYPE":"Yard.Shunter, App"}',
      '{"__type":"Yard.Tanker, App","__type":"Yard.Shunter, App"}',
      ...HINTS.flatMap((hint) => [`{"__type":"${hint}"}`, `{"Other":1,"__type":"${hint}"}`]),
    ].map((value) => `{"${member}":${value}}`),
  ),
  ...SYNTAX,
];

/** Where Mono departs from Microsoft's source, which is the one that users run, and in how many documents. */
const DEPARTURES: readonly (readonly [RegExp, number, string])[] = [
  [/"__type":null/, 2, 'Mono refuses a null hint, which Microsoft takes for none.'],
  [/^{"Int":(?:1|012})$/, 2, 'Mono has a parser of its own.'],
  [/:null}/, 10, 'Mono takes null for a value type.'],
  [
    /:(?:true|[-\d.e]+)}$/,
    28,
    'Mono converts a number or a truth value directly, where Microsoft prints it and parses that.',
  ],
];

function askMono(): string[] {
  const program = path.join(__dirname, 'bin', 'App.exe');
  const sources = ['Models.cs', 'Reader.cs'].map((name) => path.join(__dirname, name));
  fs.mkdirSync(path.dirname(program), { recursive: true });
  try {
    execFileSync('mcs', ['-r:System.Web.Extensions', `-out:${program}`, ...sources]);
  } catch (cause) {
    throw new Error('This comparison needs mono-mcs and libmono-system-web-extensions4.0-cil.', { cause });
  }
  return execFileSync('mono', [program], { input: documents.join('\n'), encoding: 'utf8' }).split('\n');
}

async function main() {
  const verdicts = askMono();
  const { workspace } = openWorkspace({
    'App.csproj': '<Project Sdk="Microsoft.NET.Sdk" />',
    'Models.cs': fs.readFileSync(path.join(__dirname, 'Models.cs'), 'utf8'),
    'known-types.json':
      '{ "serializer": "javascriptserializer", "sources": "*.cs", "documents": { "files": "depot.json", "root": "Depot" } }',
  });
  const faults: string[] = [];
  const met: RegExp[] = [];
  for (const [index, text] of documents.entries()) {
    workspace.setDocument(uriOf('depot.json'), text, 'json');
    const document = (await workspace.analyse(uriOf('depot.json'))) as BoundDocument;
    const built = explain(document).flatMap(({ pointer, type }) =>
      pointer !== '' && type?.startsWith('Yard.') ? type : [],
    );
    const own = diagnose(document).some(({ severity }) => severity === 'error') ? 'throws' : built.join(' ');
    if (own === verdicts[index]) continue;
    const [pattern] = DEPARTURES.find(([each]) => each.test(text)) ?? [];
    if (pattern) met.push(pattern);
    else faults.push(`${text}: Mono ${verdicts[index] || 'reads it'}, and we say ${own || 'that it is read'}`);
  }
  for (const [pattern, count, reason] of DEPARTURES) {
    const { length } = met.filter((each) => each === pattern);
    if (length !== count) faults.push(`${length} documents, and not ${count}: ${reason}`);
  }
  report(
    faults,
    documents.length,
    `documents agree with Mono's JavaScriptSerializer, or are among its ${met.length} departures`,
  );
}

void main();
