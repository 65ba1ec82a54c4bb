// Where a type from source lives, beyond the one assembly name that its declaration states.
import type { TypeDeclaration } from './declaration';
import type { TypeExpression } from './typeExpression';

export interface Placement {
  /** Every assembly that has the type or forwards to it. Undefined stands for one whose name cannot be told. */
  readonly assemblies: readonly (string | undefined)[];
  /** For a type whose file nothing compiles: the assemblies around it. */
  readonly leftOutOf: readonly string[];
  /** It is declared with `file`, so neither another file nor a hint can name it. */
  readonly isFileLocal: boolean;
  /** Its bases, with each compiled one left as a foreign name, for which no assembly is opened. */
  readonly basesInSource?: readonly TypeExpression[];
  /** How surely its name means this type where `from` writes it; the highest among namesakes wins. */
  rankFrom(from: Placement | undefined): number;
  /** For a compiled type: whether that assembly sends the runtime on to its own. */
  isForwardedFrom?(assembly: string): boolean;
  /** False when neither it nor a base can have a member of that name, in any style. No member is parsed for this. */
  maySpell?(name: string): boolean;
  /** Whether it is certain that the program loads no assembly of that name. */
  programLacks(assembly: string): boolean;
}

export type PlacedDeclaration = TypeDeclaration & { readonly placement?: Placement };

/** Of declarations with one full name, the one that the name means in `from`. */
export function namesakeMeant(namesakes: readonly PlacedDeclaration[], from?: PlacedDeclaration): TypeDeclaration {
  const rankOf = ({ placement, assembly }: PlacedDeclaration): number =>
    placement ? placement.rankFrom(from?.placement) : Number(assembly === from?.assembly);
  return namesakes.reduce((best, each) => (rankOf(each) > rankOf(best) ? each : best));
}
