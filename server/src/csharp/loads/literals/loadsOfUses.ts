// Makes loads of what one evaluation did with one literal text.
import type { CodeReader, Load } from '../../../model/program';
import { enter, startRun, type Entry } from '../../evaluation/entries';
import { originAt } from '../../evaluation/values/unknowns';
import type { Document } from '../../evaluation/values/values';
import type { World } from '../../evaluation/world';
import { EvaluatedReader } from '../choices/evaluatedReader';
import { Tracker, type Texts, type Use } from './tracker';

/** None for a text that is only parsed, or whose type cannot be told. */
export function loadsOfUses(world: World, entry: Entry, texts: Texts, uses: readonly Use[]): Load[] {
  const { member, file } = entry.found;
  const isMarked = member.attributes.some(({ name }) => name.startsWith('ExpectedException'));
  const isInHelper = ({ place }: Use['note']): boolean =>
    place.file !== file || place.start < member.start || place.start >= member.end;
  // A helper's condition that cannot be told may be a check of the text, which a test means to fail.
  const mayFail = ({ note, isExpectedToFail, isOneOfSeveral }: Use): boolean =>
    isMarked ||
    isExpectedToFail ||
    isOneOfSeveral ||
    (note.doubt !== undefined && !note.doubt.document && isInHelper(note));
  const loadOf = (use: Use): Load[] => {
    const { place, read, root } = use.note;
    return read && root?.kind === 'type' && !root.open
      ? [
          {
            origin: originAt(place),
            caller: { uri: file.uri, source: 'code', start: member.start, end: member.end },
            options: {},
            root: read.type,
            paths: [],
            settings: read.settings,
            isRaw: false,
            isExpectedToFail: mayFail(use),
          },
        ]
      : [];
  };
  const isPlain = ({ note, isDirect }: Use): boolean => isDirect && note.doubt?.document !== note.document;
  const typed = uses.filter(({ note }) => note.root);
  if (typed.some(isPlain)) return typed.filter(isPlain).flatMap(loadOf);
  // A tree may be changed and a reader moved before the serializer gets it, so the code is followed on the JSON itself.
  const [first] = typed.flatMap(loadOf);
  if (!first) return [];
  const [{ note }] = uses;
  const script = scriptFor(world, entry, texts, note.document, first);
  return [
    {
      ...first,
      ...(typed.some((use) => use.note.use === 'part') && { root: { name: 'object', args: [] } }),
      // A reader has options of its own, and may be meant to go on to further values.
      options: { comments: true, trailingCommas: true, trailingText: true, maxDepth: Infinity },
      isExpectedToFail: uses.some(mayFail),
      script: () => script,
    },
  ];
}

function scriptFor(world: World, entry: Entry, texts: Texts, own: Document, { origin }: Load): CodeReader {
  return new EvaluatedReader(world, entry.found.member.name, origin, true, (probe) => {
    const run = startRun(world, 'reading', entry.found).reads(probe);
    run.route = texts.route;
    run.literals = new Tracker(run, texts);
    run.script = { path: '', isDocument: (document) => document === own };
    return { run, outcome: enter(run, entry) };
  });
}
