// What the sources as a whole say about faults: the runtime, and the code that may take reading over.
import type { ProgramFacts } from '../../model/faults';
import { cached, memoized } from '../../model/groups';
import { filesSaying } from '../syntax/search';
import { record, tokensOf } from '../syntax/reads';
import type { SourceFile, TypePart } from '../syntax/syntax';
import type { ContractContext } from './context';

/** A surrogate can change the contract of any type. */
const SURROGATES = /\b(?:IDataContractSurrogate|ISerializationSurrogateProvider)\b/;
const POPULATES = /\bPopulateObject\b|\.Populate\s*\(|\bPreferredObjectCreationHandling\b/;
const CONVERTER_TARGET = /Converter\w*\s*(?:<[^;(){}=]*>|\(\s*typeof\s*\([^;]*)/g;
const READS_JSON = /\b(?:ReadJson|Utf8JsonReader|JsonConverter|CustomCreationConverter|JavaScriptConverter)/;

/** Stands among the names for a converter that does not name what it reads. */
const ANY_TYPE = '*';

export const programFactsOf = memoized((context: ContractContext) => new FactsFromSource(context));

export class FactsFromSource implements ProgramFacts {
  private readonly mentioned = new Map<RegExp, boolean>();
  private knownVersions: readonly (readonly [number, number])[] | undefined;
  private convertedNames: ReadonlySet<string> | undefined;

  constructor(private readonly context: ContractContext) {}

  get oldestVersion(): number {
    return Math.min(...this.versions.map(([oldest]) => oldest));
  }

  get newestVersion(): number {
    return Math.max(...this.versions.map(([, newest]) => newest));
  }

  get populates(): boolean {
    return this.mentions(POPULATES);
  }

  get changesContracts(): boolean {
    const { context } = this;
    return (
      context.conventions.libraries.some(({ contractCode }) => this.mentions(contractCode)) ||
      (context.honours('Serializable') && this.mentions(SURROGATES))
    );
  }

  targets(version: number): boolean {
    return this.versions.some(([oldest]) => oldest === version);
  }

  mayTakeOver(name: string): boolean {
    const { conventions, symbols } = this.context;
    if (this.changesContracts) return true;
    if (!conventions.hasConverters) return false;
    record(symbols.files, 'converted names', convertedNamesIn);
    this.convertedNames ??= new Set(symbols.files.flatMap(convertedNamesIn));
    return this.convertedNames.has(name) || this.convertedNames.has(ANY_TYPE);
  }

  /** The answer is kept for each file, so the pattern must be a constant. */
  mentions(pattern: RegExp): boolean {
    return cached(this.mentioned, pattern, () => filesSaying(this.context.symbols.files, pattern).length > 0);
  }

  private get versions(): readonly (readonly [number, number])[] {
    if (!this.knownVersions) {
      const { files, projects } = this.context.symbols;
      const ranges = [...new Set(files.map((file) => projects.of(file.uri)))].flatMap(
        (project) => this.context.api.versionsIn?.(project) ?? [],
      );
      this.knownVersions = ranges.length > 0 ? ranges : [[0, Infinity]];
    }
    return this.knownVersions;
  }
}

/** Every name that a converter's code has in it, or that a converter is given. */
const convertedNamesIn = memoized((file: SourceFile): readonly string[] => {
  const { masked } = file.unrecorded;
  if (!masked.includes('Converter')) return [];
  const converters = file.types.filter(extendsConverter).map(({ span }) => tokensOf(file, span));
  const reading = converters.filter((source) => READS_JSON.test(source) || /\bCreate\s*\(/.test(source));
  const given = [...masked.replace(/\[[^\]\n]*Converter[^\]\n]*\]/g, '').matchAll(CONVERTER_TARGET)].map(
    ([text]) => text,
  );
  const names = [...reading, ...given].flatMap((source) => source.match(/[\p{L}_][\p{L}\p{N}_]*|,\]/gu) ?? []);
  return [
    ...new Set([
      ...names,
      ...(reading.some(takesUnnamedTypes) ? [ANY_TYPE] : []),
      ...(reading.some((source) => /\b(?:IsArray|GetArrayRank)\b/.test(source)) ? [',]'] : []),
    ]),
  ];
});

function extendsConverter({ bases }: TypePart): boolean {
  return bases.some((base) => base.kind === 'name' && base.parts.at(-1)?.name.includes('Converter'));
}

/** Its test looks at a type's attributes, constructors or name, and so may pass any. */
function takesUnnamedTypes(source: string): boolean {
  const test = /\bbool\s+CanConvert\s*\([^]*?(?=\b(?:public|private|protected|internal)\b|$)/.exec(source)?.[0];
  if (test === undefined || (/\b(?:IsEnum|throw|false\s*;\s*\}?\s*$)/.test(test) && !/\btrue\b/.test(test)))
    return false;
  return !/\btypeof\s*\(/.test(test) || /Attribute|GetConstructor|\.(?:Name|Namespace|Assembly)\b/.test(test);
}
