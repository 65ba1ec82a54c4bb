// Opens the manual that ships with the extension.
import { commands, Uri } from 'vscode';

export const MANUAL_COMMAND = 'knownTypes.openManual';
/** For InitializationOptions.ruleUrl. */
export const RULE_URL = `command:${MANUAL_COMMAND}?%22{code}%22`;

/** At a rule's section, if one is given. */
export async function openManual(extension: Uri, rule?: unknown): Promise<void> {
  const page =
    typeof rule === 'string'
      ? Uri.joinPath(extension, 'docs/rules.md').with({ fragment: rule })
      : Uri.joinPath(extension, 'docs/editor.md');
  // The preview is an extension too, and may be turned off.
  await commands
    .executeCommand('markdown.showPreview', page)
    .then(undefined, () => commands.executeCommand('vscode.open', page));
}
