// `--format json`: a diagnostic on each line of one JSON object.
import { printableJson } from '../terminal';
import type { Format } from './format';

export function jsonItem(item: unknown, isFirst: boolean): string {
  return `${isFirst ? '' : ','}\n  ${printableJson(item)}`;
}

export const json: Format = {
  opening: '{ "diagnostics": [',
  row: jsonItem,
  closing(_, { files, leftOut }) {
    const list = (items: readonly unknown[]): string => items.map((item, at) => jsonItem(item, at === 0)).join('');
    return `\n], "files": [${list(files)}\n], "leftOut": [${list(leftOut)}\n] }\n`;
  },
};
