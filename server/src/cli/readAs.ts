// Standard input, and the options that say what a text is.
import { buffer } from 'node:stream/consumers';
import { SERIALIZERS } from '../serializers';
import { decodeText } from '../workspace/files/encoding';
import { UnreadableFileError } from '../workspace/files/files';
import type { Workspace } from '../workspace/workspace';
import { chosen, type Arguments, type Flags } from './arguments';
import { CommandError } from './terminal';

export const STANDARD_INPUT = 'untitled:stdin';
export const READ_AS_FLAGS: Flags = { as: 'string', serializer: 'string' };

export interface ReadAs {
  readonly root: string | undefined;
  readonly serializer: string | undefined;
}

export function readAsIn(given: Arguments): ReadAs | undefined {
  const ids = SERIALIZERS.map(({ id }) => id);
  const root = given.flags.get('as');
  const serializer = given.flags.has('serializer') ? chosen(given, 'serializer', ids) : undefined;
  return (root ?? serializer) === undefined ? undefined : { root, serializer };
}

export async function readInput(workspace: Workspace): Promise<void> {
  workspace.setDocument(STANDARD_INPUT, decodeText(await buffer(process.stdin)).text);
  await workspace.files.read(STANDARD_INPUT).catch(cannotRead);
}

/** Without a root, each keeps the one that it would have had. */
export async function readFilesAs(workspace: Workspace, uris: readonly string[], given: ReadAs): Promise<void> {
  for (const uri of uris) {
    const analysis = given.root === undefined ? await workspace.analyse(uri).catch(cannotRead) : undefined;
    const root = analysis?.kind === 'bound' ? analysis.binding.root.name : given.root;
    const fault =
      root === undefined
        ? 'No type here fits the text. Name one with --as.'
        : await workspace.unmapped.pick(uri, { ...given, root }).catch(cannotRead);
    if (fault !== undefined) throw new CommandError(fault);
  }
}

function cannotRead(error: unknown): never {
  throw error instanceof UnreadableFileError ? new CommandError(`${error.message}.`) : error;
}
