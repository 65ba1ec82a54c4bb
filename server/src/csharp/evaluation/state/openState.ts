// Whether static state is complete, or rests on what a caller passes in.
import { withItem, either } from '../values/unknowns';
import type { Cell, CellContent, TypeValue, Unknown, Value } from '../values/values';

export function leaveOpen(cell: Cell, why: Unknown): void {
  const { value } = cell;
  if (value.kind === 'collection') value.items.value = withItem(value.items.value, { value: why, certainty: 'many' });
  else cell.value = either([value, why], why);
}

/** A constructor may list its own object. The stand-in for all of a class is no such entry: each caller makes one. */
export function listsOpaque(content: CellContent, type: TypeValue | undefined): boolean {
  const isStandIn = (value: Value): boolean =>
    value.kind === 'tuple'
      ? value.values.some(isStandIn)
      : value.kind === 'instance' && value.isOpaque === true && value.type === type;
  return content.kind === 'items' && content.buffer.slice(0, content.length).some(({ value }) => isStandIn(value));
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
