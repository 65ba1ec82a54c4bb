// The commands that take a while: the workspace check and Init. Both show progress and can be cancelled.
import {
  DiagnosticSeverity,
  ErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
} from 'vscode-languageserver';
import { counted } from '../rules/wording';
import { writeFirstMap } from '../node/writeFirstMap';
import { isMapUri } from '../workspace/maps/project';
import { exportSchema } from './exportSchema';
import { ServerCommand, type Outcome } from './protocol';
import type { Publisher } from './publisher';
import type { Session } from './session';

interface Task {
  report(message: string, percentage?: number): void;
  isCancelled(): boolean;
}

export function registerCommands(session: Session, publisher: Publisher): void {
  const { connection } = session;
  connection.onExecuteCommand(async ({ command, arguments: args = [] }, token, attached) => {
    if (command === ServerCommand.exportSchema) return exportSchema(session, args[0]);
    if (command !== ServerCommand.init && command !== ServerCommand.checkWorkspace)
      throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
    // A client that shows the outcome itself also brings its own progress.
    const own = session.options.showsOutcomes ? undefined : await connection.window.createWorkDoneProgress();
    const progress = own ?? attached;
    const task: Task = {
      report: (message, percentage) =>
        percentage === undefined ? progress.report(message) : progress.report(percentage, message),
      isCancelled: () => token.isCancellationRequested || own?.token.isCancellationRequested === true,
    };
    progress.begin('Known Types', 0, undefined, true);
    try {
      const outcome =
        command === ServerCommand.init
          ? await init(session, publisher, args[0], task)
          : await checkWorkspace(publisher, task);
      if (own)
        void connection.sendNotification(ShowMessageNotification.type, {
          type: MessageType.Info,
          message: outcome.message,
        });
      for (const detail of outcome.details ?? []) connection.console.info(detail);
      return outcome;
    } finally {
      progress.done();
    }
  });
}

async function checkWorkspace(publisher: Publisher, task: Task): Promise<Outcome> {
  const uris = await publisher.everyFile();
  if (uris.length === 0)
    return {
      message: 'Nothing was checked: there is no known-types.json, and no C# here is seen to load a JSON file.',
    };
  let [errors, warnings] = [0, 0];
  for (const [index, uri] of uris.entries()) {
    if (task.isCancelled()) {
      publisher.stopFollowing();
      return { message: 'The check was cancelled.' };
    }
    task.report(`${index + 1} of ${uris.length} files`, Math.floor((index * 100) / uris.length));
    const severities = (await publisher.check(uri)).map(({ severity }) => severity);
    errors += severities.filter((severity) => severity === DiagnosticSeverity.Error).length;
    warnings += severities.filter((severity) => severity === DiagnosticSeverity.Warning).length;
    await new Promise(setImmediate);
  }
  const files = counted(uris.filter((uri) => !isMapUri(uri)).length, 'file');
  return {
    message:
      errors + warnings === 0
        ? `No problems in ${files}.`
        : `${counted(errors, 'error')} and ${counted(warnings, 'warning')} in ${files}.`,
  };
}

async function init(
  { workspace, folders }: Session,
  publisher: Publisher,
  given: unknown,
  task: Task,
): Promise<Outcome> {
  const folder = typeof given === 'string' ? workspace.keyOf(given) : folders.at(0);
  if (folder === undefined) return { message: 'Open a folder first.' };
  const { uri, message, doubts } = await writeFirstMap(workspace, folder, {
    onProgress: task.report,
    isCancelled: task.isCancelled,
  });
  if (uri !== undefined) publisher.changed(uri, true);
  return { uri, message, details: doubts };
}
