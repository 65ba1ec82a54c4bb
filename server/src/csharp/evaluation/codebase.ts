// Finds code: the members of a type, extension methods, and the methods that mention a word.
import { addToGroup, cached, memoized } from '../../model/groups';
import type { Binder } from '../symbols/binder';
import type { Constants } from '../symbols/constants';
import { siteOf, type Site, type TypeSymbol } from '../symbols/symbols';
import { codeOf, type PlacedMember } from '../syntax/code/fileCode';
import type { Parameter } from '../syntax/code/tree';
import { filesSaying, matchesOf } from '../syntax/search';
import { record } from '../syntax/reads';
import type { SourceFile } from '../syntax/syntax';
import { isInterface, Types } from './values/types';
import type { CodePlace, TypeValue } from './values/values';
import { WordIndex } from './wordIndex';
import { MOST } from './limits';

/** A member, with the type that declares it as that stands among the bases of the type that was asked. */
export interface Found extends PlacedMember {
  readonly owner: TypeValue | undefined;
}

const EXTENSION = /\b(\w+)\s*(?:<[\w\s,]*>\s*)?\(\s*(?:\[[^\]]*\]\s*)?(?:ref\s+|in\s+)?this\s+[\w(]/g;
const THIS_PARAMETER = /[(\s\]]this\s+[\w(]/;
const EXTENSION_BLOCK = /\bextension\s*[<(]/;
const MEMBER_NAME = /\b(\w+)\s*(?:[(<{]|=>)/g;

export class Codebase {
  readonly types: Types;
  private readonly own = new Map<TypeSymbol, Map<string, readonly PlacedMember[] | null>>();
  private readonly inherited = new Map<TypeValue, Map<string, readonly Found[] | null>>();
  private words: WordIndex | undefined;
  private extensionFiles: Map<string, SourceFile[]> | undefined;
  private readonly leads = new Map<TypeSymbol, readonly SourceFile[]>();
  private readonly extensions = new Map<string, Found[] | null>();

  constructor(
    readonly binder: Binder,
    readonly constants: Constants,
  ) {
    this.types = new Types(binder);
  }

  get files(): readonly SourceFile[] {
    return this.binder.symbols.files;
  }

  siteOf({ part, file }: PlacedMember): Site {
    return part ? siteOf(part) : { file, namespace: file.top };
  }

  /** Null when a member that may have the name does not parse. */
  declared(symbol: TypeSymbol, name: string): readonly PlacedMember[] | null {
    return cached(cached(this.own, symbol, newMap<readonly PlacedMember[] | null>), name, () => {
      const { parts } = symbol;
      const found = parts.map((part) => codeOf(part.file).named(part, name));
      if (found.includes(undefined)) return null;
      const primary = parts.flatMap((part) => (part.parameters ? membersFromPrimary(part, name) : []));
      return [...found.flatMap((each) => each ?? []), ...primary];
    });
  }

  /** In the type and its bases, nearest first, and classes before interfaces. */
  find(type: TypeValue, name: string): readonly Found[] | null {
    return this.inherited.get(type)?.get(name) ?? this.search(type, name);
  }

  private search(type: TypeValue, name: string): readonly Found[] | null {
    return cached(cached(this.inherited, type, newMap<readonly Found[] | null>), name, () => {
      const ancestry = this.types.ancestryOf(type);
      const found: Found[] = [];
      for (const owner of [...ancestry.filter((each) => !isInterface(each)), ...ancestry.filter(isInterface)]) {
        const members = owner.symbol ? this.declared(owner.symbol, name) : [];
        if (!members) return null;
        found.push(...members.map(({ member, part, file }) => ({ member, part, file, owner })));
      }
      return found;
    });
  }

  /** Null when one that may have the name does not parse. */
  extensionsNamed(name: string): readonly Found[] | null {
    if (!this.extensionFiles) {
      this.extensionFiles = new Map();
      record(this.files, 'extensions', extensionNamesIn);
      for (const file of this.files)
        for (const word of extensionNamesIn(file)) addToGroup(this.extensionFiles, word, file);
    }
    return cached(this.extensions, name, () => {
      const found = (this.extensionFiles?.get(name) ?? []).flatMap((file) =>
        file.types.map((part) => codeOf(file).named(part, name)),
      );
      if (found.includes(undefined)) return null;
      return found
        .flatMap((each) => each ?? [])
        .filter(({ member }) => member.code?.parameters[0]?.modifiers.includes('this'))
        .map((placed) => this.placed(placed));
    });
  }

  placed(placed: PlacedMember): Found {
    const { member, part, file } = placed;
    return { member, part, file, owner: part && this.types.of(this.binder.symbols.of(part)) };
  }

  filesWith(word: string): readonly SourceFile[] {
    return (this.words ??= new WordIndex(this.files)).filesWith(word);
  }

  /** Those whose code or strings match. Pass a constant pattern where you can. */
  filesSaying(pattern: RegExp): SourceFile[] {
    return filesSaying(this.files, pattern);
  }

  /** The members whose code, outside comments and strings, matches a global pattern. */
  membersMatching(files: Iterable<SourceFile>, pattern: RegExp): PlacedMember[] {
    const searched = files === this.files ? this.filesSaying(pattern) : [...new Set(files)];
    return searched.flatMap((file) => codeOf(file).matching(pattern).members);
  }

  /** The files that could name a member. */
  filesSeeing({ member, part }: PlacedMember, word = member.name): readonly SourceFile[] {
    if (!part) return [];
    const symbol = this.binder.symbols.of(part);
    const own = symbol.parts.map(({ file }) => file);
    const isOpen =
      part.kind === 'interface' || member.modifiers.some((each) => /^(?:public|internal|protected)$/.test(each));
    if (!isOpen) return own;
    const files = this.filesWith(word);
    const isExtension = member.code?.parameters[0]?.modifiers.includes('this');
    if (files.length <= MOST.filesWithName || isExtension) return files;
    // A base that lacks the member is no way to it.
    const holders = [...this.binder.ancestryOf(symbol)].filter(
      (each) => each === symbol || this.declared(each, member.name)?.length,
    );
    const near = new Set(holders.flatMap((each) => this.filesLeadingTo(each, each === symbol)));
    return files.filter((file) => near.has(file));
  }

  /** The files that name a class or one of its heirs, or a member that is declared with the class. */
  filesLeadingTo(symbol: TypeSymbol, withHeirs = true): readonly SourceFile[] {
    const { name } = symbol.parts[0];
    const own = cached(this.leads, symbol, () => {
      const declared = new RegExp(`\\b${name}\\b[\\]?>[]*\\s+(\\w+)\\s*(?:[({;]|=>)`, 'g');
      const files = this.filesWith(name);
      const holders = files.flatMap((file) => matchesOf(file, declared));
      const users = [...new Set(holders)].slice(0, MOST.filesWithName).flatMap((word) => this.filesWith(word));
      return [...new Set([...files, ...users])];
    });
    const heirs = withHeirs ? this.types.descendantsOf(symbol).slice(0, MOST.starts) : [];
    return [...own, ...heirs.flatMap(({ parts }) => this.filesWith(parts[0].name))];
  }

  /** Where a member that does not parse has the name of this one. */
  unparsedMention(found: PlacedMember): CodePlace | undefined {
    const word = new RegExp(`\\b${found.member.name}\\b`, 'g');
    for (const file of this.filesSeeing(found)) {
      const { unparsed } = codeOf(file).matching(word);
      if (unparsed !== undefined) return { file, start: unparsed, end: unparsed };
    }
    return undefined;
  }

  /** A method, and those that a call of it may reach instead. Null stands for one that does not parse. */
  withOverrides(found: Found): (Found | null)[] {
    const { member, part, owner } = found;
    const isVirtual =
      part?.kind === 'interface' || member.modifiers.some((each) => /^(?:virtual|abstract|override)$/.test(each));
    const heirs = isVirtual && owner?.symbol ? this.types.descendantsOf(owner.symbol) : [];
    return [
      found,
      ...heirs.flatMap((heir) => this.declared(heir, member.name)?.map((each) => this.placed(each)) ?? [null]),
    ];
  }
}

function newMap<Entry>(): Map<string, Entry> {
  return new Map();
}

/** A primary constructor, and its parameters as the members that hold them. */
function membersFromPrimary(part: NonNullable<PlacedMember['part']>, name: string): PlacedMember[] {
  const { file } = part;
  const code = part.primary;
  if (!code) return [];
  const common = { name, modifiers: ['public', 'primary'], attributes: [], start: code.start, end: code.end };
  if (name === '.ctor') return [{ member: { ...common, kind: 'method', code }, part, file }];
  const asField = ({ type, attributes }: Parameter): PlacedMember => ({
    member: { ...common, kind: 'field', type, attributes },
    part,
    file,
  });
  return code.parameters.filter((parameter) => parameter.name === name).map(asField);
}

/** Every name that may be an extension's, found without parsing the file. */
const extensionNamesIn = memoized(({ types, unrecorded: { masked } }: SourceFile): ReadonlySet<string> => {
  const namesBy = (pattern: RegExp): Set<string> => new Set(Array.from(masked.matchAll(pattern), ([, name]) => name));
  if (!types.some(({ modifiers }) => modifiers.includes('static'))) return new Set();
  if (EXTENSION_BLOCK.test(masked)) return namesBy(MEMBER_NAME);
  return THIS_PARAMETER.test(masked) ? namesBy(EXTENSION) : new Set();
});
