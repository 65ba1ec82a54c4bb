// A serializer as C# uses it. The `csharp` part of each serializer's folder states one.
import type { SourceConventions } from '../model/conventions';
import type { TypeFault } from '../model/faults';
import type { ListedSubtypes } from '../model/program';
import type { TypeExpression } from '../model/typeExpression';
import type { Type } from '../model/types';
import type { Constructor } from './contracts/construction';
import type { ContractContext } from './contracts/context';
import type { Family } from './evaluation/library/model';
import type { Run } from './evaluation/run';
import type { Instance, Json, TypeValue, Value } from './evaluation/values/values';
import type { Host } from './loads/choices/host';
import type { Configuration } from './loads/settings/configuration';
import type { Project } from './projects/project';
import type { TypeSymbol } from './symbols/symbols';

export interface SerializerApi {
  readonly id: string;
  readonly conventions: SourceConventions;
  /** Its assembly and namespace, if packages commonly build on it. */
  readonly assembly?: string;
  /** Those of its own and its add-ons' types, which are modelled and so never read from an assembly. */
  readonly namespaces?: readonly string[];
  /** It takes the most, so it reads for a serializer that is not known. */
  readonly standsIn?: boolean;
  /** A program whose code has a match may use it. */
  readonly mention?: RegExp;
  /** Its entry points, from which the search for loads starts. */
  readonly calls?: RegExp;
  /** Those of its types that do not say `Json`. A file that says neither is not searched for loads. */
  readonly oddTypeNames?: RegExp;
  /** What the evaluator makes of its members. */
  readonly models?: Family;
  readonly settings?: SettingsReader;
  /** Absent where no converter of the program's is followed. */
  readonly converters?: ConverterRules;
  /** What it parses a text into. The first flavour is that of a value in an `object` place, and `root` is its type. */
  readonly trees?: { readonly flavours: readonly Json['flavour'][]; readonly root: string };
  /** It has the runtime load the assembly that a hint names, so the program's handlers may give another. */
  readonly loadsAssemblies?: boolean;
  /** What it refuses in a class, in the order in which it finds out. */
  readonly checks?: readonly ((context: ContractContext, symbol: TypeSymbol) => TypeFault[])[];
  /** Types besides the known ones whose contracts it works out together with that of a class. */
  alsoPrepared?(context: ContractContext, symbol: TypeSymbol): TypeExpression[];
  /** Whether it can use a constructor that is marked for it. Absent: it can use any. */
  canCall?(context: ContractContext, symbol: TypeSymbol, marked: Constructor): boolean;
  /** The oldest and newest major version for each way in which a project can be run, where its rules depend on that. */
  versionsIn?(project: Project): (readonly [number, number])[];
  /** The subtypes that the settings list for a type. */
  listedSubtypes?(host: Host, type: Type): ListedSubtypes | undefined;
  /** What it throws at a faulty text. Absent: a JsonException. */
  exception?(run: Run): Value;
}

export interface SettingsReader {
  /** The names of the types that hold its settings, or are a part of those. */
  readonly types?: RegExp;
  /** The methods by which frameworks are given its settings. */
  readonly takers?: RegExp;
  /** What holds before any object is read: the library's defaults, or its static settings. */
  start?(configuration: Configuration): void;
  read?(configuration: Configuration, settings: Instance): void;
}

export interface ConverterRules {
  /** Whether a converter is one for this serializer. `has` tells whether the program gives it a method. */
  isOwn(converter: TypeValue, has: (method: string) => boolean): boolean;
  /** The full names of the classes that its converters extend, to find those in compiled assemblies. */
  readonly bases?: readonly string[];
  /** One that an attribute on a member names is followed. */
  readonly onMembers?: boolean;
  /** Those in the settings go before the one that the type's attribute names. */
  readonly settingsFirst?: boolean;
  /** One for `T` is given a `T?` as a `T`. */
  readonly unwrapsNullable?: boolean;
  /** An attribute of the program's may extend [JsonConverter]. */
  readonly hasDerivedAttributes?: boolean;
}
