// What every deserializer call comes to. JSON that is at hand is handed back; any other text is noted as a load.
import type { JsonNode } from '../../../../json/tree';
import { cached } from '../../../../model/groups';
import type { HandBack } from '../../../../model/program';
import type { Frame } from '../../state/frame';
import type { LoadNote, ReadNote } from '../../notes';
import type { Run } from '../../run';
import { isNull } from '../../language/comparisons';
import {
  NULL,
  optionsOf,
  sourceOf,
  truthOf,
  type Document,
  type Json,
  type TypeValue,
  type Unknown,
  type Value,
} from '../../values/values';
import { keyUnder, readerAt, takeValue } from './readers';
import { jsonAt, lostElsewhere, probeOf, shapeAt, unknownAt, valueAt } from './values';
import { MOST, STEPS } from '../../limits';
import { LIMITS } from '../limits';
import { textIn } from '../streams';

export interface Reading {
  readonly serializer: string;
  readonly source: Value | undefined;
  /** A type, or the instance to fill. */
  readonly type: Value | undefined;
  readonly settings?: Value;
  readonly converters?: readonly Value[];
}

/** The text that a value is, or is a part of. A string that the code spells out is one only while those are followed. */
function documentOf(run: Run, source: Value): { document: Document; isWhole: boolean; isLiteral?: true } | undefined {
  const literal = run.literals?.documentOf(source);
  if (literal) return { document: literal, isWhole: true, isLiteral: true };
  if (source.kind !== 'unknown' || source.parts?.some((part) => typeof part === 'string' && /[{[]/.test(part)))
    return undefined;
  const { document, isWhole = false, isInput, clue } = source;
  if (document && (isWhole || run.documents.has(document))) return { document, isWhole };
  return {
    document: cached(run.documents, source.original ?? source, () => ({
      isInput: isInput || document?.isInput,
      path: document ? document.path : clue,
      isResource: document?.isResource,
      isRewritten: document !== undefined,
    })),
    isWhole: true,
  };
}

function nodeOf(run: Run, source: Value): JsonNode | undefined {
  if (source.kind === 'json') return source.node;
  if (source.kind === 'reader') return takeValue(run, source);
  if (source.kind === 'unknown' && source.isText) return source.from;
  const isOwn = (option: Value): boolean => {
    const found = sourceOf(option) === undefined ? documentOf(run, option) : undefined;
    return found?.isWhole === true && run.script?.isDocument(found.document, run.place) === true;
  };
  return run.script && optionsOf(source).some(isOwn) ? run.probe?.root : undefined;
}

function noteLoads(
  run: Run,
  source: Value,
  note: Pick<LoadNote, 'serializer' | 'root' | 'read' | 'isInput' | 'isStreamed' | 'isLenient'>,
): Document | undefined {
  const returns: Value[] = [];
  for (let frame: Frame | undefined = run.frame; frame; frame = frame.caller)
    if (frame.returns) returns.push(frame.returns);
  const texts = optionsOf(source).flatMap((option) => documentOf(run, option) ?? []);
  for (const { document, isWhole, isLiteral = false } of run.purpose === 'exploring' ? texts : []) {
    run.documents.set(document, document);
    if (!isWhole && !note.root) continue;
    const use = !isWhole ? 'part' : note.root ? 'whole' : 'parsed';
    const load: LoadNote = {
      kind: 'load',
      document,
      use,
      ...note,
      place: run.place,
      isInLambda: run.lambdaDepth > 0,
      returns,
    };
    run.state.notes.push(load);
    run.literals?.noted(load, source, isLiteral);
  }
  return texts.at(0)?.document;
}

interface Parsing {
  readonly asReader?: boolean;
  readonly options?: readonly Value[];
  /** What says whether a JsonNode finds its keys in any case: its own options, or the serializer's. */
  readonly nodeOptions?: Value;
}

/** Text becomes a tree, or a reader. */
export function parse(
  run: Run,
  carrier: Value | undefined,
  flavour: Json['flavour'],
  { asReader = false, options = [], nodeOptions = NULL }: Parsing = {},
): Value | undefined {
  if (!carrier) return undefined;
  const source = textIn(carrier);
  const node = nodeOf(run, source);
  if (node !== undefined) {
    if (asReader) return readerAt(run, flavour === 'token' ? 'token' : 'element', node, false);
    if (flavour !== 'node') return jsonAt(flavour, node);
    const isLoose =
      nodeOptions.kind !== 'null' && truthOf(run.language.get(run, nodeOptions, 'PropertyNameCaseInsensitive'));
    return shapeAt(run, node) === 'null' ? NULL : jsonAt(flavour, node, isLoose);
  }
  const document = noteLoads(run, source, {
    serializer: run.codebase.binder.symbols.libraries.withTree(flavour).id,
    isInput: false,
    isStreamed: asReader,
    isLenient: options.some(
      (each) =>
        each.kind !== 'null' && !/Cancel/i.test(each.kind === 'unknown' ? (each.type?.name ?? each.reason) : ''),
    ),
  });
  const isWhole =
    source.kind === 'unknown'
      ? source.isWhole || !source.document || source.document !== document
      : document !== undefined;
  return source.kind === 'string' && asReader && !document
    ? source
    : { ...run.risky('it is parsed from a text that is not at hand', [source]), document, isWhole, isNotNull: true };
}

export function deserialize(
  run: Run,
  { serializer, source: carrier = NULL, type: given = NULL, settings: stated = NULL, converters }: Reading,
): Value {
  const source = textIn(carrier);
  const typeOf = (value: Value): Value =>
    value.kind === 'instance' || value.kind === 'collection' ? (value.type ?? value) : value;
  const type =
    given.kind === 'unknown' && given.type && given.type.name !== 'Type' && !given.options ? given.type : typeOf(given);
  const isFilling = given.kind === 'instance' || given.kind === 'collection';
  const { settings, isInput } = run.world.settingsOf(run, serializer, stated, converters);
  const readAs = (each: TypeValue): HandBack => ({
    type: run.types.nameOf(each),
    settings,
    fillsInstance: isFilling,
    isLoaded: source.kind === 'json' || (source.kind === 'reader' && !source.isBorrowed && !run.script),
  });
  // Json.NET does not move on from a key, which only a converter can read.
  const key = source.kind === 'reader' && source.flavour === 'token' ? keyUnder(run, source) : undefined;
  if (key !== undefined) return unknownAt(run, key, type.kind === 'type' ? type : undefined);
  const node = nodeOf(run, source);
  if (node === undefined) {
    let document: Document | undefined;
    for (const root of optionsOf(type)
      .map(typeOf)
      .filter((each) => isNull(each) !== true))
      document = noteLoads(run, source, {
        serializer,
        root,
        read: root.kind === 'type' ? readAs(root) : undefined,
        isInput,
      });
    return {
      ...run.risky('it is read from a text that is not at hand', [], type.kind === 'type' ? type : undefined),
      document,
      isInput: document?.isInput,
    };
  }
  const probe = probeOf(run);
  const { place } = run;
  const { state } = run;
  const made = state.recentNote((note) => note.kind === 'built' && note.instance === given);
  const test =
    (made?.kind === 'built' ? made.test : undefined) ??
    state.recentNote((note) => note.kind === 'test' && note.soughtKey === undefined) ??
    state.recentNote((note) => note.kind === 'test');
  const common = { kind: 'read', node, place, test: test?.kind === 'test' ? test : undefined } as const;
  probe.used.add(node);
  if (type.kind === 'null') return run.fail('ArgumentNullException');
  // An instance that we cannot see being made may be of any subclass.
  const isOfAnySubclass =
    type !== given &&
    !isFilling &&
    type.kind === 'type' &&
    type.symbol &&
    run.types.descendantsOf(type.symbol).length > 0;
  if (type.kind !== 'type' || type.open || isOfAnySubclass) {
    const why: Unknown = {
      ...run.risky('the type to read is unknown', [isOfAnySubclass ? given : type]),
      from: node,
    };
    run.state.notes.push({ ...common, read: why, result: why, hasFailed: false });
    return readsBlindly(run, node) ? run.stopFor(why) : why;
  }
  const read = readAs(type);
  const exception =
    run.codebase.binder.symbols.libraries.withId(serializer).exception?.(run) ??
    run.instance(run.types.library('JsonException'));
  if (source.kind === 'json' && lostElsewhere(probe, source).some((lost) => probe.holds(node, lost)))
    probe.changed.add(node);
  const isChanged = probe.changed.size > 0 || probe.removedKeys.size > 0;
  const isTried = run.state.guards.some((guard) => guard.catches(exception)) && !isChanged;
  if (isTried && probe.ask(node, (tree, at, serializers) => serializers.throwsOn(tree, at, read), 'throws')) {
    const note: ReadNote = { ...common, read, result: NULL, hasFailed: true };
    run.state.notes.push(note);
    run.raise(exception, node, note);
  }
  const result = isFilling
    ? given
    : isChanged && !/^J/.test(type.name)
      ? unknownAt(run, node, type)
      : valueAt(run, node, type, read);
  if (given.kind === 'instance' && type.symbol && shapeAt(run, node) === 'object') given.source = { node, read };
  if (result.kind !== 'json') run.state.notes.push({ ...common, read, result, hasFailed: false });
  if (run.script && type.symbol && node === probe.root) run.windDown();
  else if (run.script && (type.symbol || type.args.length > 0)) run.steps += LIMITS.stepsPerPart;
  return result;
}

function readsBlindly(run: Run, latest: JsonNode): boolean {
  const probe = probeOf(run);
  const isPlainMember = (node: JsonNode): boolean =>
    probe.parentOf(node) === probe.root && probe.kindOf(node) !== 'object' && probe.kindOf(node) !== 'array';
  if (run.script || run.spent < STEPS.blind || probe.kindOf(probe.root) !== 'object' || !isPlainMember(latest))
    return false;
  const blind = run.state.notes.flatMap((note) => (note.kind === 'read' && 'kind' in note.read ? note.node : []));
  return [...new Set(blind)].filter(isPlainMember).length > MOST.blindReads;
}
