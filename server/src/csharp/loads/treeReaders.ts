// A method that takes a parsed value and gives one of the program's classes is a load without a path.
import type { Load } from '../../model/program';
import type { Found } from '../evaluation/codebase';
import { enter, startRun } from '../evaluation/entries';
import { jsonAt } from '../evaluation/library/json/values';
import { kindOf } from '../evaluation/values/types';
import { NULL, type Json, type TypeValue } from '../evaluation/values/values';
import type { World } from '../evaluation/world';
import type { Parameter } from '../syntax/code/tree';
import { MOST } from '../evaluation/limits';
import { EvaluatedReader } from './choices/evaluatedReader';
import { lazyWords } from './words';

const TREE_PARAMETER =
  /[(,]\s*(?:(?:in|this)\s+)?(?:\w+\.)*J(?:Object|Token|Array|son(?:Element|Node|Object|Array))\??\s+\w+\s*[,)]/g;
const MENTIONS_TREE = /JObject|JToken|JArray|Json(?:Element|Node|Object)/;

export function treeReaders(world: World): Load[] {
  const { codebase } = world;
  return codebase
    .membersMatching(codebase.filesSaying(MENTIONS_TREE), TREE_PARAMETER)
    .slice(0, MOST.listed)
    .flatMap((placed) => loadOf(world, codebase.placed(placed)) ?? []);
}

function loadOf(world: World, found: Found): Load | undefined {
  const { member, owner, file } = found;
  const { parameters = [], returns, typeParameters = [], body } = member.code ?? {};
  const [flavour, ...others] = parameters.flatMap((parameter) => flavourOf(parameter) ?? []);
  if (!body || !owner || !flavour || others.length > 0 || typeParameters.length > 0) return undefined;
  const run = startRun(world, 'exploring', found);
  const root = member.name === '.ctor' ? owner : returns && run.resolve(returns);
  if (!root || !isBuilt(root) || run.types.extending(owner, 'JsonConverter')) return undefined;
  const index = parameters.findIndex(flavourOf);
  const origin = { uri: file.uri, source: 'code', start: member.start, end: member.end } as const;
  const reader = new EvaluatedReader(world, owner.name, origin, true, (probe) => {
    const reading = startRun(world, 'reading', found).reads(probe);
    reading.script = { path: '', isDocument: () => false };
    const given = new Map([[index, jsonAt(flavour, probe.root)]]);
    return { run: reading, outcome: enter(reading, { found, selfType: owner, given }) };
  });
  return {
    origin,
    caller: origin,
    root: run.types.nameOf(root),
    paths: [],
    settings: world.settingsOf(run, world.codebase.binder.symbols.libraries.withTree(flavour).id, NULL).settings,
    isRaw: false,
    isExpectedToFail: false,
    // Whoever parses the text decides on its syntax.
    options: { comments: true, trailingCommas: true, trailingText: true },
    script: () => reader,
    words: lazyWords([[member, file]]),
    takesTree: true,
  };
}

function flavourOf({ type, modifiers }: Parameter): Json['flavour'] | undefined {
  const inner = type?.kind === 'nullable' ? type.inner : type;
  const name = inner?.kind === 'name' && !modifiers.includes('out') ? (inner.parts.at(-1)?.name ?? '') : '';
  if (/^J(?:Object|Token|Array)$/.test(name)) return 'token';
  return name === 'JsonElement' ? 'element' : /^Json(?:Node|Object|Array)$/.test(name) ? 'node' : undefined;
}

function isBuilt(type: TypeValue): boolean {
  return !type.open && (type.symbol ? kindOf(type) !== 'enum' : type.name !== 'ValueTuple' && type.args.some(isBuilt));
}
