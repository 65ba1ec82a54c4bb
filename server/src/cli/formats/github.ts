// `--format github`: workflow commands, which GitHub Actions shows as annotations.
import type { Severity } from '../../model/ruleCodes';
import { printable } from '../terminal';
import type { Format } from './format';

const COMMANDS: Readonly<Record<Severity, string>> = {
  error: 'error',
  warning: 'warning',
  information: 'notice',
  hint: 'notice',
};

export const github: Format = {
  isForRepository: true,
  opening: '',
  row({ file, line, column, endLine, endColumn, code, severity, message }) {
    const properties = Object.entries({ file, line, col: column, endLine, endColumn, title: code });
    return `::${COMMANDS[severity]} ${properties.map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`).join(',')}::${escape(message, /[%\r\n]/g)}\n`;
  },
  closing: () => '',
};

function escape(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
