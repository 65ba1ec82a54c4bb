// The user's settings, kept current.
import { DidChangeConfigurationNotification } from 'vscode-languageserver';
import type { InlayHintMode } from '../features/inlayHints';
import type { OutlineMode } from '../features/outline';
import { SEVERITIES } from '../model/ruleCodes';
import type { RuleLevels } from '../typemap/typeMap';
import type { Session } from './session';

const SECTION = 'knownTypes';

interface Stated {
  readonly inlayHints?: unknown;
  readonly discover?: unknown;
  readonly dataUses?: unknown;
  readonly outline?: unknown;
  readonly rules?: unknown;
}

export class Settings {
  inlayHints: InlayHintMode = 'polymorphic';
  outline: OutlineMode = 'whereMissing';

  /** `onChange` hears of a setting that changes what is checked. */
  constructor(
    private readonly session: Session,
    private readonly onChange: () => void,
  ) {
    session.connection.onDidChangeConfiguration(({ settings }) => void this.read(settings?.[SECTION]));
  }

  /** To be called once the client is initialized. */
  async follow(): Promise<void> {
    const { connection, capabilities } = this.session;
    if (capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
      await connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION });
    }
    if (capabilities.workspace?.configuration) await this.read(undefined);
  }

  private async read(pushed: Stated | undefined): Promise<void> {
    const {
      connection,
      capabilities: { workspace },
    } = this.session;
    const stated: Stated | undefined = workspace?.configuration
      ? await connection.workspace.getConfiguration(SECTION)
      : pushed;
    const { workspace: files, uses } = this.session;
    const [discovers, countsUses] = [stated?.discover !== false, stated?.dataUses !== false];
    if (files.unmapped.isOn !== discovers || uses.isOn !== countsUses) {
      [files.unmapped.isOn, uses.isOn] = [discovers, countsUses];
      uses.forget();
      files.revision++;
      this.onChange();
    }
    const rules = levelsIn(stated?.rules);
    if (JSON.stringify([...rules]) !== JSON.stringify([...this.session.rules])) {
      this.session.rules = rules;
      this.onChange();
    }
    this.outline = stated?.outline === 'always' || stated?.outline === 'never' ? stated.outline : 'whereMissing';
    const mode = stated?.inlayHints === 'all' || stated?.inlayHints === 'none' ? stated.inlayHints : 'polymorphic';
    if (mode === this.inlayHints) return;
    this.inlayHints = mode;
    if (workspace?.inlayHint?.refreshSupport) await connection.languages.inlayHint.refresh();
  }
}

/** The editor marks a level that does not exist, in the settings themselves. */
function levelsIn(stated: unknown): RuleLevels {
  return new Map(
    Object.entries(stated ?? {}).flatMap(([code, given]) => {
      const level = (['off', ...SEVERITIES] as const).find((each) => each === given);
      return level ? [[code, level] as const] : [];
    }),
  );
}
