// Shows in open C# files how the data uses their classes, and what an edit has broken there.
import { CodeLensRequest, type CodeLens, type Location } from 'vscode-languageserver';
import { usesOf } from '../features/references';
import { counted } from '../rules/wording';
import { Blame, type Breakage } from '../workspace/sources/breakage';
import type { Census } from '../workspace/sources/census';
import { mayConcernData } from '../workspace/sources/reach';
import { isInside } from '../workspace/files/uris';
import { isSourceFile } from '../workspace/maps/project';
import { Converter, rangeOf } from './convert';
import { USES_REQUEST, type UsesParams } from './protocol';
import type { Session } from './session';

/** Milliseconds without a change before every data file is read again. */
const PAUSE = 500;
/** Beyond this, the data is counted only after Check Workspace. Discovery tries each file, and so costs more. */
const MOST = { bytes: 20 * 2 ** 20, filesToDiscover: 300 };

interface Known {
  readonly revision: number;
  readonly census: Census;
  readonly breakages: readonly Breakage[];
  /** The open C# files, as the offsets in the rest mean them. */
  readonly sources: ReadonlyMap<string, string>;
}

export class DataUses {
  isOn = true;
  /** Set once the user has asked for the whole workspace to be checked. */
  hasNoLimit = false;
  /** Hears of each C# file whose diagnostics may have changed. */
  onChange: (uri: string) => void = () => undefined;
  private readonly blame = new Blame();
  private known: Known | undefined;
  private counting: Promise<void> | undefined;
  private edited: string | undefined;
  /** The open C# files that no load reached at the last count. */
  private bystanders: ReadonlySet<string> = new Set();
  /** Whether any other file has changed since. */
  private isTouched = true;

  constructor(private readonly session: Session) {}

  typedIn(uri: string): void {
    if (isSourceFile(uri)) this.edited = uri;
  }

  touched(uri: string): void {
    this.isTouched ||= !this.bystanders.has(uri);
  }

  /** True while only bystanders have been typed in. Counting again, which reads every data file, waits until one is saved. */
  get isResting(): boolean {
    return !this.isTouched && this.known?.revision !== this.session.workspace.revision;
  }

  /** For a change that the workspace's revision does not show. */
  forget(): void {
    this.isTouched = true;
    if (this.known) this.known = { ...this.known, revision: -1 };
  }

  /** It never waits: `onChange` is called when there is more to tell. */
  breakagesIn(uri: string): Breakage[] {
    return this.knownFor(uri)?.breakages.filter((each) => each.uri === uri) ?? [];
  }

  /** Resolves once the count is current, or is not wanted. */
  refresh(): Promise<void> {
    return (this.counting ??= this.keepCounting()
      .catch((error: unknown) => this.session.logFailure('Counting uses', error))
      .finally(() => (this.counting = undefined)));
  }

  async lensesIn(uri: string, command: string): Promise<CodeLens[]> {
    const { documents, workspace, capabilities } = this.session;
    const counting = this.refresh();
    // A client that can be told to ask again gets the last count at once.
    if (!capabilities.workspace?.codeLens?.refreshSupport) await counting;
    const [document, countedText] = [documents.get(uri), this.isOn ? this.known?.sources.get(uri) : undefined];
    if (!document || countedText === undefined) return [];
    return [...(this.known?.census.uses ?? [])].flatMap(([type, { origin, count, files }]) => {
      if (origin.uri !== uri) return [];
      const range = rangeOf(document, workspace.sources.spanNow(origin, countedText, document.getText()));
      const title = `${counted(count, 'use')} in ${counted(files.size, 'JSON file')}`;
      return [{ range, command: { title, command, arguments: [document.uri, range.start, type] } }];
    });
  }

  async locationsOf(type: string): Promise<Location[]> {
    const { workspace } = this.session;
    const found: Location[] = [];
    for (const uri of this.known?.census.uses.get(type)?.files ?? []) {
      const document = await workspace.analyse(uri).catch(() => undefined);
      if (document?.kind !== 'bound') continue;
      const converter = new Converter(this.session).knowing(uri, document.tree.text);
      for (const use of usesOf(document, ({ name }) => name === type)) found.push(await converter.location(use));
    }
    return found;
  }

  private knownFor(uri: string): Known | undefined {
    const text = this.analysedText(uri);
    return this.isOn && text !== undefined && this.known?.sources.get(uri) === text ? this.known : undefined;
  }

  private analysedText(uri: string): string | undefined {
    const { documents, workspace } = this.session;
    const text = documents.get(uri)?.getText();
    return text === undefined ? undefined : (workspace.sources.textBeforeDrift(uri) ?? text);
  }

