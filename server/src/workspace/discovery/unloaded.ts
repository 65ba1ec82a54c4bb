// For a file that no load in sight reads: a root that the classes' own hints and tags speak for, or just its hinted objects.
import { rankRoots } from '../../features/rankRoots';
import { cached } from '../../model/groups';
import type { StatedOptions } from '../../model/options';
import { parseTypeExpression } from '../../model/typeExpression';
import type { Binding } from '../../resolver/analysis';
import { tagsIn } from '../../resolver/codeTags';
import { coverageOf } from '../../resolver/fit';
import { HINT_KEYS, SERIALIZERS } from '../../serializers';
import type { DocumentEntry } from '../../typemap/typeMap';
import type { DataFile } from './dataFiles';
import { bestOf, BLANK_ENTRY, fitsWell, type Trials } from './trials';

/** Guessing a root reads the members of every class. */
const MOST_CLASSES = 3000;
const MOST_SEARCHES = 60;
/** When so many files of a folder have no tag that names a class, only those with a hint are still tried. */
const MOST_MISSES = 100;
const NAMINGS: readonly StatedOptions[] = [{}, { preset: 'web' }, { namingPolicy: 'snake_case' }];

export class Unloaded {
  private readonly entries = new Map<string, DocumentEntry>();
  private readonly found: Binding[] = [];
  private readonly fruitless = new Set<string>();
  private readonly missesByFolder = new Map<string, number>();
  private searches = 0;
  private knownKeys: Map<string, string[]> | undefined;

  constructor(private readonly trials: Trials) {}

  /** A root under which the file has no fault, and hints or tags that choose classes. */
  rootFor(file: DataFile): Binding | undefined {
    const { trials } = this;
    const { tree } = file;
    const serializers = [...this.keysBySerializer]
      .filter(([, keys]) => keys.some((key) => tree.text.includes(`"${key}"`)))
      .map(([id]) => id);
    const best = (bindings: readonly Binding[]): Binding | undefined =>
      bestOf(
        bindings
          .filter((each) => trials.mayFit(file, each))
          .map((each) => trials.of(file, each))
          .filter(
            (trial) =>
              trial.chosen > 0 && trial.errors === 0 && fitsWell(trial) && trial.read >= 2 && coverageOf(trial) >= 0.85,
          ),
      )?.binding;
    const earlier = serializers.length > 0 ? best(this.found) : undefined;
    const outline = tree
      .keys(tree.kind(0) === 'array' && tree.size > 1 && tree.kind(1) === 'object' ? 1 : 0)
      .slice(0, 3)
      .map((key) => tree.source(key).slice(0, 40))
      .join();
    if (earlier || serializers.length === 0 || this.fruitless.has(outline) || ++this.searches > MOST_SEARCHES)
      return earlier;
    const candidates = serializers.flatMap((serializer) =>
      (serializer === 'system-text-json' ? NAMINGS : [{}]).flatMap((options) =>
        rankRoots(tree, this.bind(serializer, options, 'object').plan)
          .slice(0, 3)
          .map(({ root }) => this.bind(serializer, options, root)),
      ),
    );
    const binding = best(candidates);
    if (binding) this.found.push(binding);
    else this.fruitless.add(outline);
    return binding;
  }

  /** Set when a hint or tag in the file names one of the program's classes. */
  hintedFor(file: DataFile): Binding | undefined {
    const binding = this.bind(SERIALIZERS[0].id, { hintedOnly: true, caseInsensitive: true }, 'object');
    const folder = file.path.replace(/[^/]*$/, '');
    const misses = this.missesByFolder.get(folder) ?? 0;
    if (misses > MOST_MISSES && !HINT_KEYS.some((key) => file.tree.text.includes(key))) return undefined;
    const isHinted = this.trials.of(file, binding).chosen > 0;
    this.missesByFolder.set(folder, isHinted ? -Infinity : misses + 1);
    return isHinted ? binding : undefined;
  }

  /** The keys by which each serializer that the code mentions may choose a class. */
  private get keysBySerializer(): ReadonlyMap<string, string[]> {
    if (this.knownKeys) return this.knownKeys;
    const { project } = this.trials;
    const used = project.plan.model.declarations.length > MOST_CLASSES ? [] : (project.program?.serializers ?? []);
    return (this.knownKeys = new Map(
      used.map((id) => {
        const { plan } = this.bind(id, {}, 'object');
        const keys = plan.model.declarations.flatMap((declaration) => {
          const isConverted =
            declaration.converter !== undefined &&
            declaration.abstract === true &&
            declaration.typeParameters.length === 0;
          return (
            declaration.discriminator ??
            (isConverted ? tagsIn(plan.rootScope.placeFor(plan.model.instantiate(declaration)))?.key : undefined) ??
            []
          );
        });
        return [id, [...new Set([...plan.hintKeys, ...keys])]];
      }),
    ));
  }

  private bind(serializer: string, options: StatedOptions, written: string): Binding {
    const entry = cached(this.entries, JSON.stringify([serializer, options, written]), () => {
      const parsed = parseTypeExpression(written);
      return {
        ...BLANK_ENTRY,
        serializer,
        isSerializerStated: true,
        options,
        root: parsed.error === undefined ? parsed.expression : BLANK_ENTRY.root,
      };
    });
    return this.trials.project.bind(entry, undefined, false, false);
  }
}
