// Keeps a source analyzer fed with the files that maps name, re-reading only those that change.
import type { FileEdit } from '../../json/textEdit';
import type { Span } from '../../json/tree';
import { isAssemblyFile } from '../../model/assemblyDisk';
import { cached } from '../../model/groups';
import type { SerializerOptions } from '../../model/options';
import type { LiveProgram, SourceAnalyzer, SourceTypes } from '../../model/sources';
import type { Serializer } from '../../serializers/serializer';
import { UnreadableFileError, type Files } from '../files/files';
import type { Folders } from '../files/folders';
import { findProjectFiles } from './projectFiles';
import { isInside } from '../files/uris';
import { Outdated, pausing } from '../pausing';
import type { Activity, Step } from '../progress';
import { WORKSPACE_LIMITS } from '../limits';

/** These options make no difference to a class, so plans that differ only in them share their types. */
const FOR_VALUES = Object.fromEntries(
  'hintAnywhere shortNames assemblyAliases comments trailingCommas trailingText maxDepth skipErrors ignoreNulls dateFormat enumNames namedEnums enumNumbers duplicateKeys enumNamingPolicy numbersFromStrings hintedOnly typeNames unknownMembers'
    .split(' ')
    .map((name) => [name, undefined]),
);

export interface SourceSet {
  /** Why each file that could not be read was left out. */
  readonly unreadable: readonly UnreadableFileError[];
  readonly program: LiveProgram;
  readonly fileCount: number;
  typesFor(serializer: Serializer, options: SerializerOptions): SourceTypes;
}