  private async keepCounting(): Promise<void> {
    const { workspace, documents, connection, capabilities } = this.session;
    const openSources = (): string[] => [...documents.keys()].filter(isSourceFile);
    const isCurrent = (): boolean =>
      (this.known?.revision === workspace.revision || this.isResting) &&
      openSources().every((uri) => this.known?.sources.has(uri));
    while (this.isOn && openSources().length > 0 && !isCurrent()) {
      const { revision } = workspace;
      // Opening one more C# file changes no count.
      const kept =
        this.known?.revision === revision && this.known.census.files.size > 0 ? this.known.census : undefined;
      if (!kept) await new Promise((resolve) => setTimeout(resolve, PAUSE));
      if (workspace.revision !== revision) continue;
      const open = openSources();
      const { scopes, bystanders } = await this.scopes(open, kept ?? this.known?.census);
      const census = kept ?? (await this.count(revision, scopes));
      if (!census || workspace.revision !== revision) continue;
      this.bystanders = bystanders;
      const sources = new Map(open.map((uri) => [uri, this.analysedText(uri) ?? '']));
      this.known = { revision, census, sources, breakages: this.blame.judge(census, this.edited, sources) };
      [this.edited, this.isTouched] = [undefined, false];
      // Counting binds files, and what a C# file is told of its classes depends on the loads that read them.
      for (const uri of sources.keys()) this.onChange(uri);
      if (capabilities.workspace?.codeLens?.refreshSupport)
        connection.sendRequest('workspace/codeLens/refresh').catch(() => undefined);
    }
  }

  /** Undefined when something changes meanwhile. */
  private async count(revision: number, scopes: readonly string[]): Promise<Census | undefined> {
    const { workspace } = this.session;
    const census = this.blame.newCensus();
    for (const scope of workspace.revision === revision ? scopes : []) {
      for await (const document of workspace.documentsOf(scope)) {
        if (workspace.revision !== revision) return undefined;
        census.add(document);
        await new Promise(setImmediate);
      }
    }
    return workspace.revision === revision ? census : undefined;
  }

  /** The maps that have sources, and the folders without a map that have JSON files which one of the open C# files may concern. */
  private async scopes(
    open: readonly string[],
    last: Census | undefined,
  ): Promise<{ scopes: string[]; bystanders: Set<string> }> {
    const { workspace } = this.session;
    const used = new Set([...(last?.uses.values() ?? [])].map(({ origin }) => origin.uri));
    const bystanders = new Set<string>();
    const scopes: string[] = [];
    const folders = await workspace.unmapped.folders();
    for (const uri of await workspace.mapUris()) {
      const map = (await workspace.projectAt(uri))?.map;
      if (!map || map.sources.length === 0 || folders.some(({ project }) => project?.map === map)) continue;
      if (await this.isFewEnough(await workspace.boundFiles([uri]), Infinity)) scopes.push(uri);
    }
    for (const folder of folders) {
      const files = await folder.jsonFiles();
      const mayHaveData = files.length + folder.seen.size > 0 || folder.project !== undefined;
      if (!mayHaveData || !(await this.isFewEnough(files, MOST.filesToDiscover))) continue;
      const own = open.filter((uri) => isInside(uri, folder.uri));
      // A class that only fits a file is reached by no load.
      const mayFit = last?.files.size ? false : folder.hasFitted;
      for (const uri of this.hasNoLimit || folder.project || mayFit ? [] : own)
        if (!used.has(uri) && !(await mayConcernData(workspace, folder, uri))) bystanders.add(uri);
      if (folder.project || own.some((uri) => !bystanders.has(uri))) scopes.push(folder.map.uri);
    }
    return { scopes, bystanders };
  }

  private async isFewEnough(uris: readonly string[], mostFiles: number): Promise<boolean> {
    if (this.hasNoLimit || uris.length > mostFiles) return this.hasNoLimit;
    const stats = await Promise.all(uris.map((uri) => this.session.workspace.folders.fileSystem.stat(uri)));
    return stats.reduce((sum, stat) => sum + (stat?.size ?? 0), 0) <= MOST.bytes;
  }
}

/** To be called once the client is initialized. Lenses need a command of the client's own. */
export async function registerLenses(session: Session): Promise<void> {
  const { connection, workspace, uses, options } = session;
  const { usesCommand } = options;
  if (!usesCommand) return;
  connection.onCodeLens(
    session.guarded('Code lenses', [], ({ textDocument }) =>
      uses.lensesIn(workspace.keyOf(textDocument.uri), usesCommand),
    ),
  );
  connection.onRequest(USES_REQUEST, ({ type }: UsesParams) => uses.locationsOf(type));
  await connection.client.register(CodeLensRequest.type, {
    documentSelector: [{ scheme: 'file', pattern: '**/*.cs' }],
  });
}
