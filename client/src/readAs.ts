// "Read As…": picks the type and serializer of the active document.
import { languages, QuickPickItemKind, window, type QuickPickItem } from 'vscode';
import {
  READ_AS_CHOICES_REQUEST,
  READ_AS_REQUEST,
  type ReadAsChoices,
  type ReadAsParams,
} from '../../server/src/lsp/protocol';
import { plain } from './plain';
import type { Server } from './server';

type Pick = Omit<ReadAsParams, 'uri'>;

/** A key binding or another extension may give the answer, and then nothing is asked. */
export async function readAs(server: Server, given?: Pick): Promise<void> {
  let document = window.activeTextEditor?.document;
  if (!document) return void window.showInformationMessage('Open the text to read first.');
  if (document.languageId === 'plaintext' && document.isUntitled)
    document = await languages.setTextDocumentLanguage(document, 'json');
  const client = await server.client();
  if (!(await server.documents()).open(document))
    return void window.showInformationMessage('Copy this text into a new JSON editor first.');
  const uri = document.uri.toString();
  const pick = given ?? (await ask(await client.sendRequest<ReadAsChoices>(READ_AS_CHOICES_REQUEST, { uri })));
  const fault = pick && (await client.sendRequest<string | null>(READ_AS_REQUEST, { ...pick, uri }));
  if (fault) void window.showWarningMessage(plain(fault));
}

async function ask({ roots, serializers, isPicked }: ReadAsChoices): Promise<Pick | undefined> {
  const itemsOf = (fits: boolean, label: string): (QuickPickItem & Pick)[] => [
    { label, kind: QuickPickItemKind.Separator },
    ...roots.filter((each) => each.fits === fits).map(({ root }) => ({ label: plain(root), root })),
  ];
  const automatic = { label: 'Decide automatically', root: undefined };
  const other = { label: 'Another type…', description: 'such as a list of one', root: undefined };
  const picked = await window.showQuickPick(
    [...(isPicked ? [automatic] : []), ...itemsOf(true, 'likeliest'), other, ...itemsOf(false, 'all types')],
    { title: 'Read As', placeHolder: 'The type to read this text as' },
  );
  if (picked === automatic) return {};
  const root =
    picked === other ? await window.showInputBox({ prompt: 'The root type, such as List<Person>' }) : picked?.root;
  if (!root) return undefined;
  const serializer = await window.showQuickPick(
    [
      { label: 'As the program does', id: undefined },
      ...serializers.map(({ id, title }) => ({ label: id, description: title, id })),
    ],
    { title: `Read As ${plain(root)}`, placeHolder: 'The serializer' },
  );
  return serializer && { root, serializer: serializer.id };
}
