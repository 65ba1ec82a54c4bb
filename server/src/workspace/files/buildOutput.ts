// Tells the folders that a build or an engine fills. A name alone proves nothing: `obj` may hold a game's objects.
import type { DirectoryEntry } from './fileSystem';

type Listing = readonly DirectoryEntry[];

const SUSPECT = /^(?:bin|obj|artifacts|publish|out|output|build|dist|Library|Temp|Logs|\.vs|\.godot|\.mono)$/i;
const BESIDE_BIN = /\.(?:\w+proj|slnx?)$|^Directory\.Build\.props$/i;
const IN_BIN = /^(?:Debug|Release|project\.assets\.json)$|\.deps\.json$/i;
const IN_LIBRARY = /^(?:PackageCache|ScriptAssemblies|ArtifactDB)$/;

/** A quick test that spares most folders a look at their neighbours. */
export function mayBeBuildOutput(name: string): boolean {
  return SUSPECT.test(name);
}

export function isBuildOutput(name: string, beside: Listing, inside: Listing): boolean {
  const isUnityProject = holds(beside, /^Assets$/) && holds(beside, /^ProjectSettings$|^Assembly-CSharp.*\.csproj$/);
  switch (name.toLowerCase()) {
    case '.vs':
    case '.godot':
    case '.mono':
      return true;
    case 'bin':
    case 'obj':
      return isUnityProject || holds(beside, BESIDE_BIN) || holds(inside, IN_BIN);
    case 'library':
      return isUnityProject || holds(inside, IN_LIBRARY);
    case 'temp':
    case 'logs':
      return isUnityProject;
    case 'artifacts':
      return holds(inside, /^bin$/) && holds(inside, /^obj$/);
    default:
      return mayBeBuildOutput(name) && holds(inside, /\.deps\.json$/i);
  }
}

function holds(listing: Listing, pattern: RegExp): boolean {
  return listing.some(({ name }) => pattern.test(name));
}
