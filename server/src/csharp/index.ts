// Reads types from C# source.
import { isAssemblyFile, type AssemblyStore } from '../model/assemblyDisk';
import type { SourceConventions } from '../model/conventions';
import { cached, memoized } from '../model/groups';
import type { SerializerOptions } from '../model/options';
import type { Drift, LiveProgram, SourceAnalyzer, SourceTypes } from '../model/sources';
import { AbsorbedEdits } from './edits/absorbedEdits';
import { anchorsBetween } from './edits/anchors';
import { Binder, type BoundBases } from './symbols/binder';
import { compiledTypesOf } from './contracts/compiledTypes';
import { declare } from './contracts/declare';
import { CSharpProgram } from './loads/program';
import { ProgramWorld } from './loads/programWorld';
import { Projects } from './projects/projects';
import { Placements } from './symbols/placement';
import { Symbols } from './symbols/symbols';
import { parseFile } from './syntax/parseFile';
import type { SourceFile } from './syntax/syntax';
import { ContractContext } from './contracts/context';
import { addClass } from './writing/addClass';
import { addMember } from './writing/addMember';
import { registerKnownType, setContract } from './writing/annotate';
import { Libraries } from './libraries';

export class CSharpAnalyzer implements SourceAnalyzer {
  private readonly files = new Map<string, SourceFile>();
  private readonly projectTexts = new Map<string, string>();
  private projects: Projects | undefined;
  private store: AssemblyStore | undefined;
  /** By list of files. Most edits change no name and no base, and then these stay true. */
  private boundBases = new WeakMap<readonly string[], BoundBases>();
  private binders = new WeakMap<readonly string[], Binder>();
  /** The files of each binder that is still in use somewhere. */
  private programFiles: WeakRef<readonly SourceFile[]>[] = [];
  private readonly absorbed = new AbsorbedEdits(() => this.settle());
  onOutdated: SourceAnalyzer['onOutdated'] = () => undefined;

  constructor(private readonly libraries: Libraries) {}

  setFile(uri: string, text: string): void {
    if (text === this.projectTexts.get(uri) || this.absorb(uri, text)) return;
    this.settle();
    if (/\.cs$/i.test(uri)) return this.replace(parseFile(uri, text));
    this.projectTexts.set(uri, text);
    this.projects = undefined;
    this.forgetBinders(true);
  }

  removeFile(uri: string): void {
    this.settle();
    this.files.delete(uri);
    if (this.projectTexts.delete(uri)) this.projects = undefined;
    this.forgetBinders(true);
  }

  setAssemblyStore(store: AssemblyStore | undefined): void {
    if (store === this.store) return;
    this.settle();
    this.store = store;
    this.projects = undefined;
    this.forgetBinders(true);
  }

  absorb(uri: string, text: string): boolean {
    const analysed = this.files.get(uri);
    if (text === (this.absorbed.presentOf(uri) ?? analysed)?.unrecorded.text) return true;
    const programs = this.programFiles.map((files) => files.deref()).filter((files) => files !== undefined);
    return analysed !== undefined && this.absorbed.absorb(analysed, parseFile(uri, text), programs);
  }

  absorbedIn(uri: string): Drift | undefined {
    const [analysed, present] = [this.files.get(uri), this.absorbed.presentOf(uri)];
    return analysed && present && anchorsBetween(analysed, present);
  }

  driftBetween(uri: string, before: string, after: string): Drift {
    return anchorsBetween(parseFile(uri, before), parseFile(uri, after));
  }

  programOf(uris: readonly string[]): LiveProgram {
    return programOf(this.binderOf(uris));
  }

  typesFor(uris: readonly string[], conventions: SourceConventions, options: SerializerOptions): SourceTypes {
    const context = new ContractContext(this.binderOf(uris), conventions, options);
    const { symbols } = context;
    const placements = new Placements(context.binder);
    return {
      declarations: symbols.all.map((symbol) => placements.place(declare(context, symbol), symbol)),
      compiled: compiledTypesOf(context),
      registerKnownType: (base, type, tag) => registerKnownType(context, base, type, tag),
      addClass: (newClass) => addClass(context, newClass),
      addMember: (owner, member) => addMember(context, owner, member),
      setContract: (type, contract) => setContract(context, type, contract),
    };
  }

  private binderOf(uris: readonly string[]): Binder {
    // A new program starts from the files as they are.
    if (!this.binders.has(uris)) this.settle();
    return cached(this.binders, uris, () => {
      this.projects ??= new Projects(new Map(this.projectTexts), this.store);
      const { projects, libraries } = this;
      // A serializer's own source would hide the library that we model.
      const modelled = new Set<string | undefined>(libraries.serializers.flatMap(({ assembly }) => assembly ?? []));
      const files = uris.flatMap((uri) => (modelled.has(projects.of(uri).assembly) ? [] : (this.files.get(uri) ?? [])));
      const symbols = new Symbols(files, projects, libraries, uris.filter(isAssemblyFile));
      this.programFiles.push(new WeakRef(symbols.files));
      return new Binder(
        symbols,
        cached(this.boundBases, uris, (): BoundBases => new WeakMap()),
      );
    });
  }

  settle(): void {
    const edited = this.absorbed.take();
    for (const file of edited) this.replace(file);
    if (edited.length > 0) this.onOutdated(edited.map(({ uri }) => uri));
  }

  private replace(file: SourceFile): void {
    const before = this.files.get(file.uri);
    this.files.set(file.uri, file);
    this.forgetBinders(!before || namesIn(before) !== namesIn(file));
  }

  private forgetBinders(haveNamesChanged: boolean): void {
    this.binders = new WeakMap();
    this.programFiles = this.programFiles.filter((files) => files.deref());
    if (haveNamesChanged) this.boundBases = new WeakMap();
  }
}

const programOf = memoized((binder: Binder) => new CSharpProgram(new ProgramWorld(binder)));

/** All in a file that can change what a name means in another. */
function namesIn({ top, types }: SourceFile): string {
  const usings = [top, ...new Set(types.map((part) => part.namespace))].flatMap((level) => level.usings);
  return JSON.stringify([
    usings.map((using) => ({ ...using, span: 0 })),
    types.map(({ key, kind, bases, modifiers }) => [key, kind, bases, modifiers]),
  ]);
}
