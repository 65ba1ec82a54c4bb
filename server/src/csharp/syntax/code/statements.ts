// Reads statements. Those that only guard a block, such as `lock` and `using`, become the block.
import type { Parser } from './parse';
import { readLabel } from './patterns';
import { readAttributes, readDeclaration, readRoutine } from './signatures';
import type { BareStatement, Catch, Expr, Label, Section, Statement, Variable } from './tree';
import { readType, unlessInferred } from './types';

const LOCAL_MODIFIERS = new Set(['const', 'static', 'async', 'ref', 'readonly', 'scoped', 'unsafe', 'using']);

export function readStatement(parser: Parser): Statement {
  const { start } = parser;
  if (parser.peek() === '[') readAttributes(parser);
  if (parser.peek() === 'await' && ['using', 'foreach'].includes(parser.peek(1))) parser.next();
  const keyed = parser.isName() && parser.peek() !== 'yield' ? undefined : readByKeyword(parser, start);
  if (keyed) return parser.placed(start, keyed);
  if (parser.isName() && parser.peek(1) === ':') {
    parser.position += 2;
    return parser.statement();
  }
  const statement = readSimple(parser);
  if (statement.kind !== 'function') parser.expect(';');
  return parser.placed(start, statement);
}

function readByKeyword(parser: Parser, start: number): BareStatement | undefined {
  const block = (...body: Statement[]): BareStatement => ({ kind: 'block', body });
  const enclosed = <Result>(read: () => Result): Result => {
    parser.expect('(');
    const result = read();
    parser.expect(')');
    return result;
  };
  const condition = (): Expr => enclosed(() => parser.expression());
  const upToSemicolon = (): Expr | undefined => {
    const value = parser.peek() === ';' ? undefined : parser.expression();
    parser.expect(';');
    return value;
  };
  const word = parser.next();
  switch (word) {
    case ';':
      return block();
    case '{': {
      const body: Statement[] = [];
      while (!parser.take('}')) body.push(parser.statement());
      return { kind: 'block', body };
    }
    case 'if': {
      const [test, then] = [condition(), parser.statement()];
      return { kind: 'if', test, then, otherwise: parser.take('else') ? parser.statement() : undefined };
    }
    case 'while':
      return { kind: 'loop', test: condition(), steps: [], body: parser.statement() };
    case 'do': {
      const body = parser.statement();
      parser.expect('while');
      return { kind: 'loop', test: upToSemicolon(), steps: [], body, testsLast: true };
    }
    case 'for': {
      parser.expect('(');
      const first = parser.list(';', () => parser.placed(parser.start, readSimple(parser)));
      const [test, steps] = [upToSemicolon(), parser.list(')', () => parser.expression())];
      return block(...first, parser.placed(start, { kind: 'loop', test, steps, body: parser.statement() }));
    }
    case 'foreach': {
      const [variable, source] = enclosed(() => {
        while (LOCAL_MODIFIERS.has(parser.peek())) parser.next();
        const declared = readDeclaration(parser) ?? parser.expression();
        parser.expect('in');
        return [declared, parser.expression()];
      });
      return { kind: 'foreach', variable, source, body: parser.statement() };
    }
    case 'switch':
      return { kind: 'switch', subject: parser.expression(), sections: readSections(parser) };
    case 'try': {
      const [body, catches] = [parser.statement(), readCatches(parser)];
      return { kind: 'try', body, catches, cleanUp: parser.take('finally') ? parser.statement() : undefined };
    }
    case 'return':
      return { kind: 'return', value: upToSemicolon() };
    case 'throw':
      return { kind: 'expression', value: parser.placed(start, { kind: 'throw', operand: upToSemicolon() }) };
    case 'break':
    case 'continue':
      parser.expect(';');
      return { kind: word };
    case 'yield': {
      parser.hasYield = true;
      parser.next();
      const value = upToSemicolon();
      return value ? { kind: 'yield', value } : { kind: 'return' };
    }
    case 'goto':
      while (parser.next() !== ';');
      return { kind: 'unsupported', what: '`goto`' };
    case 'checked':
    case 'fixed':
      if (word === 'checked' && parser.peek() !== '{') break;
      parser.position += parser.pastBrackets(0);
      if (word === 'fixed') parser.statement();
      return { kind: 'unsupported', what: `\`${word}\`` };
    case 'lock':
    case 'using':
      if (parser.peek() === '(')
        return block(
          enclosed(() => parser.placed(parser.start, readSimple(parser))),
          parser.statement(),
        );
      break;
    case 'unchecked':
    case 'unsafe':
      if (parser.peek() === '{') return parser.statement();
  }
  parser.position--;
  return undefined;
}

/** A declaration or an expression, without its semicolon. */
function readSimple(parser: Parser): BareStatement {
  const { start } = parser;
  const head = parser.attempt(() => {
    while (LOCAL_MODIFIERS.has(parser.peek())) parser.next();
    const type = parser.peek() === 'await' || !parser.mayStartType() ? undefined : readType(parser);
    const follower = parser.isName() ? parser.peek(1) : '';
    const isRoutine =
      follower === '<' || (follower === '(' && ['{', '=>', 'where'].includes(parser.peek(parser.pastBrackets(1))));
    return type && (isRoutine || ['=', ';', ','].includes(follower)) ? { type, isRoutine } : undefined;
  });
  if (!head) return { kind: 'expression', value: parser.expression() };
  if (head.isRoutine) return { kind: 'function', code: readRoutine(parser, start, parser.name(), head.type) };
  const variables: Variable[] = [];
  do variables.push({ name: parser.name(), value: parser.take('=') ? parser.expression() : undefined });
  while (parser.take(','));
  if (head.type.kind === 'unknown') return { kind: 'unsupported', what: 'a pointer' };
  return { kind: 'variables', type: unlessInferred(head.type), variables };
}

function readSections(parser: Parser): Section[] {
  const isAtLabel = (): boolean => parser.peek() === 'case' || (parser.peek() === 'default' && parser.peek(1) === ':');
  const sections: Section[] = [];
  parser.expect('{');
  while (!parser.take('}')) {
    const { start } = parser;
    const labels: Label[] = [];
    const body: Statement[] = [];
    if (!isAtLabel()) parser.fail();
    while (isAtLabel()) {
      const labelStart = parser.start;
      labels.push(parser.next() === 'case' ? readLabel(parser) : parser.from(labelStart));
      parser.expect(':');
    }
    while (!isAtLabel() && parser.peek() !== '}') body.push(parser.statement());
    sections.push({ labels, body, ...parser.from(start) });
  }
  return sections;
}

function readCatches(parser: Parser): Catch[] {
  const catches: Catch[] = [];
  while (parser.take('catch')) {
    const type = parser.take('(') ? readType(parser) : undefined;
    const name = type && parser.isName() ? parser.name() : undefined;
    if (type) parser.expect(')');
    catches.push({
      type,
      name,
      when: parser.take('when') ? parser.expression() : undefined,
      body: parser.statement(),
    });
  }
  return catches;
}
