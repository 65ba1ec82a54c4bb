// Reads a query expression as the LINQ calls that it stands for.
import type { Grammar } from './grammar';
import type { Tokens } from './tokens';
import type { Expr } from './tree';
import { readType } from './types';

export function isQuery(tokens: Tokens): boolean {
  return tokens.peek() === 'from' && tokens.isName(1) && (tokens.peek(2) === 'in' || tokens.peek(3) === 'in');
}

/** The range variables travel together as one anonymous object, which each clause takes apart. */
export function readQuery(grammar: Grammar): Expr {
  const { tokens } = grammar;
  const span = { start: tokens.start, end: tokens.start };
  const names: string[] = [];
  const nameOf = (name: string): Expr => ({ kind: 'name', name, typeArgs: [], ...span });
  const call = (target: Expr, name: string, ...lambdas: Expr[]): Expr => ({
    kind: 'call',
    target: { kind: 'member', target, name, typeArgs: [], ...span },
    args: lambdas.map((value) => ({ value })),
    ...span,
  });
  const lambda = (parameter: string, unpacked: readonly string[], value: Expr): Expr => {
    const variables = unpacked.map((name) => ({
      name,
      value: { kind: 'member', target: nameOf(parameter), name, typeArgs: [], ...span } satisfies Expr,
    }));
    const body = [{ kind: 'variables', variables, ...span } as const, { kind: 'return', value, ...span } as const];
    const parameters = [{ name: parameter, modifiers: [], annotations: [] }];
    return {
      kind: 'lambda',
      code: { name: '', typeParameters: [], parameters, body: { kind: 'block', body, ...span }, ...span },
      ...span,
    };
  };
  const clause = (value: Expr): Expr => lambda('<row>', [...names], value);
  const rowWith = (name: string, value: Expr): Expr => ({
    kind: 'anonymous',
    args: [...names.map((each) => ({ name: each, value: nameOf(each) })), { name, value }],
    ...span,
  });

  let query: Expr | undefined;
  let isSupported = true;
  for (;;) {
    const keyword = tokens.next();
    if (keyword === 'from' || keyword === 'join') {
      if (tokens.peek(1) !== 'in') readType(tokens);
      const name = tokens.name();
      tokens.expect('in');
      const rows = call(grammar.expression(), 'Select', lambda(name, [], rowWith(name, nameOf(name))));
      query = query ? call(query, 'SelectMany', clause(rows)) : rows;
      names.push(name);
    } else if (!query) tokens.fail();
    else if (keyword === 'let') {
      const name = tokens.name();
      tokens.expect('=');
      query = call(query, 'Select', clause(rowWith(name, grammar.expression())));
      names.push(name);
    } else if (keyword === 'where' || keyword === 'orderby' || keyword === ',') {
      const value = clause(grammar.expression());
      const order = tokens.take('descending') ? 'Descending' : (tokens.take('ascending'), '');
      query = call(query, keyword === 'where' ? 'Where' : `${keyword === ',' ? 'ThenBy' : 'OrderBy'}${order}`, value);
    } else if (keyword === 'on' || keyword === 'equals' || keyword === 'into') {
      grammar.expression();
      isSupported = false;
    } else {
      if (keyword !== 'select' && keyword !== 'group') tokens.fail();
      const value = clause(grammar.expression());
      if (keyword === 'group') tokens.expect('by');
      query =
        keyword === 'select'
          ? call(query, 'Select', value)
          : call(query, 'GroupBy', clause(grammar.expression()), value);
      if (!tokens.take('into'))
        return isSupported ? query : { kind: 'unsupported', what: 'this query', ...tokens.from(span.start) };
      const name = tokens.name();
      names.length = 0;
      query = call(query, 'Select', lambda(name, [], rowWith(name, nameOf(name))));
      names.push(name);
    }
  }
}
