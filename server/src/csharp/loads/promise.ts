// Judges, without evaluating it, whether a method can tell more about a load. Most tests hold their JSON in a string, and cannot.
import { JSON_STRING } from '../../model/literals';
import type { PlacedMember } from '../syntax/code/fileCode';
import { codeIn } from '../syntax/search';

const TEST = /^(?:Test|Fact|Theory|TestMethod|DataTestMethod|TestCase|TestCaseSource|Benchmark)$/;
const BUILDS = /Deserialize|Populate|ToObject|ReadObject|FromJson|ReadAs/;
const NAMES_FILE = /\w\.[a-z]\w{1,7}"|\bFile\.(?:Read|Open)|\bDirectory\.(?:Get|Enum)\w*Files|ManifestResource/;

export function isTest({ member }: PlacedMember): boolean {
  return member.attributes.some(({ name }) => TEST.test(name));
}

function says({ member, file }: PlacedMember, pattern: RegExp): boolean {
  return pattern.test(codeIn(file, member));
}

/** For the caller of a load that lacks only its path. */
export function mayKnowPath(caller: PlacedMember): boolean {
  return !isTest(caller) || namesFile(caller) || !says(caller, JSON_STRING);
}

export function mayLoad(member: PlacedMember): boolean {
  return mayKnowPath(member) || says(member, BUILDS);
}

export function namesFile(member: PlacedMember): boolean {
  return says(member, NAMES_FILE);
}

/** Whether it has a file's name, or is given a text that may be one. */
export function hasPath(member: PlacedMember): boolean {
  const takesText = member.member.code?.parameters.some(
    ({ type }) => type?.kind === 'name' && /^(?:string|\w+Info)$/.test(type.parts[0].name),
  );
  return says(member, /\.json\w?"/i) || (takesText === true && !isTest(member));
}

/** No caller can tell more to a static member that takes nothing. */
export function takesInput({ member: { modifiers, code }, part }: PlacedMember): boolean {
  const inputs = [code?.parameters, code?.typeParameters, part?.typeParameters];
  return !modifiers.includes('static') || inputs.some((each) => each?.length);
}
