// Gives a renamed member its old name on the wire, by an attribute.
import { insert } from '../../json/edits';
import type { Origin } from '../../model/declaration';
import type { Fix } from '../rule';
import { quoted } from '../wording';

const ATTRIBUTES: Readonly<Record<string, readonly [namespace: string, name: string] | undefined>> = {
  'system-text-json': ['System.Text.Json.Serialization', 'JsonPropertyName'],
  newtonsoft: ['Newtonsoft.Json', 'JsonProperty'],
};

/** Only for a property or a single field that starts its own line and has no such attribute yet. */
export function keepNameFix(serializer: string, { uri, start, end }: Origin, source: string, name: string): Fix[] {
  const [namespace, attribute] = ATTRIBUTES[serializer] ?? [];
  const lineStart = source.lastIndexOf('\n', start) + 1;
  const head = /^([ \t]*)(?:public|internal|protected|private)\s([^=;{}()]*)$/.exec(source.slice(lineStart, start));
  const isAlone = head && !head[2].replace(/<.*>/, '').includes(',') && /^\s*(?:[{;]|=[^,;]*;)/.test(source.slice(end));
  const above =
    source
      .slice(Math.max(0, lineStart - 2000), lineStart)
      .split(/[;{}][ \t]*\r?\n/)
      .at(-1) ?? '';
  if (!attribute || !isAlone || /JsonProperty|DataMember/.test(above) || !/^[\p{L}\p{N}_$@. -]+$/u.test(name))
    return [];
  const isImported = source.split('\n').some((line) => line.trim() === `using ${namespace};`);
  const spelt = isImported ? attribute : `${namespace}.${attribute}`;
  const line = `${head[1]}[${spelt}("${name}")]${source.includes('\r\n') ? '\r\n' : '\n'}`;
  return [
    {
      title: `Keep the JSON name ${quoted(name)} with [${attribute}]`,
      isSafe: false,
      edits: () => [{ uri, edits: [insert(lineStart, line)] }],
    },
  ];
}
