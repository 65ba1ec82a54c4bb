// Reads types from C# source.
import { Language, Parser } from 'web-tree-sitter';
import type { SourceConventions } from '../model/conventions';
import { cached } from '../model/groups';
import type { SerializerOptions } from '../model/options';
import type { SourceAnalyzer, SourceTypes } from '../model/sources';
import { Binder, type BoundBases } from './symbols/binder';
import { declare } from './contracts/declare';
import type { Program } from '../model/program';
import { CSharpProgram } from './loads/program';
import { Projects } from './projects/projects';
import { Placements } from './symbols/placement';
import { Symbols } from './symbols/symbols';
import { parseFile } from './syntax/parseFile';
import type { SourceFile } from './syntax/syntax';
import { ContractContext } from './contracts/context';
import { addClass } from './writing/addClass';
import { addMember } from './writing/addMember';
import { registerKnownType, setContract } from './writing/annotate';

let loading: Promise<Parser> | undefined;

/** `locateWasm` gives the path of web-tree-sitter.wasm or tree-sitter-c_sharp.wasm. */
export async function createCSharpAnalyzer(locateWasm: (fileName: string) => string): Promise<SourceAnalyzer> {
  loading ??= loadParser(locateWasm).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return new CSharpAnalyzer(await loading);
}

async function loadParser(locateWasm: (fileName: string) => string): Promise<Parser> {
  await Parser.init({ locateFile: () => locateWasm('web-tree-sitter.wasm') });
  return new Parser().setLanguage(await Language.load(locateWasm('tree-sitter-c_sharp.wasm')));
}

class CSharpAnalyzer implements SourceAnalyzer {
  private readonly files = new Map<string, SourceFile>();
  private readonly projectTexts = new Map<string, string>();
  private projects: Projects | undefined;
  /** By list of files. Most edits change no name and no base, and then these stay true. */
  private boundBases = new WeakMap<readonly string[], BoundBases>();
  private binders = new WeakMap<readonly string[], Binder>();

  constructor(private readonly parser: Parser) {}

  setFile(uri: string, text: string): void {
    const before = this.files.get(uri);
    if (before?.text !== text) this.binders = new WeakMap();
    if (!/\.cs$/i.test(uri)) {
      this.projectTexts.set(uri, text);
      this.projects = undefined;
    } else if (before?.text !== text) {
      const file = parseFile(this.parser, uri, text);
      this.files.set(uri, file);
      if (before && namesIn(before) === namesIn(file)) return;
    }
    if (before?.text !== text) this.boundBases = new WeakMap();
  }

  removeFile(uri: string): void {
    this.files.delete(uri);
    this.binders = new WeakMap();
    if (this.projectTexts.delete(uri)) this.projects = undefined;
    this.boundBases = new WeakMap();
  }

  programOf(uris: readonly string[]): Program {
    return new CSharpProgram(this.binderOf(uris));
  }

  typesFor(uris: readonly string[], conventions: SourceConventions, options: SerializerOptions): SourceTypes {
    const context = new ContractContext(this.binderOf(uris), conventions, options);
    const { symbols } = context;
    const placements = new Placements(context.binder);
    return {
      declarations: symbols.all.map((symbol) => placements.place(declare(context, symbol), symbol)),
      registerKnownType: (base, type, tag) => registerKnownType(context, base, type, tag),
      addClass: (newClass) => addClass(context, newClass),
      addMember: (owner, member) => addMember(context, owner, member),
      setContract: (type, contract) => setContract(context, type, contract),
    };
  }

  private binderOf(uris: readonly string[]): Binder {
    return cached(this.binders, uris, () => {
      this.projects ??= new Projects(new Map(this.projectTexts));
      const files = uris.map((uri) => this.files.get(uri)).filter((file) => file !== undefined);
      return new Binder(
        new Symbols(files, this.projects),
        cached(this.boundBases, uris, (): BoundBases => new WeakMap()),
      );
    });
  }
}

/** All in a file that can change what a name means in another. */
function namesIn({ top, types }: SourceFile): string {
  const usings = [top, ...new Set(types.map((part) => part.namespace))].flatMap((level) => level.usings);
  return JSON.stringify([
    usings.map((using) => ({ ...using, span: 0 })),
    types.map(({ key, kind, bases, modifiers }) => [key, kind, bases, modifiers]),
  ]);
}
