// Builds the .NET program in oracle/ and asks it what the real serializers do.
import path from 'node:path';
import type { StatedOptions } from '../../server/src/model/options';
import { dotnet } from './dotnet';
import type { Place } from './generator/document';

export type SerializerName = 'datacontract' | 'newtonsoft' | 'system-text-json' | 'servicestack';

/** How the program under test is set up. */
export interface Setup {
  readonly model: string;
  readonly serializer: SerializerName;
  readonly options: StatedOptions;
  readonly knownTypes: readonly string[];
}

export interface Trial extends Setup {
  readonly root: string;
  readonly text: string;
}

export interface Verdict {
  readonly throws?: string;
  /** The class built at each JSON pointer. */
  readonly types?: Record<string, string>;
  /** The pointers of the values that are not in the object graph as written. */
  readonly lost?: string[];
}

export interface Shape {
  readonly kind: 'class' | 'list' | 'dictionary' | 'enum' | 'primitive' | 'object' | 'nullable';
  readonly clrName: string;
  readonly fullClrName: string;
  readonly shortName: string;
  /** `Name:namespace`, with the namespace in full. */
  readonly contract: string;
  readonly abstract: boolean;
  readonly isValueType: boolean;
  readonly inner: string;
  readonly key: string;
  readonly values: Record<string, number>;
  readonly members: readonly ShapeMember[];
  readonly subtypes: readonly string[];
  readonly registered?: readonly { type: string; tag?: string | number; when?: string }[];
  readonly discriminator?: string;
  readonly fallback?: string;
}

export interface ShapeMember {
  readonly name: string;
  readonly codeName: string;
  readonly type: string;
  readonly isRead: boolean;
}

export type Shapes = Record<string, Shape>;

/** Setups with the same naming have the same member names. */
export function namingOf({ model, serializer, options }: Setup): string {
  return [model, serializer, options.namingPolicy ?? (options.preset ? 'camelCase' : 'as declared')].join(' ');
}

const project = path.join(__dirname, 'oracle');

export function buildOracle(): void {
  dotnet(['build', project, '--configuration', 'Release', '--disable-build-servers', '--verbosity', 'quiet']);
}

export function describe(requests: readonly (Setup & { describe: readonly string[] })[]): Shapes[] {
  return ask(requests);
}

/** A trial without an outline gets the printed object graph instead of types and losses. */
export function judge(trials: readonly (Trial & { outline?: Place })[]): (Verdict & { value?: string })[] {
  return ask(trials);
}

/** The same for classes that are compiled for the purpose, into an assembly of that name. */
export function judgeCompiled(
  assembly: string,
  sources: readonly string[],
  trials: readonly (Trial & { outline?: Place })[],
): Verdict[] {
  const verdicts = ask<Verdict>([sources, ...trials], [assembly]);
  if (verdicts.length === trials.length) return verdicts;
  // Some get-only collections make DataContractJsonSerializer corrupt memory.
  const rest = trials.slice(verdicts.length + 1);
  return [...verdicts, { throws: 'The runtime crashes' }, ...judgeCompiled(assembly, sources, rest)];
}

function ask<Answer>(requests: readonly object[], args: string[] = []): Answer[] {
  const input = requests.map((request) => `${JSON.stringify(request)}\n`).join('');
  const output = dotnet([path.join(project, 'bin/Release/net10.0/Oracle.dll'), ...args], input, args.length > 0);
  return output
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
