// Keeps the client's diagnostics current. It holds a set of stale files, not a queue, so outdated work is never done.
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { JSON_STRING } from '../model/literals';
import { UnreadableFileError } from '../workspace/files/files';
import { filesWithLiterals, holdsLiterals } from '../workspace/literals';
import { isMapUri, isSourceFile } from '../workspace/maps/project';
import { sourceDiagnostics } from '../workspace/sources/sourceDiagnostics';
import { Converter } from './convert';
import { diagnosticsFor, SOURCE, toLspDiagnostic } from './diagnostics';
import { OtherFiles } from './otherFiles';
import { STATUS_CHANGED } from './protocol';
import type { Session } from './session';
import { problemsInSource } from './sourceProblems';

/** Milliseconds without a change before files are looked at again. The editor gathers disk events already. */
const PAUSES = { typing: 60, disk: 5 };

export class Publisher {
  /** The client asks for the diagnostics of open files itself. */
  readonly isPulled: boolean;
  /** After a workspace check, closed files are kept current too. */
  private followsWorkspace = false;
  private readonly stale = new Set<string>();
  private isEverythingStale = false;
  /** The files that have diagnostics from us, with the URI that they were sent under. */
  private readonly published = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;
  private isRunning = false;
  private readonly otherFiles: OtherFiles;

  constructor(private readonly session: Session) {
    this.isPulled = session.capabilities.textDocument?.diagnostic !== undefined && !session.options.prefersPush;
    this.otherFiles = new OtherFiles(session);
    session.uses.onChange = (uri) => this.changed(uri, this.isPulled);
  }

  changed(uri: string, affectsOthers: boolean, cause: keyof typeof PAUSES = 'disk'): void {
    this.stale.add(uri);
    this.isEverythingStale ||= affectsOthers;
    this.schedule(cause);
    void this.session.uses.refresh();
  }

  everythingChanged(): void {
    if (this.session.uses.isResting) this.session.uses.forget();
    this.isEverythingStale = true;
    this.schedule('disk');
    void this.session.uses.refresh();
  }

  async everyFile(): Promise<string[]> {
    const { workspace } = this.session;
    const maps = await workspace.mapUris();
    const files = [...maps, ...(await workspace.boundFiles()), ...(await sourceDiagnostics(workspace, maps)).keys()];
    for (const folder of await workspace.unmapped.folders())
      files.push(...(await filesWithLiterals(workspace, folder)));
    return [...new Set(files)];
  }

  /** Publishes for a file whether or not it is open, and keeps the whole workspace current from then on. */
  check(uri: string): Promise<Diagnostic[]> {
    const { uses } = this.session;
    if (!uses.hasNoLimit) uses.forget();
    this.followsWorkspace = uses.hasNoLimit = true;
    void uses.refresh();
    return this.publish(uri);
  }

  stopFollowing(): void {
    this.followsWorkspace = this.session.uses.hasNoLimit = false;
  }

