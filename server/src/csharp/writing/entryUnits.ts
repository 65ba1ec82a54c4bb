// The pieces of code that stand in a row with others of their kind, and how one more is put beside them.
import type { Span } from '../../json/tree';
import type { TextEdit } from '../../json/textEdit';
import { codeOf, type PlacedMember } from '../syntax/code/fileCode';
import { nodesIn } from '../syntax/code/nodes';
import type { Expr, Label, Statement } from '../syntax/code/tree';
import { indentAt } from '../syntax/outline';

export interface Unit extends Span {
  /** What goes between it and its copy. */
  readonly joint: 'comma' | 'else' | 'space' | 'nothing';
  readonly code: object;
}

/** The smallest first. */
export function unitsIn({ member, file }: PlacedMember): Unit[] {
  const of = (joint: Unit['joint'], items: readonly Span[] = []): Unit[] =>
    items.map((item) => ({ start: item.start, end: item.end, joint, code: item }));
  const isPlain = ({ pattern, when }: Label): boolean => pattern?.kind === 'constant' && !when;
  const units = [...nodesIn(member)].flatMap((node): Unit[] => {
    if (node.kind === 'switch')
      return 'arms' in node
        ? of('comma', node.arms.filter(isPlain))
        : of(
            'space',
            node.sections.filter(({ labels }) => labels.length === 1 && isPlain(labels[0])),
          );
    // An array of a stated size has no room.
    if ('items' in node) return node.kind === 'array' && node.size ? [] : of('comma', node.items);
    if (node.kind === 'block') return of('space', node.body.filter(isRepeatable));
    if (node.kind === 'if' && node.otherwise)
      return [{ start: node.start, end: node.then.end, joint: 'else', code: [node.test, node.then] }];
    if (node.kind !== 'call' || node.target.kind !== 'member' || node.target.target.kind !== 'call') return [];
    // A link of a chain of calls starts at its dot.
    const start = codeOf(file).masked.indexOf('.', node.target.target.end);
    const isFluent = isLinkOf(node.target.name, node.target.target) || /^(?:Register|Add|With)/.test(node.target.name);
    return isFluent ? [{ start, end: node.end, joint: 'nothing', code: node.args }] : [];
  });
  return units.sort((a, b) => a.end - a.start - (b.end - b.start));
}

function isLinkOf(name: string, expression: Expr): boolean {
  return expression.kind === 'call' && expression.target.kind === 'member' && expression.target.name === name;
}

/** A second assignment to one variable would undo the first. */
function isRepeatable(statement: Statement): boolean {
  if (statement.kind === 'if') return !statement.otherwise;
  if (statement.kind !== 'expression') return false;
  const { value } = statement;
  if (value.kind === 'assign') return value.left.kind === 'index';
  return value.kind === 'call' && !(value.target.kind === 'member' && value.target.target.kind === 'call');
}

export function inserted(text: string, { start, end, joint }: Unit, copy: string): TextEdit {
  const indent = indentAt(text, start);
  const lineStart = start - indent.length;
  const startsLine = text.slice(lineStart, start) === indent && /^[\r\n]?$/.test(text.charAt(lineStart - 1));
  const lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const gap = startsLine ? lineBreak + indent : joint === 'nothing' ? '' : ' ';
  if (joint === 'else') {
    const isChained = /\belse\s*$/.test(text.slice(Math.max(0, lineStart - 8), start));
    return {
      start,
      end: start,
      text: `${copy}${isChained && !startsLine ? elseGap(text, start, lineBreak) : gap}else `,
    };
  }
  // A comment at the end of the line stays with the neighbour.
  const trailer = (joint === 'comma' ? /^,[ \t]*\/\/.*/ : /^[ \t]*\/\/.*/).exec(text.slice(end))?.[0];
  const comma = joint === 'comma' ? ',' : '';
  if (startsLine && trailer)
    return { start: end + trailer.length, end: end + trailer.length, text: gap + copy + comma };
  return { start: end, end, text: comma + gap + copy };
}

/** The new `else` starts a line if the one before it does. */
function elseGap(text: string, start: number, lineBreak: string): string {
  const indent = /[\r\n]([ \t]*)else\s*$/.exec(text.slice(Math.max(0, start - 200), start))?.[1];
  return indent === undefined ? ' ' : lineBreak + indent;
}
