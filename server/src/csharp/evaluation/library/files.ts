// Paths, files, folders and resources. No file is opened: its text is an unknown value that remembers the path.
import { cached } from '../../../model/groups';
import { collection, sure } from '../values/collections';
import { concatenate } from '../language/operators';
import { pathOf, patternsOf } from '../values/paths';
import type { Run } from '../run';
import {
  hasConstant,
  integer,
  stringOf,
  text,
  TRUE,
  truthOf,
  type Document,
  type Unknown,
  type Value,
} from '../values/values';
import { models, notModelled, type Call, type Family } from './model';
import { piecemeal, textIn } from './streams';
import { textOf } from './strings';

const documents = new WeakMap<Run, Map<string, Document>>();

export function textAt(run: Run, given: Value, isResource = false): Unknown {
  const path = pathOf(given);
  const isInput = path.kind === 'unknown' && path.isInput;
  const key = isInput
    ? ''
    : patternsOf(path, isResource)
        .map((each) => each.text)
        .join('|');
  const known = cached(documents, run, () => new Map<string, Document>());
  const document =
    key === '' || key.includes('*')
      ? { path, isResource, isInput }
      : cached(known, key, () => ({ path, isResource, isInput }));
  return {
    kind: 'unknown',
    reason: 'it is the text of a file',
    place: run.place,
    document,
    isWhole: true,
    isNotNull: true,
  };
}

function combine({ run, args }: Pick<Call, 'run' | 'args'>): Value {
  return concatenate(
    run,
    args.flatMap((arg, index) =>
      index === 0 || stringOf(args[index - 1])?.match(/^$|[/\\]$/) ? [pathOf(arg)] : [text('/'), arg],
    ),
  );
}

/** Changes the end of a path, where that is known. */
function onEnd(call: Call, change: (end: string, isWhole: boolean) => string | undefined, keepsStart: boolean): Value {
  const path = pathOf(call.args[0] ?? call.target);
  const parts = path.kind === 'string' ? [path.value] : path.kind === 'unknown' ? (path.parts ?? []) : [];
  const end = parts.at(-1);
  const changed = typeof end === 'string' ? change(end, parts.length === 1) : undefined;
  if (changed === undefined) return notModelled(call, 'string');
  const start = keepsStart ? parts.slice(0, -1).map((part) => (typeof part === 'string' ? text(part) : part)) : [];
  return concatenate(call.run, [...start, text(changed)]);
}

function fileName(end: string, isWhole: boolean): string | undefined {
  return isWhole || /[/\\]/.test(end) ? end.replace(/^.*[/\\]/, '') : undefined;
}

function listing(call: Call, folder: Value, rest: readonly Value[], wrapper?: string): Value {
  const { run, name } = call;
  const hole = (listed: Unknown['listing']): Unknown => ({
    ...run.unknown('what a folder holds is not known'),
    listing: listed,
  });
  const isDeep = rest.some(
    (arg) =>
      hasConstant(arg, 'AllDirectories') ||
      (arg.kind === 'instance' && truthOf(arg.fields.get('RecurseSubdirectories')?.value)),
  );
  const filter = rest[0] && rest[0].kind !== 'instance' ? rest[0] : text('*');
  const parts =
    filter.kind === 'string'
      ? [filter.value.replace(/^\*\.\*$/, '*')]
      : filter.kind === 'unknown'
        ? (filter.parts ?? [filter])
        : [];
  const names = parts.flatMap((part): Value[] =>
    typeof part === 'string'
      ? part.split(/[*?]/).flatMap((piece, index) => (index === 0 ? [text(piece)] : [hole('names'), text(piece)]))
      : [part],
  );
  const below = concatenate(run, [...(isDeep ? [hole('folders')] : []), ...names]);
  const path = combine({ run, args: [folder, below] });
  const wrap = (value: Value): Value => (wrapper ? run.instance(run.types.library(wrapper), [value]) : value);
  const own = run.script && name.includes('Files') ? ownPath(run, folder, path, run.script.path) : undefined;
  run.hasListedOwnFile ||= own !== undefined;
  return collection(
    run,
    [own ? sure(wrap(own)) : { value: wrap(path), certainty: 'many' }],
    run.types.library('[]', run.types.library(wrapper ?? 'string')),
  );
}

/** When the code is followed for one file, a listing that would hold that file holds it alone. */
function ownPath(run: Run, folder: Value, listed: Value, file: string): Value | undefined {
  if (!patternsOf(listed).some(({ pattern }) => pattern.test(file))) return undefined;
  const [start] = patternsOf(folder).filter(({ kind }) => kind === 'exact');
  const at = start ? `/${file}`.toLowerCase().lastIndexOf(`/${start.text.replace(/\/$/, '').toLowerCase()}/`) : -1;
  if (at >= 0) return combine({ run, args: [folder, text(file.slice(at + start.text.replace(/\/$/, '').length + 1))] });
  return concatenate(run, [run.unknown('the folder is unknown'), text(`/${file}`)]);
}

