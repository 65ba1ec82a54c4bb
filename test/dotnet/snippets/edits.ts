// Has the compiler confirm our edits to string literals, and the serializers the fix that keeps a JSON name.
import { StringToken } from '../../../server/src/csharp/syntax/stringToken';
import { KEPT_NAMES, withKeptName } from '../../csharp/keptNames';
import { Random } from '../generator/random';
import { loadAll, report } from './load';

const LITERALS = [
  String.raw`"{\"a\":\x41\u00e9\\ \t1}"`,
  '@"{""a"":\r\n \\ 1}"',
  String.raw`$"{{\"a\":{Hole}, 1}}"`,
  '$@"{{""a"":{Hole,1}\n}}"',
  '"""{"a":"b"}"""',
  '""""{"a":"""}""""',
  '"""\n    {\n\n      "a": 1\n    }\n    """',
  '$$"""\r\n\t{"a":{{Hole}},"b":{{{Hole}}}\r\n\t}\r\n\t"""',
];
const PARTS = ['"', '""', '\\', '{', '}', '\n', '\r\n', ' ', '\t', 'a', '1', 'é', '\u2028', '😀', "'", '$'];
const EDITS_EACH = 150;
const HOLE = '§';

const textOf = ({ characters }: StringToken) => characters.map(({ char }) => char ?? HOLE).join('');

/** Only the edits that read back as meant, which are the ones that a fix would make. */
function editedLiterals(): StringToken[] {
  const random = new Random(1);
  return LITERALS.flatMap((source) => {
    const token = StringToken.read(source)!;
    const edited = Array.from({ length: EDITS_EACH }, () => {
      const at = random.below(token.characters.length);
      const { start, end } = token.characters[at];
      const text = Array.from({ length: random.below(4) }, () => random.pick(PARTS)).join('');
      const result = StringToken.read(source.slice(0, start) + token.escaped(text) + source.slice(end));
      const meant = textOf(token).slice(0, at) + text + textOf(token).slice(at + 1);
      return result && textOf(result) === meant ? [result] : [];
    });
    return [token, ...edited.flat()];
  });
}

async function main() {
  const tokens = editedLiterals();
  const all = `public class Literals { const string Hole = "${HOLE}"; public string[] All => new[] {\n${tokens.map(({ source }) => source).join(',\n')}\n}; }`;
  const kept = KEPT_NAMES.filter(({ brings }) => brings !== undefined);
  const sources = [all, ...(await Promise.all(kept.map(withKeptName)))];
  const [literals, ...outcomes] = loadAll(
    sources.map((source) => ({ 'Model.cs': source })),
    [{ serializer: 'system-text-json', root: 'Literals', json: '{}' }, ...kept],
  );
  const compiled: string[] = JSON.parse(literals.written ?? '{}').All;
  const misread = tokens.filter((token, index) => textOf(token) !== compiled[index]);
  report(
    misread.map(({ source }) => source),
    tokens.length,
    'edited literals compile to the text that was meant',
  );
  const lost = kept.filter((_, index) => JSON.parse(outcomes[index].written ?? '{}').Age !== 7);
  report(
    lost.map(({ code }) => code),
    kept.length,
    'renamed members keep their JSON name',
  );
}

void main();
