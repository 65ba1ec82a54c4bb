// Gives each file of a folder its root. The answer depends on the file, its folder and the program, and on nothing
// else: what is kept here only saves work.
import { cached, groupBy } from '../../model/groups';
import type { Type } from '../../model/types';
import type { Binding } from '../../resolver/analysis';
import { byFit, scoreOf } from '../../resolver/fit';
import { decodedPath } from '../../resolver/resolveWith';
import type { Disk } from '../files/listFiles';
import { joinUri } from '../files/uris';
import type { LinkedProject } from '../maps/linkedProject';
import { SentFiles } from '../requests/sentFiles';
import { Claims, folderOfPath, isTelling, rankOf, type Claim } from './claims';
import { mayBeData, readData, type DataFile } from './dataFiles';
import { bindingOf } from './entries';
import { BINDER_LIMITS } from './limits';
import {
  bestRoot,
  buildsClasses,
  byHintsAlone,
  candidatesAmong,
  isAtOdds,
  isBelieved,
  rank,
  trialOf,
  winnerOf,
  type Bound,
  type Trial,
} from './trials';

/** What has been worked out from one text. */
interface Notes {
  readonly trials: Map<Binding, Promise<Trial | undefined>>;
  ranked?: Promise<Trial[]>;
  isStray?: Promise<boolean>;
  isNeighbour?: boolean;
}

export class Binder {
  private readonly claims: Claims;
  private readonly sent: SentFiles;
  private readonly notes = new Map<string, Notes>();
  private loose: Binding[] | undefined;
  private byKind: ReadonlyMap<string, string[]> | undefined;

  /** `paths` are sorted, and relative to the folder `uri`. */
  constructor(
    private readonly project: LinkedProject,
    private readonly disk: Disk,
    private readonly uri: string,
    private readonly paths: readonly string[],
  ) {
    this.claims = new Claims(project.program?.loads ?? [], uri, paths);
    this.sent = new SentFiles(project, disk, uri, paths);
  }

  /** Undefined for a file that is no data, or that only a configuration builder reads. */
  async read(path: string): Promise<DataFile | undefined> {
    const isNamed = this.claims.on(path).some((claim) => claim.pattern.kind !== 'open' && isTelling(claim));
    const isConfiguration = this.project.program?.configurationPaths.some(
      ({ pattern, kind, isBare }) => (kind === 'exact' || !isBare) && pattern.test(path),
    );
    return isConfiguration && !isNamed ? undefined : readData(this.disk, joinUri(this.uri, path), path, isNamed);
  }

  /** A file's text has changed. Returns whether the others in its folder have relied on it. */
  forget(path: string): boolean {
    const { isNeighbour = false } = this.notes.get(path) ?? {};
    this.notes.delete(path);
    this.sent.forget(path);
    return isNeighbour;
  }

  async bind(file: DataFile): Promise<Bound | undefined> {
    const { project } = this;
    if (!project.program) return undefined;
    const claims = this.claims.on(file.path).filter(isTelling);
    const named = await this.byPath(file);
    const sent = !named && (await this.sent.bind(file));
    if (sent) return sent;
    const isStray = !named && (await this.isAmongStrays(file));
    const fitted = await this.byFit(file, named, isStray);
    if (fitted) return fitted;
    const isBlind =
      named?.root.kind === 'object' && !named.load?.wholeRoots?.length && (await this.isLost(file, named));
    if (named && !isBlind) return { binding: named, grounds: 'path' };
    const parse = claims.find(({ load, pattern }) => load.isRaw && !load.isExpectedToFail && pattern.kind !== 'open');
    const hinted = isStray ? undefined : byHintsAlone(project, file);
    return hinted ?? (parse && { binding: bindingOf(project, parse.load), grounds: 'parsed' });
  }

  /** What `bind` gives, where that is settled by the loads that name the file, whatever other loads there are. */
  async bindByName(file: DataFile): Promise<Bound | undefined> {
    const named = await this.byPath(file);
    if (!named || named.load?.isExpectedToFail || (await this.isLost(file, named))) return undefined;
    const { model } = named.plan;
    const hasHeirs = (type: Type): boolean =>
      type.kind === 'class' ? model.subtypesOf(type).length > 0 : type.args.some(hasHeirs);
    const mayGiveWay = hasHeirs(named.root) && (await this.trial(file, named)).top.strange > 0;
    return mayGiveWay ? undefined : { binding: named, grounds: 'path' };
  }

  private async byPath(file: DataFile): Promise<Binding | undefined> {
    const claims = this.claims
      .on(file.path)
      .filter((claim) => isTelling(claim) && buildsClasses(this.project, claim.load));
    for (const rivals of groupBy(claims, (claim) => [rankOf(claim)]).values()) {
      const held = new Set<Binding>();
      for (const claim of rivals) if (await this.holds(claim, file)) held.add(bindingOf(this.project, claim.load));
      if (held.size === 1) return [...held][0];
      const trials = await Promise.all([...held].map((binding) => this.trial(file, binding)));
      if (trials.length > 0) return trials.sort(byFit)[0].binding;
    }
    return undefined;
  }

