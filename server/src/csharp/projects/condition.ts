// Evaluates an MSBuild `Condition` as far as the project files settle it.
import { and, not, or, type Truth } from '../syntax/conditions';
import { closingOf, isTold } from './properties';
import { LIMITS } from './limits';

export interface Facts {
  expand(text: string): string;
  exists(path: string): Truth;
}

const TOKEN = /\s*(?:[=!<>]=|[!()<>,]|[\w.-]+|[$@%](?=\()|')/y;

export function holds(condition: string | undefined, facts: Facts): Truth {
  if (condition === undefined || condition.trim() === '') return true;
  const tokens = condition.length > LIMITS.conditionLength ? undefined : tokensOf(condition.trim());
  if (!tokens) return undefined;
  let position = 0;
  const take = (token: string): boolean => tokens[position]?.toLowerCase() === token && ++position > 0;
  const operand = (): string => facts.expand((tokens[position++] ?? '').replace(/^'(.*)'$/s, '$1'));
  const comparison = (): Truth => {
    const left = operand();
    if (take('(')) {
      const argument = operand();
      return take(')') && left.toLowerCase() === 'exists' && isTold(argument) ? facts.exists(argument) : undefined;
    }
    if (!/^(?:[=!<>]=|[<>])$/.test(tokens[position] ?? '')) return truthOf(left);
    const [operator, right] = [tokens[position++], operand()];
    if (!isTold(left + right) || /[<>]/.test(operator)) return undefined;
    return (left.toLowerCase() === right.toLowerCase()) === (operator === '==');
  };
  const unary = (): Truth => {
    if (take('!')) return not(unary());
    if (!take('(')) return comparison();
    const inner = either();
    return take(')') ? inner : undefined;
  };
  const both = (): Truth => {
    let result = unary();
    while (take('and')) result = and(result, unary());
    return result;
  };
  const either = (): Truth => {
    let result = both();
    while (take('or')) result = or(result, both());
    return result;
  };
  const result = either();
  return position === tokens.length ? result : undefined;
}

export function truthOf(value: string): Truth {
  return /^(?:true|on|yes|enable)$/i.test(value) ? true : /^(?:false|off|no|disable)$/i.test(value) ? false : undefined;
}

function tokensOf(condition: string): string[] | undefined {
  const tokens: string[] = [];
  for (let start = 0, end; start < condition.length; start = end) {
    TOKEN.lastIndex = start;
    const token = TOKEN.exec(condition)?.[0].trim();
    if (token === undefined) return undefined;
    end = TOKEN.lastIndex;
    if (token === "'") {
      // A function inside the quotes may have quotes of its own.
      while (end < condition.length && condition[end] !== "'")
        end = condition.startsWith('$(', end) ? closingOf(condition, end + 1) + 1 : end + 1;
      end++;
    } else if ('$@%'.includes(token)) {
      end = closingOf(condition, end) + 1;
    }
    tokens.push(condition.slice(start, end).trim());
  }
  return tokens;
}
