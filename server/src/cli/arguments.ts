// Reads the command line, and says what is wrong with it.
import { parseArgs } from 'node:util';
import { nearest } from '../model/names';
import { CommandError } from './terminal';

export type Flags = Readonly<Record<string, 'boolean' | 'string'>>;

export interface Arguments {
  readonly paths: readonly string[];
  readonly flags: ReadonlyMap<string, string | undefined>;
}

export function readArguments(args: readonly string[], flags: Flags): Arguments {
  const options = Object.fromEntries(Object.entries(flags).map(([name, type]) => [name, { type }]));
  const { tokens, positionals } = parseArgs({
    args: [...args],
    options,
    strict: false,
    tokens: true,
    allowPositionals: true,
  });
  const given = new Map<string, string | undefined>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(flags, name))
      throw unknown(
        'option',
        rawName,
        Object.keys(flags).map((each) => `--${each}`),
      );
    if ((flags[name] === 'string') !== (value !== undefined))
      throw new CommandError(`${rawName} ${value === undefined ? 'needs a' : 'takes no'} value.`);
    given.set(name, value);
  }
  return { paths: positionals, flags: given };
}

/** The first choice is the default. */
export function chosen<Choice extends string>({ flags }: Arguments, name: string, choices: readonly Choice[]): Choice {
  const value = flags.get(name) ?? choices[0];
  const choice = choices.find((each) => each === value);
  if (choice === undefined) throw unknown(name, value, choices);
  return choice;
}

export function unknown(what: string, written: string, choices: readonly string[]): CommandError {
  const meant = nearest(written, choices, (choice) => choice);
  const advice =
    meant === undefined
      ? choices.length > 0
        ? `Choose from ${choices.join(', ')}.`
        : 'See --help.'
      : `Did you mean ${meant}?`;
  return new CommandError(`There is no ${what} "${written}". ${advice}`);
}
