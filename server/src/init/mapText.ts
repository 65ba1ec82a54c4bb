// Writes a first map, with comments that tell a newcomer what each part is, and how sure it is.
import { formatValue, type PlainObject, type PlainValue } from '../json/layout';
import { groupBy } from '../model/groups';
import type { StatedOptions } from '../model/options';
import type { Serializer } from '../serializers/serializer';
import type { Bound } from '../workspace/discovery/trials';
import type { DataFile } from '../workspace/discovery/dataFiles';

/** Files that share an entry under `documents`. */
export interface Group {
  readonly files: readonly DataFile[];
  readonly root: string;
  readonly at: string;
  readonly serializer: Serializer;
  readonly options: StatedOptions;
  readonly grounds: Bound['grounds'] | 'learnt';
}

/** Joins the groups that one entry can stand for. The largest comes first. */
export function merged(groups: readonly Group[]): Group[] {
  const alike = groupBy(groups, ({ root, at, serializer, options, grounds }) => [
    JSON.stringify([root, at, serializer.id, options, grounds]),
  ]);
  return [...alike.values()]
    .map((same) => ({ ...same[0], files: same.flatMap(({ files }) => files) }))
    .sort((a, b) => b.files.length - a.files.length);
}

const LAYOUT = { lineEnd: '\n', step: '  ', gap: ' ' };
const CAVEATS: Partial<Record<Group['grounds'], string>> = {
  fit: 'Inferred: the code loads this root from an unknown path, and these files fit it.',
  classes: 'Inferred: no code is seen to load these files, but they fit this root.',
  hints: 'No code is seen to load these files, so only objects whose hint names a class are read.',
  parsed: 'The code parses these files and builds no class, so only their syntax is checked.',
};

export function mapText(
  groups: readonly (Group & { readonly globs: readonly string[] })[],
  sources: readonly string[],
  types: PlainObject,
): string {
  const { serializer } = groups[0];
  const entries = groups.map((group) => {
    const entry = {
      files: group.globs,
      root: group.root,
      inferred: group.grounds === 'fit' || group.grounds === 'classes' || undefined,
      at: group.at || undefined,
      serializer: group.serializer === serializer ? undefined : group.serializer.id,
      options: Object.keys(group.options).length > 0 ? { ...group.options } : undefined,
    };
    const caveat = CAVEATS[group.grounds];
    return `${caveat ? `    // ${caveat}\n` : ''}    ${formatValue(entry, LAYOUT, '    ')}`;
  });
  const section = (comment: string, key: string, value: PlainValue): string =>
    `  // ${comment}\n  "${key}": ${formatValue(value, LAYOUT, '  ')}`;
  const sections = [
    section('The library that reads the files.', 'serializer', serializer.id),
    ...(sources.length > 0
      ? [section('Classes, settings and converters are read from here as you type.', 'sources', sources)]
      : []),
    `  // Which files hold which types.\n  "documents": [\n${entries.join(',\n')}\n  ]`,
    ...(Object.keys(types).length > 0
      ? [section('Learnt from the files, and not from any class. Correct them where you know better.', 'types', types)]
      : []),
  ];
  return `{\n${sections.join(',\n')}\n}\n`;
}
