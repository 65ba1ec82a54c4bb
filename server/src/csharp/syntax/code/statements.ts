// Reads statements. Those that only guard a block, such as `lock` and `using`, become the block.
import type { Grammar } from './grammar';
import { readLabel } from './patterns';
import { readAnnotations, readDeclaration, readRoutine } from './signatures';
import type { Catch, Expr, Label, Section, Statement, Variable } from './tree';
import { readType, unlessInferred } from './types';

const LOCAL_MODIFIERS = new Set(['const', 'static', 'async', 'ref', 'readonly', 'scoped', 'unsafe', 'using']);

export function readStatement(grammar: Grammar): Statement {
  const { tokens } = grammar;
  const { start } = tokens;
  if (tokens.peek() === '[') readAnnotations(grammar);
  if (['using', 'foreach'].includes(tokens.peek(1))) tokens.take('await');
  const keyed = tokens.isName() && tokens.peek() !== 'yield' ? undefined : readByKeyword(grammar, start);
  if (keyed) return keyed;
  if (tokens.isName() && tokens.peek(1) === ':') {
    tokens.position += 2;
    return grammar.statement();
  }
  const statement = readSimple(grammar);
  if (statement.kind !== 'function') tokens.expect(';');
  return { ...statement, ...tokens.from(start) };
}

function readByKeyword(grammar: Grammar, start: number): Statement | undefined {
  const { tokens } = grammar;
  const block = (...body: Statement[]): Statement => ({ kind: 'block', body, ...tokens.from(start) });
  const enclosed = <Result>(read: () => Result): Result => {
    tokens.expect('(');
    const result = read();
    tokens.expect(')');
    return result;
  };
  const condition = (): Expr => enclosed(() => grammar.expression());
  const upToSemicolon = (): Expr | undefined => {
    const value = tokens.peek() === ';' ? undefined : grammar.expression();
    tokens.expect(';');
    return value;
  };
  const word = tokens.next();
  switch (word) {
    case ';':
      return block();
    case '{': {
      const body: Statement[] = [];
      while (!tokens.take('}')) body.push(grammar.statement());
      return { kind: 'block', body, ...tokens.from(start) };
    }
    case 'if': {
      const [test, then] = [condition(), grammar.statement()];
      return {
        kind: 'if',
        test,
        then,
        otherwise: tokens.take('else') ? grammar.statement() : undefined,
        ...tokens.from(start),
      };
    }
    case 'while':
      return { kind: 'loop', test: condition(), steps: [], body: grammar.statement(), ...tokens.from(start) };
    case 'do': {
      const body = grammar.statement();
      tokens.expect('while');
      return { kind: 'loop', test: upToSemicolon(), steps: [], body, testsLast: true, ...tokens.from(start) };
    }
    case 'for': {
      tokens.expect('(');
      const first = tokens.list(';', () => readSimple(grammar));
      const [test, steps] = [upToSemicolon(), tokens.list(')', () => grammar.expression())];
      return block(...first, { kind: 'loop', test, steps, body: grammar.statement(), ...tokens.from(start) });
    }
    case 'foreach': {
      const [variable, source] = enclosed(() => {
        while (LOCAL_MODIFIERS.has(tokens.peek())) tokens.next();
        const declared = readDeclaration(tokens) ?? grammar.expression();
        tokens.expect('in');
        return [declared, grammar.expression()];
      });
      return { kind: 'foreach', variable, source, body: grammar.statement(), ...tokens.from(start) };
    }
    case 'switch':
      return { kind: 'switch', subject: grammar.expression(), sections: readSections(grammar), ...tokens.from(start) };
    case 'try': {
      const [body, catches] = [grammar.statement(), readCatches(grammar)];
      return {
        kind: 'try',
        body,
        catches,
        cleanUp: tokens.take('finally') ? grammar.statement() : undefined,
        ...tokens.from(start),
      };
    }
    case 'return':
      return { kind: 'return', value: upToSemicolon(), ...tokens.from(start) };
    case 'throw':
      return {
        kind: 'expression',
        value: { kind: 'throw', operand: upToSemicolon(), ...tokens.from(start) },
        ...tokens.from(start),
      };
    case 'break':
    case 'continue':
      tokens.expect(';');
      return { kind: word, ...tokens.from(start) };
    case 'yield': {
      tokens.hasYield = true;
      tokens.next();
      const value = upToSemicolon();
      return value ? { kind: 'yield', value, ...tokens.from(start) } : { kind: 'return', ...tokens.from(start) };
    }
    case 'goto':
      while (tokens.next() !== ';');
      return { kind: 'unsupported', what: '`goto`', ...tokens.from(start) };
    case 'checked':
    case 'fixed':
      if (word === 'fixed') tokens.position += tokens.pastBrackets(0);
      tokens.position += tokens.pastBrackets(0);
      return { kind: 'unsupported', what: `\`${word}\``, ...tokens.from(start) };
    case 'lock':
    case 'using':
      if (tokens.peek() === '(')
        return block(
          enclosed(() => readSimple(grammar)),
          grammar.statement(),
        );
      break;
    case 'unchecked':
    case 'unsafe':
      if (tokens.peek() === '{') return grammar.statement();
  }
  tokens.position--;
  return undefined;
}

