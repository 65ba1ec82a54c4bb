// Writes a first map, with comments that tell a newcomer what each part is.
import { formatValue, type PlainObject, type PlainValue } from '../json/layout';
import type { StatedOptions } from '../model/options';
import type { Serializer } from '../serializers/serializer';

export interface Group {
  readonly files: readonly string[];
  readonly root: string;
  readonly at: string;
  readonly serializer: Serializer;
  readonly options: StatedOptions;
}

const LAYOUT = { lineEnd: '\n', step: '  ', gap: ' ' };

export function mapText(groups: readonly Group[], sources: readonly string[], types: PlainObject): string {
  const { serializer } = groups[0];
  const isUniform = groups.every(
    (group) => group.serializer === serializer && JSON.stringify(group.options) === JSON.stringify(groups[0].options),
  );
  const given = (options: StatedOptions): PlainObject | undefined =>
    Object.keys(options).length > 0 ? { ...options } : undefined;
  const documents = groups.map((group) => ({
    files: group.files,
    root: group.root,
    at: group.at || undefined,
    serializer: group.serializer === serializer ? undefined : group.serializer.id,
    options: isUniform ? undefined : given(group.options),
  }));
  // With sources, the only types that are written are those that stand in for a converter.
  const hasConverter = sources.length > 0 && Object.keys(types).length > 0;
  const softened = { 'missing-member': 'warning', 'invalid-value': 'warning' };
  const sections: [string, PlainValue | undefined, string][] = [
    ['serializer', serializer.id, 'The library that reads the files.'],
    [
      'options',
      isUniform ? given(groups[0].options) : undefined,
      'Its settings, as far as the code and the files show them.',
    ],
    ['sources', sources.length > 0 ? sources : undefined, 'The classes, read as you type.'],
    ['documents', documents, 'Which files hold which types.'],
    [
      'types',
      Object.keys(types).length > 0 ? types : undefined,
      'Guessed from the files. Correct them where you know better.',
    ],
    [
      'rules',
      hasConverter ? softened : undefined,
      'A converter may catch these, so they are not errors. Remove this if yours does not.',
    ],
  ];
  const lines = sections.flatMap(([key, value, comment]) =>
    value === undefined ? [] : [`  // ${comment}\n  "${key}": ${formatValue(value, LAYOUT, '  ')}`],
  );
  return `{\n${lines.join(',\n')}\n}\n`;
}
