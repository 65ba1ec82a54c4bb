// Lists code actions, and works out the edits of the one that is picked.
import {
  CodeActionTriggerKind,
  ResponseError,
  type CodeAction,
  type CodeActionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { isSourceFile } from '../workspace/maps/project';
import { SOURCE } from './diagnostics';
import { currentEdit, EditRefused, filesHaveChanged } from './edits';
import { FIX_ALL, offersFor, type Offer } from './offers';
import { FIX_REQUEST } from './protocol';
import type { Session } from './session';

/** Enough to find an action again. Its edits are worked out afresh, as the map or the C# may have changed since. */
interface ActionData {
  readonly params: CodeActionParams;
  readonly version: number | undefined;
  readonly index: number;
  readonly title: string;
}

export function registerCodeActions(session: Session): void {
  const { connection, capabilities, options, workspace } = session;
  const resolvesEdits = capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes('edit');

  connection.onCodeAction(
    session.guarded('Code actions', [], async ({ textDocument, range, context }, token) => {
      // The editor asks by itself at each move of the cursor, and again when the diagnostics change.
      const isAutomatic = context.triggerKind === CodeActionTriggerKind.Automatic && !context.only;
      const hasNothingToFix =
        isSourceFile(textDocument.uri) && !context.diagnostics.some(({ source }) => source === SOURCE);
      if (isAutomatic && (hasNothingToFix || session.isBehind)) return [];
      const params = { textDocument, range, context: { only: context.only, diagnostics: [] } };
      const version = versionOf(session, params);
      let { revision } = workspace;
      let offers = await offersFor(session, params, token);
      // Listing reads other files, and may come upon a change in them.
      if (revision !== workspace.revision && version === versionOf(session, params)) {
        revision = workspace.revision;
        offers = await offersFor(session, params, token);
      }
      const actions: CodeAction[] = [];
      for (const [index, offer] of offers.entries()) {
        const { action } = offer;
        const data: ActionData = { params, version, index, title: action.title };
        try {
          const current = workspace.revision === revision ? offer : undefined;
          actions.push(
            resolvesEdits ? { ...action, data } : { ...action, edit: await editFor(session, data, current) },
          );
        } catch (error) {
          if (error instanceof ResponseError)
            connection.console.info(`"${data.title}" is not offered. ${error.message}`);
          else session.logFailure('A quick fix', error);
        }
      }
      return actions;
    }),
  );

  connection.onCodeActionResolve(async (action) => {
    const data: ActionData | undefined = action.data;
    if (!data) return action;
    const { fixCommand } = options;
    if (!fixCommand) return { ...action, edit: await editFor(session, data) };
    try {
      if ((await findAgain(session, data)).isLocal?.()) return { ...action, edit: await editFor(session, data) };
    } catch (error) {
      if (!(error instanceof EditRefused)) throw error;
      // The command can overcome a refusal, or else explain it. Neither belongs in the middle of a save.
      if (action.kind === FIX_ALL) return action;
    }
    return { ...action, command: { title: action.title, command: fixCommand, arguments: [data] } };
  });

  connection.onRequest(FIX_REQUEST, (data: ActionData) => editFor(session, data));
}

function versionOf({ documents, workspace }: Session, { textDocument }: CodeActionParams): number | undefined {
  return documents.get(workspace.keyOf(textDocument.uri))?.version;
}

async function findAgain(session: Session, { params, version, index, title }: ActionData): Promise<Offer> {
  const offers = versionOf(session, params) === version ? await offersFor(session, params) : [];
  const alike = offers.filter(({ action }) => action.title === title);
  const offer = alike.length === 1 ? alike[0] : alike.find((each) => each === offers[index]);
  if (!offer) throw filesHaveChanged();
  return offer;
}

/** `current` spares the first attempt its search. */
async function editFor(session: Session, data: ActionData, current?: Offer): Promise<WorkspaceEdit> {
  const atHand = current ? [current] : [];
  let offer = current;
  const edit = await currentEdit(session, async () =>
    (offer = atHand.pop() ?? (await findAgain(session, data))).edits(),
  );
  const canPreview = session.capabilities.workspace?.workspaceEdit?.changeAnnotationSupport !== undefined;
  return offer?.needsPreview && canPreview ? toBeConfirmed(edit, data.title) : edit;
}

/** A change to one file needs no preview, as that file is shown. */
function toBeConfirmed(edit: WorkspaceEdit, label: string): WorkspaceEdit {
  const { documentChanges = [] } = edit;
  if (documentChanges.length < 2) return edit;
  const annotationId = 'fix';
  return {
    changeAnnotations: { [annotationId]: { label, needsConfirmation: true } },
    documentChanges: documentChanges.map((change) =>
      'edits' in change ? { ...change, edits: change.edits.map((each) => ({ ...each, annotationId })) } : change,
    ),
  };
}
