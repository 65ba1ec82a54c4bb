// VS Code's JSON validator in a process of its own. It prints its result as JSON.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { getLanguageService, TextDocument } from 'vscode-json-languageservice';
import { spoilt } from '../inputs';
import { repeated, type Runs } from '../timing';

async function validation({ folder, schema, ...runs }: Runs & { folder: string; schema: string }) {
  const text = fs.readFileSync(path.join(folder, 'data.json'), 'utf8');
  const service = getLanguageService({});
  service.configure({ schemas: [{ uri: 'schema:bench', fileMatch: ['data.json'], schema: JSON.parse(schema) }] });
  const validate = async (content: string) => {
    const document = TextDocument.create('file:///data.json', 'json', 1, content);
    return (await service.doValidation(document, service.parseJSONDocument(document))).length;
  };
  const measured = await repeated(
    runs,
    () => validate(text),
    (problems) => assert.equal(problems, 0),
  );
  const last = `[${text.slice(text.lastIndexOf('\n{'))}`;
  assert.notEqual(await validate(spoilt(last)), 0);
  return measured;
}

export type Jobs = { validation: typeof validation };

void validation(JSON.parse(fs.readFileSync(0, 'utf8')).input).then((result) => console.log(JSON.stringify(result)));
