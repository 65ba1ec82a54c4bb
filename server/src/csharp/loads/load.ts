// Makes a load of what one evaluation did with one text.
import { cached } from '../../model/groups';
import type { StatedOptions } from '../../model/options';
import type { CodeReader, Handling, Load, Settings, TypeName } from '../../model/program';
import type { Codebase } from '../evaluation/codebase';
import { enter, startRun, type Entry } from '../evaluation/entries';
import { Stopped, type LoadNote, type Note } from '../evaluation/notes';
import { patternsOf } from '../evaluation/values/paths';
import type { Run } from '../evaluation/run';
import type { Route } from '../evaluation/route';
import type { World } from '../evaluation/world';
import { isAbstract, symbolBehind } from '../evaluation/values/types';
import { explained, originAt } from '../evaluation/values/unknowns';
import { NULL, sourceOf, stringOf, type CodePlace, type Document, type TypeValue } from '../evaluation/values/values';
import type { CodeMember } from '../syntax/code/tree';
import type { SourceFile } from '../syntax/syntax';
import { maskedIn } from '../syntax/search';
import { isTest } from './promise';
import { lazyWords } from './words';
import { uncheckedReader } from './choices/converterReader';
import { assemblyAliasesFor } from './assemblyNames';
import { EvaluatedReader } from './choices/evaluatedReader';
import { replyAt } from './replies';

export function loadsOf(
  run: Run,
  entry: Entry,
  route: Route,
  notes: readonly (LoadNote & Pick<Note, 'doubt'>)[],
): Load[] {
  const first = notes.find(({ use }) => use !== 'built');
  if (!first) return [];
  const { document, serializer } = first;
  const wholes = notes.filter(({ use }) => use === 'whole');
  const known = wholes.flatMap((note) =>
    note.root?.kind === 'type' && !note.root.open && note.read ? [{ ...note, root: note.root, read: note.read }] : [],
  );
  const roots = [...new Set(known.map(({ root }) => root))];
  const { member, file } = entry.found;
  // The assertion may lie in a helper that is given the lambda.
  const asserts = ([{ start, end, code }, source]: [CodeMember, SourceFile]): boolean =>
    (start === member.start ||
      /\b(?:Action|Func)\b/.test(maskedIn(source, { start, end: code?.body?.start ?? end }))) &&
    (/(?<!Not)Throw/.test(maskedIn(source, { start, end })) ||
      (isTest(entry.found) && /\bcatch\b/.test(maskedIn(source, { start, end }))));
  const expectsFailure = (isInLambda: boolean): boolean =>
    member.attributes.some(({ name }) => name === 'ExpectedException') ||
    ((isInLambda || entry.isInLambda === true) &&
      ([...run.entered].some(asserts) || (isTest(entry.found) && Boolean(entry.isInLambda ?? run.unfinished))));
  const common = (note: LoadNote): Omit<Load, 'root' | 'settings'> => ({
    origin: originAt(note.place),
    caller: { uri: file.uri, source: 'code', start: member.start, end: member.end },
    paths: patternsOf(document.path, document.isResource),
    handling: handlingOf(run, note),
    skips: skipper(run.world, entry, route),
    isRaw: false,
    isExpectedToFail: expectsFailure(note.isInLambda),
    options: {
      ...optionsOf(run, entry, document, notes),
      ...(notes.some(({ isLenient }) => isLenient) && { comments: true, trailingCommas: true, maxDepth: Infinity }),
      ...(notes.some(({ isStreamed }) => isStreamed) && { trailingText: true }),
    },
  });
  const isParsed = notes.some(({ use }) => use === 'parsed');
  const isTakenApart =
    notes.some(
      ({ use, root }) => use === 'part' && (root?.kind !== 'type' || root.open || isOwn(root) || wholes.length > 0),
    ) ||
    (wholes.length > 0 && isMovedBefore(run, wholes[0])) ||
    (isParsed && wholes.length === 0 && notes.some(({ use }) => use === 'built'));
  // Where neither the JSON nor its path picks the root, each root is a load of its own.
  const hasNoPath = patternsOf(document.path, document.isResource).length === 0;
  const isPickedOutside = known.every(({ doubt }) => doubt && !doubt.document && (hasNoPath || doubt.isInput));
  const isChosen =
    (roots.length > 1 && (isParsed || !isPickedOutside)) ||
    (known.length < wholes.length &&
      wholes.some(
        ({ root }) => root?.kind === 'unknown' && !root.isInput && (isParsed || root.document || known.length > 0),
      ));
  const plain = (): Settings => run.world.settingsOf(run, serializer, NULL).settings;
  if (!isTakenApart && !isChosen) {
    const base = first.returns.find((type) => type.kind === 'type' && type.symbol && !type.open && isAbstract(type));
    const [{ root: untold } = first] = wholes;
    if (known.length === 0 && untold?.kind === 'unknown' && base?.kind === 'type') {
      const reader = uncheckedReader(entry.found.owner?.name ?? member.name, explained(untold));
      const root = run.types.nameOf(base);
      return [{ ...common(first), root, settings: plain(), script: () => reader, wholeRoots: [root] }];
    }
    if (wholes.length > 0)
      return known.map((note) => ({
        ...common(note),
        root: note.read.type,
        settings: note.read.settings,
        arrival: hasNoPath ? replyAt(run.codebase, note.place, note.root) : undefined,
      }));
    return [
      {
        ...common(first),
        root: { name: run.codebase.binder.symbols.libraries.withId(serializer).trees?.root ?? 'object', args: [] },
        settings: plain(),
        isRaw: true,
      },
    ];
  }
  const root =
    roots.length > 0 ? commonBase(run, roots) : first.returns.filter((type) => type.kind === 'type').find(isOwn);
  const readers = new Map<string, CodeReader>();
  return [
    {
      ...common(first),
      root: root ? run.types.nameOf(root) : OBJECT,
      // Whichever library parses the text decides on its syntax.
      settings: notes.find(({ read }) => read?.settings.serializer === serializer)?.read?.settings ?? plain(),
      script: (path) => {
        const own = hasNoPath ? '' : path;
        return cached(readers, own, () => scriptFor(run.world, entry, route, own, notes));
      },
      words: lazyWords([...run.entered]),
      wholeRoots: known.map(({ read }) => read.type),
    },
  ];
}

