// Short globs for a set of files.
import { addToGroup } from '../model/groups';

/** As few globs as match `wanted` and no other of `all`. */
export function globsFor(wanted: readonly string[], all: readonly string[]): string[] {
  const byExtension = new Map<string, string[]>();
  for (const path of wanted) addToGroup(byExtension, /\.[^./]+$/.exec(path)?.[0] ?? '', path);
  const chosen = new Set(wanted);
  return [...byExtension].flatMap(([extension, paths]) => {
    const others = all.filter((path) => path.endsWith(extension) && !chosen.has(path));
    const isFlat = (path: string, folder: string): boolean => !path.includes('/', folder.length);
    const within = (folder: string, inside: readonly string[]): string[] => {
      const othersInside = others.filter((path) => path.startsWith(folder));
      const byFolder = new Map<string, string[]>();
      for (const path of inside)
        addToGroup(byFolder, isFlat(path, folder) ? folder : path.slice(0, path.indexOf('/', folder.length) + 1), path);
      const direct = byFolder.get(folder) ?? [];
      const isPlain = extension !== '' && !/[*?[{]/.test(folder);
      // At the top, a wildcard would also take the files of every tool.
      const wildcards = (stars: string, own: readonly string[], near: readonly string[]): string[][] =>
        (isPlain && folder !== '' ? [extension, commonEnding(own)] : []).map((ending) => [
          `${folder}${stars}${ending}`,
          ...near.filter((path) => path.endsWith(ending)).map((path) => `!${path}`),
        ]);
      const besideDirect = othersInside.filter((path) => isFlat(path, folder));
      const here = direct.length > 0 ? shortest([...wildcards('*', direct, besideDirect), direct]) : [];
      const below = [...byFolder].flatMap(([inner, files]) => (inner === folder ? [] : within(inner, files)));
      return shortest([[...here, ...below], ...wildcards('**/*', inside, othersInside)]);
    };
    return within('', paths);
  });
}

/** The end that some file names share, from a dot or a capital on: `.template.json`. */
function commonEnding(paths: readonly string[]): string {
  const parts = paths[0].slice(paths[0].lastIndexOf('/') + 1).split(/(?=[.\p{Lu}])/u);
  const endings = parts.map((_, index) => parts.slice(index).join('')).slice(1);
  return (
    endings.find((ending) => !/[*?[{]/.test(ending) && paths.every((path) => path.endsWith(ending))) ??
    parts[parts.length - 1]
  );
}

function shortest(lists: readonly string[][]): string[] {
  return lists.reduce((best, list) => (list.length < best.length ? list : best));
}
