// One measurement, in a process of its own so that its peak memory is its own. Prints the result as JSON.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { schema, typeMap, type Choosing } from './inputs';
import { median, timed } from './timing';

export interface Job {
  subject: 'ours' | 'peer' | 'floor' | 'answers';
  file: string;
  subtypes: number;
  choosing: Choosing;
  runs: number;
  warmUps: number;
  /** How many diagnostics the file must give, so that nothing is timed that skips the work. */
  expected: number;
}

const job: Job = JSON.parse(process.argv[2]);
const text = fs.readFileSync(job.file, 'utf8');
const folder = path.join(os.tmpdir(), 'no-such-folder');
const uri = pathToFileURL(path.join(folder, 'data.json')).href;

// Each side is loaded on demand, so that neither's memory counts the other's code.
async function ours() {
  const { diskWorkspace } = await import('../../server/src/node/diskWorkspace');
  const workspace = diskWorkspace([]);
  workspace.setDocument(pathToFileURL(path.join(folder, 'known-types.json')).href, typeMap(job.subtypes, job.choosing));
  return () => {
    workspace.closeDocument(uri);
    workspace.setDocument(uri, text);
    return workspace.analyse(uri);
  };
}

async function subject(): Promise<() => Promise<number>> {
  if (job.subject === 'floor') return async () => (JSON.parse(text), job.expected);
  if (job.subject === 'ours') {
    const { diagnose } = await import('../../server/src/rules/diagnose');
    const analyse = await ours();
    return async () => diagnose(await analyse()).filter((diagnostic) => diagnostic.fixes().length > 0).length;
  }
  const { getLanguageService, TextDocument } = await import('vscode-json-languageservice');
  const service = getLanguageService({});
  service.configure({
    schemas: [{ uri: 'schema:bench', fileMatch: ['data.json'], schema: schema(job.subtypes, job.choosing) }],
  });
  return async () => {
    const document = TextDocument.create(uri, 'json', 1, text);
    return (await service.doValidation(document, service.parseJSONDocument(document))).length;
  };
}

async function analysis() {
  const run = await subject();
  const times: number[] = [];
  for (let round = -job.warmUps; round < job.runs; round++) {
    const [time, found] = await timed(run);
    if (found !== job.expected) throw new Error(`${job.subject} found ${found} problems, not ${job.expected}.`);
    if (round >= 0) times.push(time);
  }
  return { time: median(times), memory: process.resourceUsage().maxRSS / 1024 };
}

async function answers() {
  const { hover } = await import('../../server/src/features/hover');
  const { complete } = await import('../../server/src/features/completion');
  const document = await (await ours())();
  const offsets = Array.from(
    { length: job.runs },
    (_, index) => text.indexOf('"Node', Math.floor((text.length * index) / job.runs)) + 2,
  );
  const [hovers, completions]: number[][] = [[], []];
  for (const offset of offsets) {
    const [hoverTime, found] = await timed(() => hover(document, offset, async () => 'url'));
    const [completionTime, items] = await timed(async () => complete(document, offset));
    if (!found || items.length !== job.subtypes) throw new Error(`There is no answer at ${offset}.`);
    hovers.push(hoverTime);
    completions.push(completionTime);
  }
  return { hover: median(hovers), completion: median(completions), slowest: Math.max(...hovers, ...completions) };
}

void (job.subject === 'answers' ? answers() : analysis()).then((result) => console.log(JSON.stringify(result)));
