// Changes to a program's text that must not change what is said of its JSON, or must not make that a false error.
import fs from 'node:fs';
import path from 'node:path';
import { codeOf, type PlacedMember } from '../../../server/src/csharp/syntax/code/fileCode';
import { nodesIn } from '../../../server/src/csharp/syntax/code/nodes';
import type { SourceFile } from '../../../server/src/csharp/syntax/syntax';

const SOURCE = path.join(__dirname, '../../../server/src');
/** The models of .NET, and those that each serializer's folder holds. */
const MODELS = /^(?:csharp\/evaluation\/library\/|serializers\/\w+\/csharp).*\.ts$/;
const libraryWords = new Set(
  fs
    .readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
    .filter((name) => MODELS.test(name.replaceAll(path.sep, '/')))
    .flatMap((name) => fs.readFileSync(path.join(SOURCE, name), 'utf8').match(/\b[A-Z]\w+/g) ?? []),
);

function membersOf(file: SourceFile): PlacedMember[] {
  return file.types.flatMap((part) => codeOf(file).all(part));
}

/** The methods and variables whose names nothing but the compiler reads. */
function ownNames(file: SourceFile, data: string): Map<string, 'everywhere' | 'unless-qualified'> {
  const { masked } = codeOf(file);
  const members = membersOf(file).map(({ member }) => member);
  const spelt = `${data} ${file.text.match(/"(?:[^"\\\n]|\\.)*"|nameof\([^)]*\)/g)?.join(' ')}`.toLowerCase();
  const isData = ({ kind, modifiers }: PlacedMember['member']) => kind !== 'method' && !modifiers.includes('static');
  const taken = new Set([
    ...file.types.map(({ name }) => name),
    ...file.types.flatMap((part) => part.primary?.parameters.map(({ name }) => name) ?? []),
    ...members.flatMap((member) => (isData(member) && member.modifiers.includes('public') ? member.name : [])),
    ...members.flatMap(({ name, code }) => (name === '.ctor' ? (code?.parameters.map((each) => each.name) ?? []) : [])),
    ...['_', 'value', 'Main', 'this', 'implicit', 'explicit'],
  ]);
  const locals = members.flatMap((member) => [
    ...(member.code?.parameters.map(({ name }) => name) ?? []),
    ...[...nodesIn(member)].flatMap((node) =>
      node.kind === 'variables' ? node.variables.map(({ name }) => name) : node.kind === 'declare' ? node.name : [],
    ),
  ]);
  const names = new Map<string, 'everywhere' | 'unless-qualified'>();
  for (const name of locals) if (!new RegExp(`\\.${name}\\b|\\b${name}:`).test(masked)) names.set(name, 'everywhere');
  for (const { name, modifiers, code } of members) {
    const isOverridden = members.some((each) => each.name === name && each.modifiers.includes('override'));
    const isPlainStatic = modifiers.includes('static') && !code?.parameters[0]?.modifiers.includes('this');
    if (!libraryWords.has(name) && !isOverridden) names.set(name, 'everywhere');
    else if (
      isPlainStatic &&
      members.every((each) => each.name !== name || each.modifiers.some((it) => /static|override/.test(it)))
    )
      names.set(name, 'unless-qualified');
  }
  for (const name of names.keys())
    if (taken.has(name) || !/^\w+$/.test(name) || new RegExp(`\\b${name.toLowerCase()}\\b(?!\\.json)`).test(spelt))
      names.delete(name);
  return names;
}

/** Each name becomes the stem with a number. `data` is the text of the program's JSON. */
export function renamed(file: SourceFile, data: string, stem: string): string {
  const names = ownNames(file, data);
  const order = [...names.keys()];
  const { masked } = codeOf(file);
  return file.text.replace(/\b\w+\b/g, (word, at: number) => {
    if (!names.has(word) || !masked.startsWith(word, at)) return word;
    const before = masked.slice(Math.max(0, at - 60), at);
    const holder = /(\w*)\W?\.$/.exec(before)?.[1];
    const isOthers =
      holder === undefined
        ? /\boverride\s[^(;{]*$|\bnew\s$/.test(before)
        : !file.types.some(({ name }) => name === holder);
    return names.get(word) === 'unless-qualified' && isOthers ? word : `${stem}${order.indexOf(word)}`;
  });
}

/** For each method and constructor, the text in which its body begins with `obstacle`. */
export function* obstructed(file: SourceFile, obstacle: string): Iterable<[name: string, text: string]> {
  const { text } = file;
  for (const { member, part } of membersOf(file)) {
    const body = member.kind === 'method' ? member.code?.body : undefined;
    if (!body) continue;
    const name = `${part?.name}.${member.name}`;
    const arrow = text.lastIndexOf('=>', body.start + 1);
    if (body.kind === 'block')
      yield [name, `${text.slice(0, body.start + 1)} ${obstacle} ${text.slice(body.start + 1)}`];
    else
      yield [
        name,
        `${text.slice(0, arrow)} { ${obstacle} return ${text.slice(arrow + 2, member.end)} } ${text.slice(member.end)}`,
      ];
  }
}
