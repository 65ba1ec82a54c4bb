// A map can bind a file of any language. Our features are registered for such files one by one, and for no other.
import {
  BulkRegistration,
  CodeActionKind,
  CodeActionRequest,
  CompletionRequest,
  DefinitionRequest,
  DocumentSymbolRequest,
  HoverRequest,
  InlayHintRequest,
  ReferencesRequest,
  RenameRequest,
  TypeDefinitionRequest,
  type Disposable,
} from 'vscode-languageserver';
import { pathOfUri } from '../node/diskFileSystem';
import { folderForLiterals } from '../workspace/literals';
import { isSourceFile } from '../workspace/maps/project';
import { isRequestFile } from '../workspace/requests/requestFile';
import { JSON_LANGUAGES } from './protocol';
import type { Session } from './session';

/**
 * A C# file with one of our diagnostics gets its fixes, one with JSON in a string hovers too, and a file of requests
 * completions as well. All else is for the extension of their language.
 */
type Share = 'all' | 'requests' | 'literals' | 'fixes';

export class OtherFiles {
  private readonly registered = new Map<string, { readonly share: Share; readonly undo: Promise<Disposable> }>();

  constructor(private readonly session: Session) {}

  async update(uri: string, hasDiagnostics: boolean): Promise<void> {
    if (!this.session.options.selectsOnlyJson) return;
    const share = await this.shareOf(uri, hasDiagnostics);
    const earlier = this.registered.get(uri);
    if (earlier?.share === share) return;
    void earlier?.undo.then((registration) => registration.dispose());
    if (share) this.registered.set(uri, { share, undo: this.register(uri, share) });
    else this.registered.delete(uri);
  }

  private async shareOf(uri: string, hasDiagnostics: boolean): Promise<Share | undefined> {
    const document = this.session.documents.get(uri);
    if (!document || !uri.startsWith('file:') || JSON_LANGUAGES.includes(document.languageId)) return undefined;
    if (isRequestFile(uri) && !(await this.session.workspace.binderOf(uri))) return 'requests';
    if (!isSourceFile(uri) && (await this.session.isRelevant(uri))) return 'all';
    if (await folderForLiterals(this.session.workspace, uri)) return 'literals';
    return hasDiagnostics ? 'fixes' : undefined;
  }

  private register(uri: string, share: Share): Promise<Disposable> {
    // Globs have no escapes, but `?` stands for any character.
    const path = pathOfUri(this.session.documents.get(uri)?.uri ?? uri);
    const documentSelector = [{ scheme: 'file', pattern: path.replaceAll('\\', '/').replace(/[*[\]{}]/g, '?') }];
    const all = BulkRegistration.create();
    const codeActionKinds = [CodeActionKind.QuickFix, ...(share === 'all' ? [CodeActionKind.SourceFixAll] : [])];
    all.add(CodeActionRequest.type, { documentSelector, codeActionKinds, resolveProvider: true });
    if (share !== 'fixes') all.add(HoverRequest.type, { documentSelector });
    if (share === 'all' || share === 'requests')
      all.add(CompletionRequest.type, { documentSelector, triggerCharacters: ['"'] });
    if (share === 'all') {
      all.add(DefinitionRequest.type, { documentSelector });
      all.add(TypeDefinitionRequest.type, { documentSelector });
      all.add(ReferencesRequest.type, { documentSelector });
      all.add(RenameRequest.type, { documentSelector, prepareProvider: true });
      all.add(DocumentSymbolRequest.type, { documentSelector, label: 'Known Types' });
      all.add(InlayHintRequest.type, { documentSelector });
    }
    return this.session.connection.client.register(all);
  }
}