const OBJECT: TypeName = { name: 'object', args: [] };

function isOwn(type: TypeValue): boolean {
  return !type.open && type.name !== 'ValueTuple' && (type.args.some(isOwn) || symbolBehind(type) !== undefined);
}

function commonBase({ types }: Run, roots: readonly TypeValue[]): TypeValue | undefined {
  return types
    .ancestryOf(roots[0])
    .find((base) => (base.symbol || base === roots[0]) && roots.every((root) => types.isAssignable(root, base)));
}

/** What does not lie in the settings: the runtime, and the assembly names that the code turns into others. */
function optionsOf(run: Run, { found }: Entry, document: Document, notes: readonly LoadNote[]): StatedOptions {
  const aliases = assemblyAliasesFor(run.codebase, document, notes);
  return { ...runtimeOf(run.codebase, found.file), ...(aliases.length > 0 && { assemblyAliases: aliases }) };
}

export function runtimeOf({ binder }: Codebase, { uri }: SourceFile): StatedOptions {
  const { frameworks = [] } = binder.symbols.projects.of(uri);
  const isFramework =
    frameworks.length > 0 && frameworks.every((each) => /^(?:net[2-4]\d+|v[2-4]\.[\d.]+)$/.test(each));
  return isFramework ? { runtime: 'netframework' } : {};
}

