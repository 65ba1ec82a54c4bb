// `known-types explain`
import { explain as explainDocument, type Explanation } from '../features/explain';
import { isInferred } from '../features/grounds';
import { Lines } from '../json/lines';
import type { Origin } from '../model/declaration';
import { cached } from '../model/groups';
import type { BoundDocument } from '../resolver/analysis';
import { explainLiteral } from '../workspace/literals/describeLiterals';
import { chosen, readArguments } from './arguments';
import { jsonItem } from './formats/json';
import { warnOfMapErrors } from './mapErrors';
import { READ_AS_FLAGS, readAsIn } from './readAs';
import { displayPath, findTargets, forEachTarget } from './targets';
import { paint, print, printable } from './terminal';

export async function explain(args: readonly string[]): Promise<number> {
  const given = readArguments(args, { format: 'string', ...READ_AS_FLAGS });
  const isJson = chosen(given, 'format', ['text', 'json']) === 'json';
  const targets = await findTargets(given.paths, readAsIn(given));
  let isFirst = true;
  const sources = new Map<string, Promise<Lines>>();
  const placeOf = async (origin: Origin | undefined): Promise<object | null> => {
    if (!origin) return null;
    const { uri, start } = origin;
    const lines = await cached(sources, uri, async () => new Lines(await targets.workspace.files.read(uri)));
    const { line, character } = lines.positionAt(start);
    return { file: displayPath(uri), line: line + 1, column: character + 1 };
  };

  const printRows = async (
    uri: string,
    lines: Lines,
    document: BoundDocument,
    rows: readonly Explanation[],
  ): Promise<void> => {
    const file = displayPath(uri);
    const { plan, root } = document.binding;
    if (!isJson)
      await print(
        `${paint('bold', printable(file))} ${paint('dim', printable(`as ${root.shortName}, by ${plan.serializer.title}${isInferred(document) ? ' (inferred)' : ''}`))}\n`,
      );
    for (const { offset, pointer, declared, type, by, reason, decidedAt } of rows) {
      const position = lines.positionAt(offset);
      const [line, column] = [position.line + 1, position.character + 1];
      const built = paint(type === null ? 'yellow' : 'cyan', printable(type ?? '?'));
      await print(
        isJson
          ? jsonItem(
              { file, pointer, line, column, declared, type, by, reason, decidedAt: await placeOf(decidedAt) },
              isFirst,
            )
          : `  ${paint('dim', `${line}:${column}`.padEnd(7))} ${printable(pointer || '(root)')}  ${built}  ${paint('dim', printable(reason))}\n`,
      );
      isFirst = false;
    }
  };

  if (isJson) await print('{ "objects": [');
  const failures = await forEachTarget(targets, async (analysis) => {
    warnOfMapErrors(analysis);
    if (analysis.kind === 'bound')
      await printRows(analysis.uri, new Lines(analysis.tree.text), analysis, explainDocument(analysis));
  });
  for (const [uri, literals] of targets.literals) {
    const lines = new Lines(literals[0].literal.source);
    for (const each of literals) await printRows(uri, lines, each.document, explainLiteral(each));
  }
  if (isJson) await print('\n] }\n');
  return failures > 0 ? 2 : 0;
}
