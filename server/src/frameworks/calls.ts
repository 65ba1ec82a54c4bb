// Calls of a client's or a store's generic methods, whose type argument is what arrives.
import type { TypeValue } from '../csharp/evaluation/values/values';
import type { World } from '../csharp/evaluation/world';
import type { SourceFile } from '../csharp/syntax/syntax';
import { isModel } from './declarations';
import { typesMeant } from './generics';
import { givenAt, imports, sitesOf, typeAt, type Site } from './sites';
import { titleOf, type Reader, type EntryPoint } from '../csharp/loads/framework';

export interface Calls {
  /** The methods' names. A call without a type argument stores or sends its arguments. */
  readonly methods: RegExp;
  /** Other packages have methods with these names, so the file must import this, and the receiver may be of no other type. */
  readonly namespace: RegExp;
  readonly receivers: RegExp;
}

interface Called {
  readonly site: Site;
  readonly type: TypeValue;
  readonly home: SourceFile;
  /** The receiver's type is unknown, so the method may be another package's. */
  readonly isGuess: boolean;
}

/** `noun` is what the titles call the text. */
export function entryPointsCalled(
  world: World,
  calls: Calls,
  noun: string,
  readersFor: (file: SourceFile) => Reader[],
): EntryPoint[] {
  return typesCalledFor(world, calls).map(({ site, type, home, isGuess }) => ({
    title: `${noun} ${titleOf(type)}`,
    place: site,
    root: type,
    readers: readersFor(home),
    isGuess,
  }));
}

export function typesCalledFor(world: World, { methods, namespace, receivers }: Calls): Called[] {
  return sitesOf(world, methods).flatMap((site) => {
    const { spot, file } = site;
    const node = spot?.path[0];
    if (!spot || node?.kind !== 'member' || !imports(world, file, namespace)) return [];
    const receiver = typeAt(world, spot, node.target);
    if (
      receiver &&
      !world.codebase.types.ancestryOf(receiver).some(({ name, symbol }) => !symbol && receivers.test(name))
    )
      return [];
    const written = node.typeArgs.at(0);
    const types = written
      ? typesMeant(world, spot.found, written)
      : givenAt(spot).map((arg) => typeAt(world, spot, arg));
    return types.filter(isModel).map((type) => ({ site, type, home: homeOf(world, file, type), isGuess: !receiver }));
  });
}

/** Whose settings count: a library's generic method runs in the program that has the type. */
function homeOf({ codebase }: World, file: SourceFile, type: TypeValue): SourceFile {
  const { projects } = codebase.binder.symbols;
  const declaring = type.symbol?.parts[0].file;
  return declaring && !projects.sees(projects.of(file.uri), projects.of(declaring.uri)) ? declaring : file;
}
