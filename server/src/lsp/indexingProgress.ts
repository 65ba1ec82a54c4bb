// Shows the reading of C# sources in the editor.
import type { Connection, WorkDoneProgressReporter } from 'vscode-languageserver';
import type { IndexingProgress } from '../workspace/sources/sourceIndex';

/** Fewer files than this are read before anyone could notice. */
const WORTH_SHOWING = 100;

export function indexingReporter(connection: Connection): (progress: IndexingProgress) => void {
  let reporter: Promise<WorkDoneProgressReporter | undefined> | undefined;
  return ({ done, total }) => {
    if (total < WORTH_SHOWING) return;
    reporter ??= connection.window.createWorkDoneProgress().then(
      (created) => (created.begin('Known Types: reading C#', 0), created),
      () => undefined,
    );
    void reporter.then((shown) =>
      done < total ? shown?.report(Math.floor((done * 100) / total), `${done} of ${total} files`) : shown?.done(),
    );
    if (done < total) return;
    reporter = undefined;
    connection.console.info(`Read ${total} C# and project files.`);
  };
}
