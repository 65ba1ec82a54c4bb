// Judges, without evaluating it, whether a method can tell more about a load. Most tests hold their JSON in a string, and cannot.
import { addToGroup } from '../../model/groups';
import type { Load } from '../../model/program';
import type { PlacedMember } from '../syntax/code/fileCode';
import type { CodeMember } from '../syntax/code/tree';
import { MOST } from '../evaluation/limits';

const TEST = /^(?:Test|Fact|Theory|TestMethod|DataTestMethod|TestCase|TestCaseSource|Benchmark)$/;
const FILE_WORDS =
  /\b(?:File|Path|Directory|Resources?)\s*\.|\b(?:File|Directory)(?:Info|Stream)\b|ResourceStream|\.json|\.\w{2,8}"/i;
const BUILDS = /Deserialize|Populate|ToObject|ReadObject|FromJson|ReadAs/;
const NAMES_FILE = /\w\.[a-z]\w{1,7}"|File\.(?:Read|Open)|Directory\.(?:Get|Enum)\w*Files/;

function isTest({ member }: PlacedMember): boolean {
  return member.annotations.some(({ name }) => TEST.test(name));
}

function textOf({ member, file }: PlacedMember): string {
  return file.text.slice(member.start, member.end);
}

/** For the caller of a load that lacks only its path. */
export function mayKnowPath(caller: PlacedMember): boolean {
  const text = textOf(caller);
  return !isTest(caller) || FILE_WORDS.test(text) || (text.length < 600 && !text.includes('""'));
}

export function mayLoad(member: PlacedMember): boolean {
  return !isTest(member) || FILE_WORDS.test(textOf(member)) || BUILDS.test(textOf(member));
}

export function namesFile(member: PlacedMember): boolean {
  return NAMES_FILE.test(textOf(member));
}

/** Callers that name a file come first, so that they are followed before the budget ends. */
export function byPromise(members: Iterable<PlacedMember>): PlacedMember[] {
  const all = [...members];
  const first = new Set(all.filter(namesFile));
  return [...first, ...all.filter((each) => !first.has(each))];
}

/** No caller can tell more to a static member that takes nothing. */
export function takesInput({ member: { modifiers, code }, part }: PlacedMember): boolean {
  const inputs = [code?.parameters, code?.typeParameters, part?.typeParameters];
  return !modifiers.includes('static') || inputs.some((each) => each?.length);
}

/** A load that lacks only its path is not followed into ever more callers that tell nothing new. */
export class Prospects {
  private readonly callees = new Map<CodeMember, CodeMember[]>();
  private readonly needed = new Set<CodeMember>();
  private readonly misses = new Map<CodeMember, number>();
  private readonly known = new Set<string>();

  expect({ member }: PlacedMember, callee: PlacedMember, lacks: 'root' | 'path'): void {
    if (lacks === 'root') this.needed.add(member);
    else addToGroup(this.callees, member, callee.member);
  }

  isHopeless(caller: PlacedMember): boolean {
    const { member } = caller;
    const mayPassOn =
      !isTest(caller) &&
      member.code?.parameters.some(
        ({ type }) => type?.kind === 'name' && /^(?:string|FileInfo|DirectoryInfo)$/.test(type.parts[0].name),
      );
    return (
      !this.needed.has(member) &&
      this.callees.get(member)?.every((callee) => (this.misses.get(callee) ?? 0) >= MOST.misses) === true &&
      !mayPassOn &&
      !/\.json\w?"/i.test(textOf(caller))
    );
  }

  record({ member }: PlacedMember, loads: readonly Load[]): void {
    const { size } = this.known;
    for (const { root, paths } of loads) for (const { text } of paths) this.known.add(`${root.name} ${text}`);
    for (const callee of this.callees.get(member) ?? [])
      this.misses.set(callee, (this.misses.get(callee) ?? 0) + (this.known.size > size ? -MOST.misses : 1));
  }
}