/** A declaration or an expression, without its semicolon. */
function readSimple(grammar: Grammar): Statement {
  const { tokens } = grammar;
  const { start } = tokens;
  const head = tokens.attempt(() => {
    while (LOCAL_MODIFIERS.has(tokens.peek())) tokens.next();
    const type = tokens.peek() === 'await' ? undefined : readType(tokens);
    const follower = tokens.isName() ? tokens.peek(1) : '';
    const isRoutine =
      follower === '<' || (follower === '(' && ['{', '=>', 'where'].includes(tokens.peek(tokens.pastBrackets(1))));
    return type && (isRoutine || ['=', ';', ','].includes(follower)) ? { type, isRoutine } : undefined;
  });
  if (!head) return { kind: 'expression', value: grammar.expression(), ...tokens.from(start) };
  if (head.isRoutine)
    return { kind: 'function', code: readRoutine(grammar, start, tokens.name(), head.type), ...tokens.from(start) };
  const variables: Variable[] = [];
  do variables.push({ name: tokens.name(), value: tokens.take('=') ? grammar.expression() : undefined });
  while (tokens.take(','));
  if (head.type.kind === 'unknown') return { kind: 'unsupported', what: 'a pointer', ...tokens.from(start) };
  return { kind: 'variables', type: unlessInferred(head.type), variables, ...tokens.from(start) };
}

function readSections(grammar: Grammar): Section[] {
  const { tokens } = grammar;
  const isAtLabel = (): boolean => tokens.peek() === 'case' || (tokens.peek() === 'default' && tokens.peek(1) === ':');
  const sections: Section[] = [];
  tokens.expect('{');
  while (!tokens.take('}')) {
    const { start } = tokens;
    const labels: Label[] = [];
    const body: Statement[] = [];
    if (!isAtLabel()) tokens.fail();
    while (isAtLabel()) {
      const labelStart = tokens.start;
      labels.push(tokens.next() === 'case' ? readLabel(grammar) : tokens.from(labelStart));
      tokens.expect(':');
    }
    while (!isAtLabel() && tokens.peek() !== '}') body.push(grammar.statement());
    sections.push({ labels, body, ...tokens.from(start) });
  }
  return sections;
}

function readCatches(grammar: Grammar): Catch[] {
  const { tokens } = grammar;
  const catches: Catch[] = [];
  while (tokens.take('catch')) {
    const type = tokens.take('(') ? readType(tokens) : undefined;
    const name = type && tokens.isName() ? tokens.name() : undefined;
    if (type) tokens.expect(')');
    catches.push({
      type,
      name,
      when: tokens.take('when') ? grammar.expression() : undefined,
      body: grammar.statement(),
    });
  }
  return catches;
}
