// Judges by its text alone whether a method can tell more about a load. Most tests hold their JSON in a string, and cannot.
import type { PlacedMember } from '../syntax/code/fileCode';

const TEST = /^(?:Test|Fact|Theory|TestMethod|DataTestMethod|TestCase|TestCaseSource|Benchmark)$/;
const FILE_WORDS = /File|Path|Stream|Resource|Directory|Folder|\.json|\.\w{2,8}"/i;
const BUILDS = /Deserialize|Populate|ToObject|ReadObject|FromJson|ReadAs/;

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

/** Callers that name a file come first, so that they are followed before the budget ends. */
export function byPromise(members: Iterable<PlacedMember>): PlacedMember[] {
  const all = [...members];
  const namesFile = new Set(all.filter((each) => /\.\w{2,8}"|File\.|Directory\./.test(textOf(each))));
  return [...namesFile, ...all.filter((each) => !namesFile.has(each))];
}