export class SourceIndex {
  /** Grows whenever a set that was given may be out of date. */
  changes = 0;
  private analyzer: Promise<SourceAnalyzer> | undefined;
  /** The files that the analyzer has in their current state, or the reason why not. */
  private readonly current = new Map<string, UnreadableFileError | 'read'>();
  private readonly given = new Set<string>();
  private projectFiles = new WeakMap<readonly string[], Promise<string[]>>();
  private readonly sets = new WeakMap<LiveProgram, SourceSet>();
  private loadsUnderWay = 0;
  private loaded: SourceAnalyzer | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly files: Files,
    private readonly folders: Folders,
    private readonly loadAnalyzer: () => Promise<SourceAnalyzer>,
    private readonly activity: Activity,
    private readonly onOutdated: SourceAnalyzer['onOutdated'],
  ) {}

  has(uri: string): boolean {
    return this.given.has(uri) || this.files.assemblies.has(uri);
  }

  /** Takes a file's new text if that changes no result. A load under way may yet bring an older one. */
  absorb(uri: string, text: string): boolean {
    return this.loadsUnderWay === 0 && this.current.get(uri) === 'read' && this.loaded?.absorb(uri, text) === true;
  }

  /** Every offset into a source file that an analysis gives is to go through this on its way to the user. */
  driftOf(uri: string): { span(span: Span): Span; edit(edit: FileEdit): FileEdit } {
    const drift = this.loaded?.absorbedIn(uri);
    return {
      span: (span) => drift?.spanOf(span) ?? span,
      edit: (edit) => {
        if (!drift) return edit;
        // An edit is only ever made for the very text that it goes into.
        this.loaded?.settle();
        throw new Outdated();
      },
    };
  }

  /** Where a place in an earlier text of a file is now. */
  spanNow(place: Span & { readonly uri: string }, before: string | undefined, now: string): Span {
    const drift =
      before === undefined || before === now ? undefined : this.loaded?.driftBetween(place.uri, before, now);
    return drift?.spanOf(place) ?? place;
  }

  /** Undefined while the file is as it was analysed. */
  textBeforeDrift(uri: string): string | undefined {
    return this.loaded?.absorbedIn(uri)?.analysedText;
  }

  /** Something may have come that is a project file, or holds one. */
  filesMoved(): void {
    this.changes++;
    this.projectFiles = new WeakMap();
  }

  /** Marks a file, or all in a folder, to be read again. True if any had been read. */
  forget(uri: string, mayBeFolder = false): boolean {
    const hadAssemblies = this.files.assemblies.forget(uri, mayBeFolder);
    if (this.given.has(uri)) {
      this.changes++;
      this.current.delete(uri);
      // A project file may now import others.
      if (!/\.cs$/i.test(uri)) this.projectFiles = new WeakMap();
      return true;
    }
    const inside = mayBeFolder ? [...this.given].filter((each) => isInside(each, uri)) : [];
    for (const each of inside) this.current.delete(each);
    this.changes += inside.length + Number(hadAssemblies);
    return inside.length > 0 || hadAssemblies;
  }

  /**
   * Gives the same set for as long as nothing changes. One load runs at a time, so two maps over the same code read it
   * once. Any project in `folder` may link the files.
   */
  load(uris: readonly string[], folder?: string): Promise<SourceSet> {
    this.loadsUnderWay++;
    const loading = this.queue.then(() => this.loadNow(uris, folder)).finally(() => this.loadsUnderWay--);
    this.queue = loading.catch(() => undefined);
    return loading;
  }

  private async loadNow(uris: readonly string[], folder: string | undefined): Promise<SourceSet> {
    const analyzer = await (this.analyzer ??= this.loadAnalyzer());
    const onOutdated = (edited: readonly string[]): void => {
      this.changes++;
      this.onOutdated(edited);
    };
    this.loaded = Object.assign(analyzer, { onOutdated });
    const projects = await cached(this.projectFiles, uris, () =>
      findProjectFiles(this.files, this.folders, uris, folder),
    );
    const wanted = new Set([...projects, ...uris.filter((uri) => !isAssemblyFile(uri))]);
    for (const uri of this.given) {
      if (wanted.has(uri) || this.current.has(uri)) continue;
      analyzer.removeFile(uri);
      this.given.delete(uri);
    }
    const unread = [...wanted].filter((uri) => !this.current.has(uri));
    await this.activity.track('reading C#', (step) => this.read(analyzer, unread, step));
    analyzer.setAssemblyStore(this.files.assemblies.store);
    const program = analyzer.programOf(uris);
    return cached(this.sets, program, () => this.setOf(analyzer, program, uris));
  }

  private setOf(analyzer: SourceAnalyzer, program: LiveProgram, uris: readonly string[]): SourceSet {
    const types = new Map<string, SourceTypes>();
    return {
      program,
      fileCount: uris.length,
      unreadable: uris
        .map((uri) => this.current.get(uri))
        .filter((state) => state instanceof UnreadableFileError)
        .filter((error) => error.kind !== 'missing'),
      typesFor: (serializer, options) =>
        cached(types, JSON.stringify([serializer.id, { ...serializer.defaults, ...options, ...FOR_VALUES }]), () =>
          analyzer.typesFor(uris, serializer.conventions, options),
        ),
    };
  }

  private async read(analyzer: SourceAnalyzer, uris: readonly string[], step: Step): Promise<void> {
    const pause = pausing();
    let next = this.readBatch(uris.slice(0, WORKSPACE_LIMITS.filesAtOnce));
    for (let done = 0; done < uris.length; done += WORKSPACE_LIMITS.filesAtOnce) {
      step(done, uris.length);
      const batch = await next;
      next = this.readBatch(uris.slice(done + WORKSPACE_LIMITS.filesAtOnce, done + 2 * WORKSPACE_LIMITS.filesAtOnce));
      for (const [uri, text] of batch) {
        if (typeof text === 'string') analyzer.setFile(uri, text);
        else analyzer.removeFile(uri);
        await pause();
      }
    }
  }

  private readBatch(uris: readonly string[]): Promise<(readonly [string, string | undefined])[]> {
    return Promise.all(
      uris.map(async (uri) => {
        // Marked before the read, so that a change during it marks the file again.
        this.given.add(uri);
        this.current.set(uri, 'read');
        try {
          return [uri, await this.files.read(uri)] as const;
        } catch (error) {
          if (error instanceof UnreadableFileError && this.current.has(uri)) this.current.set(uri, error);
          return [uri, undefined] as const;
        }
      }),
    );
  }
}
