// The promise of a schema: it refuses no document on which `check` reports nothing.
import { cached } from '../../server/src/model/groups';
import { diagnose } from '../../server/src/rules/diagnose';
import { rootKeys, schemaFor } from '../../server/src/schema';
import { rootOf } from '../../server/src/workspace/schemaRoots';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';
import { Validators } from './validators';

export interface Judgement {
  readonly isRefused: boolean;
  /** The gravest of our diagnostics. */
  readonly said: 'error' | 'warning' | 'information' | 'nothing';
}

/** Puts texts in the place of a workspace's files, and holds each against the schema that is exported for it. */
export class Judge {
  private readonly workspace;
  private readonly keyOf = rootKeys();
  private readonly validators = new Map<string, Validators>();

  constructor(files: Record<string, string>) {
    this.workspace = openWorkspace(files).workspace;
  }

  /** Undefined when the text has no root. */
  async validatorsFor(path: string, text: string): Promise<Validators | undefined> {
    this.workspace.setDocument(uriOf(path), text);
    const analysis = await this.workspace.analyse(uriOf(path));
    if (analysis.kind !== 'bound') return undefined;
    const root = await rootOf(this.workspace, analysis);
    return cached(this.validators, this.keyOf(root), () => new Validators(schemaFor(root)));
  }

  async judge(path: string, text: string): Promise<Judgement> {
    const { ajv = false, vscode = false } = (await (await this.validatorsFor(path, text))?.refuse(text)) ?? {};
    const severities: string[] = diagnose(await this.workspace.analyse(uriOf(path))).map(({ severity }) => severity);
    const said = (['error', 'warning', 'information'] as const).find((each) => severities.includes(each));
    return { isRefused: ajv || vscode, said: said ?? 'nothing' };
  }
}
