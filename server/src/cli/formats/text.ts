// `--format text`: code frames for people.
import type { Severity } from '../../model/ruleCodes';
import { counted } from '../../rules/wording';
import { paint, printable, type Style } from '../terminal';
import type { Format, Row, Totals } from './format';

const COLOURS: Readonly<Record<Severity, Style>> = {
  error: 'red',
  warning: 'yellow',
  information: 'blue',
  hint: 'blue',
};
/** Characters shown of a long line: before the fault, of it, and after it. */
const [BEFORE, WITHIN, AFTER] = [50, 90, 30];
const WIDE =
  /\p{Emoji_Presentation}|\uFE0F|[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\u{20000}-\u{3fffd}]/u;

export const text: Format = {
  opening: '',
  row(row, _, lines) {
    const { file, line, column, severity, code, message, fixes } = row;
    const heading = `${paint('bold', printable(`${file}:${line}:${column}`))} ${paint(COLOURS[severity], severity)} ${paint('dim', `${code}:`)} ${printable(message)}`;
    const help = fixes
      .slice(0, 3)
      .map((title, index) => `  ${paint('cyan', index === 0 ? 'help:' : '  or:')} ${printable(title)}`);
    return [heading, ...frame(row, lines.lineText(line - 1)), ...help, '', ''].join('\n');
  },
  closing: (totals, coverage) => [summary(totals), ...coverage.sentences().map(printable), ''].join('\n'),
};

function frame({ line, column, endLine, endColumn, severity }: Row, source: string): string[] {
  const start = column - 1;
  const end = Math.min(endLine === line ? endColumn - 1 : source.length, start + WITHIN);
  const show = (part: string): string => printable(part.replaceAll('\t', '  ').replace(/\p{Cs}/gu, ''));
  const before = (start > BEFORE ? '…' : '') + show(source.slice(Math.max(0, start - BEFORE), start));
  const within = show(source.slice(start, end));
  const after = show(source.slice(end, end + AFTER)) + (end + AFTER < source.length ? '…' : '');
  const marks = paint(COLOURS[severity], '^'.repeat(Math.max(1, widthOf(within))));
  return [
    `  ${paint('dim', `${line} |`)} ${before}${within}${after}`,
    `  ${paint('dim', `${' '.repeat(String(line).length)} |`)} ${' '.repeat(widthOf(before))}${marks}`,
  ];
}

function widthOf(part: string): number {
  if (/^[ -~…]*$/.test(part)) return part.length;
  return [...new Intl.Segmenter().segment(part)].reduce(
    (width, { segment }) => width + (WIDE.test(segment) ? 2 : 1),
    0,
  );
}

function summary({ files, fixable, fixed, bySeverity: { error, warning, information, hint } }: Totals): string {
  const counts = [
    [error, 'error'],
    [warning, 'warning'],
    [information + hint, 'note'],
  ] as const;
  const found = counts
    .filter(([count]) => count > 0)
    .map(([count, noun]) => counted(count, noun))
    .join(', ');
  return [
    ...(fixed > 0 ? [`Fixed ${counted(fixed, 'problem')}.`] : []),
    found === ''
      ? paint('green', `No problems in ${counted(files, 'file')}.`)
      : paint('bold', `${found} in ${counted(files, 'file')}.`),
    ...(fixable > 0 ? [`${fixable} can be fixed with --fix.`] : []),
  ].join(' ');
}