  private schedule(cause: keyof typeof PAUSES): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.run().catch((error: unknown) => this.session.logFailure('Publishing diagnostics', error));
    }, PAUSES[cause]);
  }

  private async run(): Promise<void> {
    if (this.isRunning) return;
    this.isRunning = true;
    try {
      await this.session.urgentAnswers.sent();
      // A new change stops the round; its timer starts the next.
      while (this.timer === undefined && (this.isEverythingStale || this.stale.size > 0)) {
        if (this.isEverythingStale) await this.markEverything();
        // Data files come first: a C# file's diagnostics wait for a file of each root.
        const open = [...this.session.documents.keys()].filter((each) => this.stale.has(each));
        const uri = open.find((each) => !isSourceFile(each)) ?? open.at(0) ?? this.stale.values().next().value;
        if (uri === undefined) continue;
        this.stale.delete(uri);
        await this.refresh(uri);
        await new Promise(setImmediate);
      }
      if (this.session.hasAnsweredEarly && !this.session.isBehind) this.refreshHints();
    } finally {
      this.isRunning = false;
    }
  }

  private async markEverything(): Promise<void> {
    const { connection, documents, capabilities } = this.session;
    this.isEverythingStale = false;
    for (const uri of [
      ...documents.keys(),
      ...this.published.keys(),
      ...(this.followsWorkspace ? await this.everyFile() : []),
    ])
      this.stale.add(uri);
    if (this.isPulled && capabilities.workspace?.diagnostics?.refreshSupport)
      Promise.resolve(connection.languages.diagnostics.refresh()).catch(ignore);
    this.refreshHints();
    await connection.sendNotification(STATUS_CHANGED);
  }

  private refreshHints(): void {
    const { connection, capabilities } = this.session;
    this.session.hasAnsweredEarly = false;
    if (capabilities.workspace?.inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(ignore);
  }

  private async refresh(uri: string): Promise<void> {
    const { documents, uses } = this.session;
    // What a C# file is told of its classes rests on the count. The JSON in its strings does not.
    const source = uses.isResting && isSourceFile(uri) ? documents.get(uri)?.getText() : undefined;
    if (source !== undefined && !JSON_STRING.test(source)) return;
    const isWanted = documents.has(uri) || this.followsWorkspace;
    const pending = isWanted ? await this.session.workspace.pendingSources(uri) : undefined;
    if (pending) void pending.done.then(() => this.changed(uri, true));
    else if (isWanted) await this.publish(uri);
    else await this.send(uri, []);
  }

  private async publish(uri: string): Promise<Diagnostic[]> {
    const { connection, documents, workspace } = this.session;
    const version = documents.get(uri)?.version;
    const known = workspace.unmapped.filesRead;
    const diagnostics = await this.compute(uri);
    if (known === 0 && workspace.unmapped.filesRead > 0) this.session.uses.forget();
    // The load of a newly discovered file may reach a class that cannot be read.
    if (workspace.unmapped.filesRead > known)
      for (const each of documents.keys()) if (isSourceFile(each)) this.changed(each, false);
    const isOutdated = this.stale.has(uri) && documents.get(uri)?.version !== version;
    if (!isOutdated) await this.send(uri, this.isPulled && documents.has(uri) ? [] : diagnostics);
    // An edit may change the file's root, and how much of it is checked.
    if (!isOutdated && documents.has(uri) && !isSourceFile(uri)) await connection.sendNotification(STATUS_CHANGED);
    return diagnostics;
  }

  compute(uri: string): Promise<Diagnostic[]> {
    return this.session.workspace.consistently(() => this.computeOnce(uri));
  }

  private async computeOnce(uri: string): Promise<Diagnostic[]> {
    const { workspace } = this.session;
    try {
      const inSource = holdsLiterals(uri) ? await problemsInSource(workspace, uri, () => this.changed(uri, true)) : [];
      const converter = new Converter(this.session);
      const isAnalysed = isMapUri(uri) || (await workspace.isBound(uri));
      return [
        ...(await Promise.all(
          [...inSource, ...this.session.uses.breakagesIn(uri)]
            .filter(({ code }) => this.session.rules.get(code) !== 'off')
            .map((each) => toLspDiagnostic(converter, uri, each)),
        )),
        ...(isAnalysed ? await diagnosticsFor(this.session, await workspace.analyse(uri)) : []),
      ];
    } catch (error) {
      if (!(error instanceof UnreadableFileError)) this.session.logFailure(`Checking ${uri}`, error);
      if (!(error instanceof UnreadableFileError) || error.kind === 'missing') return [];
      const start = { line: 0, character: 0 };
      return [
        {
          range: { start, end: start },
          severity: DiagnosticSeverity.Warning,
          source: SOURCE,
          message: `This file cannot be read: ${error.reason}.`,
        },
      ];
    }
  }

  private async send(uri: string, diagnostics: Diagnostic[]): Promise<void> {
    const { connection, documents, workspace } = this.session;
    await this.otherFiles.update(uri, diagnostics.length > 0);
    const earlier = this.published.get(uri);
    const document = documents.get(uri);
    // An open file of ours is told even that all is well; other files hear nothing.
    const isOurs = document && !this.isPulled && (isMapUri(uri) || (await workspace.isBound(uri)));
    if (diagnostics.length === 0 && earlier === undefined && !isOurs) return;
    const target = document?.uri ?? earlier ?? uri;
    if (earlier !== undefined && earlier !== target)
      await connection.sendDiagnostics({ uri: earlier, diagnostics: [] });
    if (diagnostics.length > 0) this.published.set(uri, target);
    else this.published.delete(uri);
    await connection.sendDiagnostics({ uri: target, version: document?.version, diagnostics });
  }
}

function ignore(): void {}
