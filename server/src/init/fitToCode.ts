// Finds the serializer, options and root type with which the C# best explains some files.
import { rankRoots, scoreOf } from '../features/rankRoots';
import { formatValue, type PlainObject } from '../json/layout';
import { parseJson } from '../json/parse';
import { followPointer } from '../json/pointer';
import type { JsonTree } from '../json/tree';
import { cached } from '../model/groups';
import type { StatedOptions } from '../model/options';
import { parseTypeExpression } from '../model/typeExpression';
import type { Reader } from '../resolver/plan/reader';
import type { Resolution } from '../resolver/resolution';
import { resolve } from '../resolver/resolve';
import { HINT_KEYS, SERIALIZERS } from '../serializers';
import type { Serializer } from '../serializers/serializer';
import { readTypeMap } from '../typemap/readTypeMap';
import { LinkedProject } from '../workspace/project';
import type { SourceSet } from '../workspace/sourceIndex';
import type { CodeClues } from './codeClues';
import { guessTagRule } from './guessTagRule';
import { spellingOf, tagKeysIn } from './tags';

export interface Fit {
  readonly serializer: Serializer;
  readonly options: StatedOptions;
  /** Entries for the map's `types` that stand in for a converter. */
  readonly types: PlainObject;
  readonly root: string;
  readonly reader: Reader;
  readonly score: number;
}

/** Below this, the classes are more likely someone else's. */
const LEAST_SCORE = 0.3;
/** A root that the code is seen to read wins a close call. */
const SEEN_IN_CODE = 0.05;

export class CodeFitter {
  private readonly readers = new Map<string, Reader>();
  private readonly rules = new Map<string, PlainObject>();

  /** `samplesWith` gives all the files that use a key. */
  constructor(
    private readonly mapUri: string,
    private readonly sources: SourceSet,
    private readonly clues: CodeClues,
    private readonly samplesWith: (key: string) => readonly JsonTree[],
  ) {}

  /** The keys that attributes name as discriminators. */
  get declaredKeys(): string[] {
    const declarations = this.clues.serializers.flatMap(
      (serializer) => this.readerFor(serializer, this.clues.optionsOf(serializer), {}).model.declarations,
    );
    return [...new Set(declarations.flatMap(({ discriminator }) => discriminator ?? []))];
  }

  /** `earlier` are the fits of other files, which are kept where they do about as well. */
  fit(tree: JsonTree, key: string, at: string, earlier: readonly Fit[]): Fit | undefined {
    const kept = earlier.find(
      (each) =>
        isChosenAtRoot(resolveWith(each, tree, at)) ||
        scoreOf(resolveWith(each, tree, at)) >= Math.max(LEAST_SCORE, each.score * 0.6),
    );
    if (kept) return kept;
    const root = at === '' ? tree : parseJson(tree.source(followPointer(tree, 0, at)));
    const fits = this.serializersFor(tree, key).flatMap((serializer) => {
      const options = { ...this.clues.optionsOf(serializer), ...this.optionsShownBy(tree, key, serializer) };
      const types = cached(this.rules, `${serializer.id} ${key}`, () =>
        HINT_KEYS.includes(key)
          ? {}
          : guessTagRule(this.readerFor(serializer, options, {}), key, this.samplesWith(key)),
      );
      const reader = this.readerFor(serializer, options, types);
      const isSeen = (written: string): boolean => written.split(/\W+/).some((name) => this.clues.roots.has(name));
      return rankRoots(root, reader).map((ranked) => ({
        serializer,
        options,
        types,
        reader,
        ...ranked,
        bonus: isSeen(ranked.root) ? SEEN_IN_CODE : 0,
      }));
    });
    const readsTags = (each: Fit): boolean =>
      [...resolveWith(each, tree, at).choices].some(({ evidence, type }) => evidence && type);
    return fits
      .filter((each) => each.score >= LEAST_SCORE || isChosenAtRoot(resolveWith(each, tree, at)))
      .sort((a, b) => b.score + b.bonus - a.score - a.bonus)
      .find(readsTags);
  }

  private serializersFor(tree: JsonTree, key: string): Serializer[] {
    const readsKey = (serializer: Serializer): boolean =>
      !HINT_KEYS.includes(key) || serializer.hint.keys.includes(key);
    const used = this.clues.serializers.filter(readsKey);
    return used.length > 0 ? used : [spellingOf(tree, key) ?? SERIALIZERS[0]];
  }

  /** Bare class names and comments would not be there unless the program took them. */
  private optionsShownBy(tree: JsonTree, key: string, serializer: Serializer): StatedOptions {
    const { defaults, hint } = serializer;
    const hints =
      HINT_KEYS.includes(key) && hint.knownTypes === 'subtypes'
        ? tagKeysIn(tree, key).map((node) => tree.content(node + 1))
        : [];
    const assemblyAliases = hints.length > 0 ? [...this.clues.rewrittenAssemblies] : [];
    const hasComments = this.samplesWith(key).some(({ flaws }) => flaws.some(({ kind }) => kind === 'comment'));
    return {
      ...(!defaults.shortNames &&
        hints.length > 0 &&
        hints.every((each) => !each.includes(',')) && { shortNames: true }),
      ...(assemblyAliases.length > 0 && { assemblyAliases }),
      ...(!defaults.comments && hasComments && { comments: true }),
    };
  }

  private readerFor(serializer: Serializer, options: StatedOptions, types: PlainObject): Reader {
    const text = formatValue(
      { serializer: serializer.id, options: { ...options }, types },
      { lineEnd: '\n', step: '', gap: '' },
    );
    return cached(
      this.readers,
      text,
      () =>
        new LinkedProject(
          readTypeMap(
            this.mapUri,
            text,
            SERIALIZERS.map(({ id }) => id),
          ),
          this.sources,
        ).reader,
    );
  }
}

/** A root whose own hint names a class is that class, however little of the rest can be checked. */
function isChosenAtRoot({ choices: { first } }: Resolution): boolean {
  return first?.evidence !== undefined && first.type !== null && first.problem === undefined;
}

export function resolveWith({ reader, root }: Fit, tree: JsonTree, at: string): Resolution {
  const parsed = parseTypeExpression(root);
  return resolve(
    tree,
    reader,
    parsed.error === undefined ? reader.model.link(parsed.expression) : reader.model.object,
    at,
  );
}
