// What a serializer's settings come to, and the means to read them off the object that holds them.
import type { SerializerOptions } from '../../../model/options';
import type { Doubt } from '../../../model/program';
import { iterate } from '../../evaluation/values/collections';
import { ESCAPED } from '../../evaluation/calls/escapes';
import type { Run } from '../../evaluation/run';
import { explained } from '../../evaluation/values/unknowns';
import { NULL, optionsOf, type Instance, type Item, type Value } from '../../evaluation/values/values';

export type Options = { -readonly [Key in keyof SerializerOptions]?: SerializerOptions[Key] };

/** Takes in one property of a settings object. `unknown` completes "because …" where its value is not understood. */
export type Setting = (configuration: Configuration, value: Value, unknown: string) => void;

/** Where all the settings are unknown, these resolve the most and refuse the least. */
export const LENIENT: Options = {
  typeNames: true,
  hintAnywhere: true,
  caseInsensitive: true,
  comments: true,
  trailingCommas: true,
  enumNames: true,
  includeFields: true,
  maxDepth: Infinity,
};

/** The same for a single option. Any other refuses the least by default. */
const WHEN_OPEN: Options = {
  ...LENIENT,
  numbersFromStrings: true,
  ignoreNulls: true,
  skipErrors: true,
  trailingText: true,
  nonPublicConstructors: true,
  preserveReferences: true,
  dateFormat: '*',
};

/** The options for which no value is safe: each refuses something that another takes. */
const AT_STAKE: Partial<Record<keyof Options, Doubt>> = {
  typeNames: 'hints',
  metadata: 'hints',
  namingPolicy: 'members',
  nonPublicConstructors: 'members',
  enumNamingPolicy: 'scalars',
  namedEnums: 'scalars',
  preserveReferences: 'values',
  simpleDictionaries: 'values',
};

/** A contract says which members there are and how each is read, and nothing of the syntax. */
export const CONTRACTS: readonly Doubt[] = ['members', 'values'];

export class Configuration {
  readonly options: Options = {};
  /** The options whose value is unknown. */
  readonly open = new Set<keyof Options>();
  readonly doubts = new Map<Doubt, string>();
  readonly converters: Item[] = [];
  readonly knownTypes: Item[] = [];
  /** System.Text.Json's, in the order in which they run. */
  readonly modifiers: Value[] = [];
  /** One of the program's own classes. */
  resolver: Instance | undefined;
  binder: Value | undefined;
  /** A caller may know more. */
  isInput = false;

  constructor(readonly run: Run) {}

  /** `fact` completes "because …". The cause adds its line, and its own reason if it is unknown. */
  doubt(kinds: readonly Doubt[], fact: string, cause: Value = NULL): void {
    const isUnknown = cause.kind === 'unknown';
    const reason = isUnknown ? cause.reason : '';
    const place = ('place' in cause && cause.place) || this.run.place;
    this.isInput ||= isUnknown && cause.isInput === true;
    for (const kind of kinds) if (!this.doubts.has(kind)) this.doubts.set(kind, explained({ reason, place }, fact));
  }

  leaveOpen(name: keyof Options, fact: string, cause: Value): void {
    const kind = AT_STAKE[name];
    if (name in WHEN_OPEN) Object.assign(this.options, { [name]: WHEN_OPEN[name] });
    else delete this.options[name];
    this.open.add(name);
    this.doubt(kind ? [kind] : [], fact, cause);
  }

  /** Reads in the table's order. A library's property that it lacks, or code out of sight, may change anything. */
  read(holder: Instance, table: Readonly<Record<string, Setting>>, harmless: RegExp, reach: readonly Doubt[]): void {
    for (const [name, setting] of Object.entries(table)) {
      const value = holder.fields.get(name)?.value;
      if (value) setting(this, value, `\`${name}\` is unknown`);
    }
    for (const [name, { value }] of holder.fields) {
      if (value.kind === 'null' || Object.hasOwn(table, name) || harmless.test(name)) continue;
      // A caller knows no more of what a package does.
      if (name === ESCAPED)
        this.doubt(
          reach,
          'other code may change the settings',
          value.kind === 'unknown' ? { ...value, isInput: false } : value,
        );
      else if (!name.startsWith('<') && !this.run.codebase.find(holder.type, name)?.length)
        this.doubt(reach, `the effect of \`${name}\` is unknown`, value);
    }
  }

  /** The value of a setting that is an object. Where it is set on a condition, it is taken as set, and in doubt. */
  object(value: Value, kinds: readonly Doubt[], unknown: string): Value | undefined {
    if (value.kind === 'unknown') this.doubt(kinds, unknown, value);
    return optionsOf(value).find((option) => option.kind !== 'null' && option.kind !== 'unknown');
  }

  list(value: Value = NULL): Item[] {
    return value.kind === 'null' ? [] : [...iterate(this.run, value)];
  }
}

/** A property that is one of our options. `read` gives undefined for a value that it does not understand. */
export function option<Name extends keyof Options>(name: Name, read: (value: Value) => Options[Name]): Setting {
  return (configuration, value, unknown) => {
    const [first, ...others] = optionsOf(value).map(read);
    if (first !== undefined && others.every((other) => other === first)) configuration.options[name] = first;
    else if (value.kind !== 'null') configuration.leaveOpen(name, unknown, value);
  };
}

/** Whether the value of a library's enum is, or has the flag of, a member that matches. */
export function isMember(members: RegExp): (value: Value) => boolean | undefined {
  return (value) => (value.kind === 'constant' ? value.names.some((name) => members.test(name)) : undefined);
}

/** Whether a key that names no member is refused. */
export function strictAt(member: string): Setting {
  return option('unknownMembers', (value) =>
    value.kind === 'constant' ? (value.names.includes(member) ? 'error' : 'ignore') : undefined,
  );
}

/** A property that is not modelled, with what it may change. */
export function doubting(kinds: readonly Doubt[], fact: string): Setting {
  return (configuration, value) => value.kind !== 'null' && configuration.doubt(kinds, fact, value);
}
