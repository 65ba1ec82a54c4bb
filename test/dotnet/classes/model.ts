// A generated set of C# classes, as plain data from which both the source and its documents are written.
import type { StatedOptions } from '../../../server/src/model/options';
import type { Random } from '../generator/random';

export type Library = 'system-text-json' | 'newtonsoft' | 'datacontract';

export type Shape =
  | { kind: 'scalar'; text: 'int' | 'long' | 'string' | 'bool' | 'int?' | 'string?' | 'Sort' | 'object' | 'Action' }
  | { kind: 'parameter'; text: 'T' }
  | { kind: 'class'; text: string; of: Class; argument?: Shape }
  | { kind: 'list'; text: string; item: Shape }
  | { kind: 'grid'; text: 'int[,]' }
  | { kind: 'dictionary'; text: string; key: Shape; item: Shape };

export interface Member {
  name: string;
  shape: Shape;
  /** `public int @ { get; set; }`, with `@` for the name and `#` for the type. */
  form: string;
  attributes: string[];
  /** The name that an attribute gives it. */
  key?: string;
  initialiser?: string;
  /** A record's parameter brings it. */
  isPositional?: boolean;
  isExtensionData?: boolean;
}

export interface Parameter {
  name: string;
  type: string;
  attribute?: string;
  isOptional?: boolean;
  /** The member that it is assigned to, and the expression that is. */
  member?: Member;
  value?: string;
}

export interface Constructor {
  access: string;
  parameters: Parameter[];
  isMarked?: boolean;
  isPrimary?: boolean;
}

export interface Class {
  name: string;
  /** `public abstract class`, `internal record struct`. */
  keywords: string;
  isGeneric?: boolean;
  base?: Class;
  baseArgument?: Shape;
  attributes: string[];
  members: Member[];
  constructors: Constructor[];
  /** The classes that a document may put in its place, with the tag that each is listed under. */
  subtypes: { shape: Shape & { kind: 'class' }; tag?: string | number }[];
  discriminator?: string;
  layout?: 'DataContract' | 'Serializable';
}

export interface Model {
  namespace: string;
  library: Library;
  options: StatedOptions;
  isNullable: boolean;
  /** The mistakes that are made on purpose are left out, so that more of its documents load. */
  isCareful: boolean;
  classes: Class[];
  /** Collection classes and converters, as text. */
  extras: string[];
  root: Shape;
}

export const ASSEMBLY = 'Generated';

export const slips = (random: Random, { isCareful }: Model, percent: number) => !isCareful && random.chance(percent);
export const isInterface = ({ keywords }: Class) => keywords.endsWith('interface');
export const isStruct = ({ keywords }: Class) => keywords.endsWith('struct');
export const isRecord = ({ keywords }: Class) => keywords.includes('record');
export const isAbstract = (type: Class) => isInterface(type) || type.keywords.includes('abstract');

/** The class and the classes that it extends, nearest first. */
export function lineageOf(type: Class): Class[] {
  return [type, ...(type.base && !isInterface(type.base) ? lineageOf(type.base) : [])];
}

export function classShape(of: Class, argument?: Shape): Shape & { kind: 'class' } {
  return { kind: 'class', text: argument ? `${of.name}<${argument.text}>` : of.name, of, argument };
}
