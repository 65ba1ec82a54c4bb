// Whether static state is complete, or rests on what a caller passes in.
import { withItem, either } from './unknowns';
import type { Cell, Unknown, CellContent } from './values';

export function leaveOpen(cell: Cell, why: Unknown): void {
  const { value } = cell;
  if (value.kind === 'collection') value.items.value = withItem(value.items.value, { value: why, certainty: 'many' });
  else cell.value = either([value, why], why);
}
export function restsOnInput(value: CellContent, old?: CellContent, depth = 0): boolean {
  const any = (values: readonly CellContent[]): boolean =>
    depth < 4 && values.some((each) => restsOnInput(each, undefined, depth + 1));
  switch (value.kind) {
    case 'unknown':
      return value.isInput === true && value !== old;
    case 'type':
      return value.open?.isInput === true;
    case 'items':
      return any(
        value.buffer
          .slice(0, value.length)
          .filter((item, index) => old?.kind !== 'items' || index >= old.length || item !== old.buffer[index])
          .map((item) => item.value),
      );
    case 'collection':
      return any([value.items.value]);
    case 'tuple':
      return any(value.values);
    case 'callable':
      return any(value.captured?.() ?? []);
    case 'instance':
      return (
        !value.isOpaque && any([value.type, ...value.args, ...[...value.fields.values()].map((cell) => cell.value)])
      );
    default:
      return false;
  }
}
