// The quick fixes that turn a rule down or off, in a file's folder or in all that its map covers.
import { CodeActionKind, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { Severity } from '../model/ruleCodes';
import type { BoundDocument } from '../resolver/analysis';
import type { Diagnostic } from '../rules/diagnose';
import { statedLevel } from '../rules/levels';
import { folderOf, relativePath } from '../workspace/files/uris';
import { editMap } from '../workspace/fixes/editMap';
import type { Offer } from './offers';
import type { Session } from './session';

const LOWER: Partial<Record<Severity, Severity>> = { error: 'warning', warning: 'information' };

export function ruleOffers(
  { workspace, rules, folders }: Session,
  uri: string,
  { binding: { map } }: BoundDocument,
  { code, severity }: Diagnostic,
  fixed: LspDiagnostic[],
): Offer[] {
  const home = folderOf(map.uri);
  const path = uri.startsWith('file:') ? relativePath(home, uri) : undefined;
  // The user's own setting would overrule the map.
  if (path === undefined || rules.has(code)) return [];
  const folder = path.startsWith('../') ? '' : path.replace(/[^/]*$/, '');
  const isOverruled = statedLevel(map, uri, code) !== map.rules.get(code);
  const whole = folders.includes(home) ? 'the workspace' : 'all files of this map';
  const scopes = [...(folder === '' ? [] : [folder]), ...(isOverruled ? [] : [''])];
  return scopes.flatMap((scope) =>
    [LOWER[severity] ?? [], 'off'].flat().map((level): Offer => ({
      action: {
        title: `Turn ${code} ${level === 'off' ? 'off' : `down to ${level}`} in ${scope || whole}`,
        kind: CodeActionKind.QuickFix,
        diagnostics: fixed,
      },
      edits: () =>
        editMap(workspace, map.uri, (editor) => editor.set(scope ? ['rules', scope] : ['rules'], { [code]: level })),
    })),
  );
}