function isPath(value: Value): boolean {
  if (value.kind === 'unknown')
    return (
      !value.isWhole &&
      !value.isText &&
      (value.parts !== undefined || value.type?.name === 'string' || value.options?.some(isPath) === true)
    );
  return value.kind === 'string' && !/^\s*[[{]/.test(value.value);
}

/** The same text in another form. */
function carried({ run }: Call, given: Value | undefined): Value | undefined {
  const value = given && textIn(given);
  if (value?.kind !== 'unknown') return value?.kind === 'string' ? value : undefined;
  return { ...value, type: run.types.library('Stream'), parts: undefined, original: value.original ?? value };
}

function same(call: Call): Value | undefined {
  return call.target.kind === 'unknown' && call.target.parts ? call.target : carried(call, call.target);
}

export const FILES: Family = [
  ...models('Path.', {
    'Combine Join(path1?, path2?, path3?, path4?, ...paths)': (call) =>
      call.args.some(({ kind }) => kind === 'collection') ? undefined : combine(call),
    'GetFullPath(path, basePath?)': ({ run, args: [path, base] }) =>
      base ? combine({ run, args: [base, path] }) : path,
    'DirectorySeparatorChar AltDirectorySeparatorChar': () => integer('/'.charCodeAt(0), 'char'),
    'GetFileName(path)': (call) => onEnd(call, fileName, false),
    'GetFileNameWithoutExtension(path)': (call) =>
      onEnd(call, (end, isWhole) => fileName(end, isWhole)?.replace(/\.[^.]*$/, ''), false),
    'GetExtension(path)': (call) => onEnd(call, (end) => /\.[^./\\]*$/.exec(end)?.[0], false),
    'GetDirectoryName(path)': (call) => onEnd(call, (end) => /^(.*)[/\\][^/\\]*$/.exec(end)?.[1], true),
    'ChangeExtension(path, extension)': (call) => {
      const stem = onEnd(call, (end) => end.replace(/\.[^./\\]*$/, ''), true);
      return concatenate(call.run, [stem, text(stringOf(call.args[1])?.startsWith('.') ? '' : '.'), call.args[1]]);
    },
  }),
  // An unknown receiver is `File` itself, or a file system of the same shape.
  ...models('unknown#', {
    'ReadAllText ReadAllTextAsync ReadAllBytes ReadAllBytesAsync OpenRead OpenText OpenStream GetFileAsString OpenAppPackageFileAsync(path?, ...)':
      ({ run, args, target }) => textAt(run, args[0] ?? target),
    'ReadLines ReadAllLines(path, encoding?)': ({ run, args }) =>
      collection(run, [{ value: piecemeal(textAt(run, args[0])), certainty: 'many' }]),
    'GetFiles EnumerateFiles GetDirectories EnumerateDirectories(path, searchPattern?, ...)': (call) =>
      listing(call, call.args[0], call.args.slice(1)),
    'ReadToEnd ReadToEndAsync GetAsText RootElement Root Span Memory AsSpan AsMemory text bytes(option?)': (call) =>
      call.args[0]?.kind === 'integer' ? undefined : same(call),
    // A path stays the same without the slashes at its ends, and JSON without white space or a byte order mark.
    'Trim TrimStart TrimEnd(...trimChars)': (call) =>
      call.args.some((arg) => /[[\]{}"]/.test(textOf(arg) ?? '')) ? undefined : same(call),
    'GetBytes GetString(s/bytes, ...)': (call) => {
      const { name, target, args } = call;
      // An encoding is given bytes, so a `GetString` that is given a string looks up a key.
      const isLookUp = name === 'GetString' && args[0].kind === 'string';
      return isLookUp || (target.kind === 'unknown' && target.document) ? undefined : carried(call, args[0]);
    },
    'Replace(oldValue/oldChar, newValue/newChar)': ({ run, target, args: [old, fresh] }) => {
      if (target.kind !== 'unknown') return undefined;
      const { document, isWhole, parts } = target;
      if (parts && /^[/\\]$/.test(textOf(old) ?? '')) return concatenate(run, [target]);
      return isWhole && document
        ? { ...target, document: { ...document, replacements: [...(document.replacements ?? []), [old, fresh]] } }
        : undefined;
    },
  }),
  ...models('unknown#,ConfigurationBuilder#', {
    'AddJsonFile(path, ...)': ({ run, args, target }) => (
      run.state.notes.push({ kind: 'configuration', path: args[0] }),
      target
    ),
  }),
  ...models('File.,FileAccess.', { 'Open(path, ...)': ({ run, args }) => textAt(run, args[0]) }),
  ...models('File.,Directory.,FileAccess.', {
    'Exists FileExists(path)': ({ run }) => (run.script ? TRUE : undefined),
  }),
  ...models('FileInfo#,DirectoryInfo#', {
    'FullName ToString': ({ target }) => pathOf(target),
    Name: (call) => onEnd(call, fileName, false),
    'OpenRead OpenText Open(...)': ({ run, target }) => textAt(run, target),
    'GetFiles EnumerateFiles(searchPattern?, ...)': (call) => listing(call, pathOf(call.target), call.args, 'FileInfo'),
    'GetDirectories EnumerateDirectories(searchPattern?, ...)': (call) =>
      listing(call, pathOf(call.target), call.args, 'DirectoryInfo'),
  }),
  ...models('new ', {
    'FileStream(path, ...)': ({ run, args }) => textAt(run, args[0]),
    'StreamReader(stream/path, ...)': (call) =>
      isPath(call.args[0]) ? textAt(call.run, call.args[0]) : carried(call, call.args[0]),
    'StringReader MemoryStream BufferedStream ReadOnlySpan ReadOnlySequence(s/buffer/stream/array, ...)': (call) =>
      carried(call, call.args[0]),
  }),
];
