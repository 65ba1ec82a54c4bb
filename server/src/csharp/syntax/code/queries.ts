// Reads a query expression as the LINQ calls that it stands for.
import type { Parser } from './parse';
import type { Expr } from './tree';
import { readType } from './types';

export function isQuery(parser: Parser): boolean {
  return parser.peek() === 'from' && parser.isName(1) && (parser.peek(2) === 'in' || parser.peek(3) === 'in');
}

/** The range variables travel together as one anonymous object, which each clause takes apart. */
export function readQuery(parser: Parser): Expr {
  const span = { start: parser.start, end: parser.start };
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
    const parameters = [{ name: parameter, modifiers: [], attributes: [] }];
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
    const keyword = parser.next();
    if (keyword === 'from' || keyword === 'join') {
      if (parser.peek(1) !== 'in') readType(parser);
      const name = parser.name();
      parser.expect('in');
      const rows = call(parser.expression(), 'Select', lambda(name, [], rowWith(name, nameOf(name))));
      query = query ? call(query, 'SelectMany', clause(rows)) : rows;
      names.push(name);
    } else if (!query) parser.fail();
    else if (keyword === 'let') {
      const name = parser.name();
      parser.expect('=');
      query = call(query, 'Select', clause(rowWith(name, parser.expression())));
      names.push(name);
    } else if (keyword === 'where' || keyword === 'orderby' || keyword === ',') {
      const value = clause(parser.expression());
      const order = parser.take('descending') ? 'Descending' : (parser.take('ascending'), '');
      query = call(query, keyword === 'where' ? 'Where' : `${keyword === ',' ? 'ThenBy' : 'OrderBy'}${order}`, value);
    } else if (keyword === 'on' || keyword === 'equals' || keyword === 'into') {
      parser.expression();
      isSupported = false;
    } else {
      if (keyword !== 'select' && keyword !== 'group') parser.fail();
      const value = clause(parser.expression());
      if (keyword === 'group') parser.expect('by');
      query =
        keyword === 'select'
          ? call(query, 'Select', value)
          : call(query, 'GroupBy', clause(parser.expression()), value);
      if (!parser.take('into'))
        return isSupported ? query : { kind: 'unsupported', what: 'this query', ...parser.from(span.start) };
      const name = parser.name();
      names.length = 0;
      query = call(query, 'Select', lambda(name, [], rowWith(name, nameOf(name))));
      names.push(name);
    }
  }
}