  /** The less a path says, the more the file and the others that it matches have to say. */
  private async holds({ load, pattern: { kind }, beside, isSure }: Claim, file: DataFile): Promise<boolean> {
    if (isSure) return true;
    const binding = bindingOf(this.project, load);
    const own = await this.trial(file, binding);
    if (kind === 'exact') return !isAtOdds(own);
    const agrees = (trial: Trial): boolean =>
      kind === 'listed'
        ? trial.read > 0 && !isAtOdds(trial)
        : isBelieved(trial) || (trial.read > 0 && trial.strange === 0);
    if (isAtOdds(own) || (kind === 'open' && !agrees(own) && file.tree.size > 1 && scoreOf(own) < 0)) return false;
    const others = await Promise.all(this.neighbours(file, beside).map((path) => this.trialAt(path, binding)));
    const votes = others.flatMap((trial) =>
      trial && trial.read + trial.strange + trial.faults > 0 ? [agrees(trial)] : [],
    );
    const isSupported = votes.length > 0 ? isShared(votes) : kind === 'listed' || agrees(own);
    return isSupported && !(own.faults > 0 && load.skips?.(decodedPath(file.uri)));
  }

  /** A load that names the file gives way only where its code is lost, or to one that reads a subclass and more of the file. */
  private async byFit(file: DataFile, named: Binding | undefined, isStray: boolean): Promise<Bound | undefined> {
    if (named && !(await this.isLost(file, named))) {
      const fuller = this.looseBindings.filter(({ root }) => extendsRoot(root, named.root));
      if (fuller.length === 0) return undefined;
      const [best, own] = [winnerOf(rank(file, fuller)), await this.trial(file, named)];
      const isFuller = best && best.read > own.read && scoreOf(best) > scoreOf(own);
      return isFuller ? { binding: best.binding, grounds: 'fit' } : undefined;
    }
    const ofLoads = winnerOf(await this.ranked(file.path, file)) ?? (await this.byNeighbours(file));
    return isStray && !ofLoads ? undefined : bestRoot(this.project, file, ofLoads);
  }

  /** Searching all the classes for each of thousands of files would take long, so the first ones speak for a crowded folder. */
  private async isAmongStrays(file: DataFile): Promise<boolean> {
    const beside = this.alike(file);
    if (beside.length <= BINDER_LIMITS.crowd || beside.slice(0, BINDER_LIMITS.neighbours).includes(file.path))
      return false;
    const namesNoClass = async (path: string): Promise<boolean> => {
      const other = await this.read(path);
      return !other || !(bestRoot(this.project, other, undefined) ?? byHintsAlone(this.project, other));
    };
    const verdicts = this.neighbours(file, beside).map((path) => (this.notesOn(path).isStray ??= namesNoClass(path)));
    return (await Promise.all(verdicts)).every(Boolean);
  }

  private alike({ path }: DataFile): string[] {
    this.byKind ??= groupBy(this.paths, (each) => (mayBeData(each, false) ? [kindOf(each)] : []));
    return this.byKind.get(kindOf(path)) ?? [];
  }

  /** For a file that says too little, or as much for several roots. */
  private async byNeighbours(file: DataFile): Promise<Trial | undefined> {
    const beside = this.neighbours(file, this.alike(file));
    const roots = await Promise.all(beside.map(async (path) => winnerOf(await this.ranked(path))?.binding));
    const shared = roots.find((one) => one && isShared(roots.map((other) => other?.root.name === one.root.name)));
    if (!shared || !this.candidatesFor(file.path).includes(shared)) return undefined;
    const own = await this.trial(file, shared);
    return file.tree.size <= 1 || (own.read > 0 && scoreOf(own) >= 0 && !isAtOdds(own)) ? own : undefined;
  }

  /** Whether a load's own code makes nothing that we can see of the file. */
  private async isLost(file: DataFile, binding: Binding): Promise<boolean> {
    const trial = binding.load?.script && (await this.trial(file, binding));
    return trial !== undefined && trial.read + trial.chosen + trial.faults === 0;
  }

  private get looseBindings(): Binding[] {
    return (this.loose ??= candidatesAmong(this.project, this.claims.loose));
  }

  /** A load whose path matches some files here reads no others. */
  private candidatesFor(path: string): Binding[] {
    const claiming = this.claims.on(path).filter(({ pattern }) => pattern.kind !== 'exact');
    return [
      ...candidatesAmong(
        this.project,
        claiming.map(({ load }) => load),
      ),
      ...this.looseBindings,
    ];
  }

  private neighbours({ path }: DataFile, beside: readonly string[]): string[] {
    const others = beside.slice(0, BINDER_LIMITS.neighbours).filter((each) => each !== path);
    for (const each of others) this.notesOn(each).isNeighbour = true;
    return others;
  }

  private ranked(path: string, given?: DataFile): Promise<Trial[]> {
    const work = async (): Promise<Trial[]> => {
      const file = given ?? (await this.read(path));
      return file ? rank(file, this.candidatesFor(path)) : [];
    };
    return (this.notesOn(path).ranked ??= work());
  }

  private async trial(file: DataFile, binding: Binding): Promise<Trial> {
    return (await this.trialAt(file.path, binding, file)) ?? trialOf(file, binding);
  }

  private trialAt(path: string, binding: Binding, given?: DataFile): Promise<Trial | undefined> {
    return cached(this.notesOn(path).trials, binding, async () => {
      const file = given ?? (await this.read(path));
      return file && trialOf(file, binding);
    });
  }

  private notesOn(path: string): Notes {
    return cached(this.notes, path, () => ({ trials: new Map() }));
  }
}

function isShared(votes: readonly boolean[]): boolean {
  return votes.filter(Boolean).length * 2 >= votes.length;
}

/** Its folder and its extension. */
function kindOf(path: string): string {
  return folderOfPath(path) + (/\.[^./]*$/.exec(path)?.[0] ?? '');
}

/** By name, as each serializer has types of its own. */
function extendsRoot(root: Type, base: Type): boolean {
  if (root.kind === 'class') return root.ancestors.some(({ name }) => name === base.name);
  return (
    root.kind === base.kind && root.args.some((arg, at) => at < base.args.length && extendsRoot(arg, base.args[at]))
  );
}