function handlingOf({ state }: Run, { document, read }: LoadNote): Handling | undefined {
  const { isPiecemeal, isRewritten, replacements = [] } = document;
  const replaced = replacements.map(([old]) => stringOf(old)).filter((old) => old !== undefined);
  const handling = {
    isPiecemeal: isPiecemeal || state.notes.some((note) => note.kind === 'moved' && note.document === document),
    isRewritten: isRewritten || replaced.length < replacements.length,
    fillsInstance: read?.fillsInstance,
  };
  return replaced.length > 0 || Object.values(handling).some(Boolean) ? { ...handling, replaced } : undefined;
}

/** Runs the method again, with a listing that holds just the file. */
function skipper(world: World, entry: Entry, route: Route): (path: string) => boolean {
  return (path) => {
    const script = { path, isDocument: () => false };
    const run = Object.assign(startRun(world, 'exploring', entry.found), { route, script });
    const outcome = enter(run, entry);
    const isRead = run.state.notes.some(({ kind }) => kind === 'load');
    run.state.rollBack();
    return !isRead && (outcome instanceof Stopped || (run.hasListedOwnFile && 'kind' in outcome));
  };
}

/** Runs the method again, now with a file's JSON at hand. */
function scriptFor(world: World, entry: Entry, route: Route, path: string, notes: readonly LoadNote[]): CodeReader {
  const { member, owner } = entry.found;
  const kindsOf = (document: Document): string[] =>
    patternsOf(document.path, document.isResource).flatMap(({ pattern, kind }) => (pattern.test(path) ? kind : []));
  const own = kindsOf(notes[0].document);
  const wasNamed = own.length > 0;
  // The code may open other files too, by names that it finds in this one, or by wildcards that happen to match.
  const isNamed = (document: Document): boolean =>
    sourceOf(document.path) === undefined && kindsOf(document).some((kind) => kind === 'exact' || own.includes(kind));
  const isSame = (a: CodePlace, b: CodePlace): boolean => a.file === b.file && a.start === b.start;
  const places = tellingNotes(notes).map((note) => note.place);
  const idle = notes.map((note) => note.place).filter((place) => !places.some((each) => isSame(each, place)));
  const isDocument = (document: Document, place: CodePlace): boolean =>
    wasNamed
      ? isNamed(document) && !idle.some((each) => isSame(each, place))
      : places.some((each) => isSame(each, place));
  const { place } = notes[0];
  const name =
    place.file.types.findLast(({ span }) => span.start <= place.start && place.start < span.end)?.name ??
    owner?.name ??
    member.name;
  return new EvaluatedReader(
    world,
    name,
    originAt(place),
    true,
    (probe) => {
      const run = Object.assign(startRun(world, 'reading', entry.found).reads(probe), {
        route,
        script: { path, isDocument },
      });
      return { run, outcome: enter(run, entry) };
    },
    notes.flatMap(({ use, read }) => (use === 'whole' && read ? [read.type] : [])),
  );
}

/** Where a class is read from the text, a parse that leads to none only validates it. */
function tellingNotes(notes: readonly LoadNote[]): readonly LoadNote[] {
  const last = notes.findLastIndex(({ use, root }) => use === 'whole' && (root?.kind !== 'type' || isOwn(root)));
  const parsed = notes.slice(0, Math.max(0, last)).findLast(({ use }) => use === 'parsed');
  if (!parsed || notes.slice(0, last).some(({ use }) => use === 'part')) return notes;
  const files = new Set([parsed.place.file, notes[last].place.file]);
  return notes.filter((note) => note.use !== 'parsed' || files.has(note.place.file));
}

/** A reader that the code has advanced may stand anywhere in the text. */
function isMovedBefore({ state: { notes } }: Run, read: LoadNote): boolean {
  const before = notes
    .slice(0, notes.indexOf(read))
    .filter((note) => 'document' in note && note.document === read.document);
  return before.at(-1)?.kind === 'moved';
}
