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
type RootItem = QuickPickItem & { readonly root?: string };

/** No type has this name. */
const AUTOMATIC = '*';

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

/** Gives the `root` of the item that is picked, or the text that is typed; undefined when the user gives up. */
export async function askForRoot(
  title: string,
  placeHolder: string,
  likeliest: readonly RootItem[],
  { roots }: ReadAsChoices,
  first: readonly RootItem[] = [],
): Promise<string | undefined> {
  const heading = (label: string): RootItem => ({ label, kind: QuickPickItemKind.Separator });
  const other: RootItem = { label: 'Another type…', description: 'such as a list of one' };
  const rest = roots.filter(({ fits }) => !fits).map(itemFor);
  const items = [...first, heading('likeliest'), ...likeliest, other, heading('all types'), ...rest];
  const picked = await window.showQuickPick(items, { title, placeHolder });
  return picked === other ? window.showInputBox({ prompt: 'The root type, such as List<Person>' }) : picked?.root;
}

function itemFor({ root }: { root: string }): RootItem {
  return { label: plain(root), root };
}

async function ask(choices: ReadAsChoices): Promise<Pick | undefined> {
  const { roots, serializers, isPicked } = choices;
  const likeliest = roots.filter(({ fits }) => fits).map(itemFor);
  const automatic = isPicked ? [{ label: 'Decide automatically', root: AUTOMATIC }] : [];
  const root = await askForRoot('Read As', 'The type to read this text as', likeliest, choices, automatic);
  if (root === AUTOMATIC) return {};
  if (!root) return undefined;
  const serializer = await window.showQuickPick(
    [
      { label: 'As the program does', id: undefined },
      ...serializers.map(({ id, title }) => ({ label: title.replace(/^the /, 'The '), description: id, id })),
    ],
    { title: `Read As ${plain(root)}`, placeHolder: 'The serializer' },
  );
  return serializer && { root, serializer: serializer.id };
}
