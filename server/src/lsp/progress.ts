// Shows long work in the editor.
import type { Connection, WorkDoneProgressReporter } from 'vscode-languageserver';
import { describeProgress, type ProgressListener } from '../workspace/progress';

export function progressReporter(connection: Connection): ProgressListener {
  let reporter: Promise<WorkDoneProgressReporter | undefined> | undefined;
  return (progress) => {
    const shown = (reporter ??= connection.window.createWorkDoneProgress().then(
      (created) => (created.begin('Known Types'), created),
      () => undefined,
    ));
    if (!progress) reporter = undefined;
    void shown.then((each) => (progress ? each?.report(describeProgress(progress)) : each?.done()));
  };
}
