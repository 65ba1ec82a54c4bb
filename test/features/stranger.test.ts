// What someone who has not read the C# is told: the answer, then what to type, then where it comes from.
import { describe, expect, it } from 'vitest';
import { complete } from '../../server/src/features/completion';
import { hover, type UrlOf } from '../../server/src/features/hover';
import { applyEdits } from '../../server/src/json/textEdit';
import { asPhrase, withoutBackticks } from '../../server/src/resolver/reason';
import { diagnose } from '../../server/src/rules/diagnose';
import { amongNeighbours } from '../../server/src/workspace/neighbours';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';
import { CUES, foyer, stage } from '../support/theatre';

async function open(files: Record<string, string>, path: string, marked: string) {
  const all: Record<string, string> = { ...files, [path]: marked.replace('‸', '') };
  const { workspace } = openWorkspace(all);
  const analysis = await amongNeighbours(workspace, await workspace.analyse(uriOf(path)));
  const urlOf: UrlOf = async (origin, narrow) => {
    const text = await workspace.files.read(origin.uri);
    return `#L${text.slice(0, narrow?.(text, origin) ?? origin.start).split('\n').length}`;
  };
  const offset = marked.indexOf('‸');
  const diagnostics = diagnose(analysis);
  return {
    messages: diagnostics.map(({ message }) => message),
    fixes: diagnostics.flatMap((each) => each.fixes().map(({ title }) => title)),
    lines:
      offset < 0
        ? []
        : ((await hover(analysis, offset, urlOf))?.markdown.replace(/\(#L\d+\)/g, '').split('  \n') ?? []),
    completed: Object.fromEntries(
      complete(analysis, Math.max(0, offset)).map(({ label, span, text }) => [
        label,
        applyEdits(all[path], [{ ...span, text }]),
      ]),
    ),
  };
}

const inShow = (cue: string) => open(stage, 'shows/new.json', `{ "title": "T", "cues": [${cue}] }`);
const inSales = (ticket: string) => open(foyer, 'sold.json', `[${ticket}]`);
const lineOf = (text: string) => CUES.split('\n').findIndex((line) => line.includes(text)) + 1;

describe('a misspelt tag', () => {
  it('lists the hints to write, nearest first, and does not repeat the message', async () => {
    const { lines, messages } = await inSales('{ "__type": "Bal‸kony:#Foyer" }');
    expect(lines).toEqual([
      'Expected **Ticket** · `Foyer`',
      'Write one of: `"Balcony:#Foyer"` · `"Stall:#Foyer"`',
      'Declared in [Ticket.cs]',
      'Loaded at [Ticket.cs:11]',
    ]);
    expect(messages).toEqual([expect.stringMatching(/throws\. Did you mean "Balcony:#Foyer"\?$/)]);
  });

  it('does so for a converter, without the interfaces of the class', async () => {
    const { lines, messages } = await inShow('{ "kind": "black‸out" }');
    expect(lines.slice(0, 2)).toEqual(['Expected **Cue** · `Stage`', 'Write one of: `"black-out"` · `"fade"`']);
    expect(messages).toEqual([expect.stringMatching(/Did you mean "black-out"\?$/)]);
  });

  it.each(['‸{ "__type": "Stall:#Booking" }', '{ "__t‸ype": "Stall:#Booking" }', '{ "__type": "St‸all:#Booking" }'])(
    'says what is wrong where no squiggle does, in %s',
    async (ticket) => {
      expect((await inSales(ticket)).lines[0]).toMatch(/^Stall exists, but in the namespace Foyer/);
    },
  );

  it('puts the class of the same name before a tag that shares more letters', async () => {
    const mapped =
      '[DataContract(Namespace = "http://schemas.datacontract.org/2004/07/Booking.Service")]\npublic class Balcony';
    const files = { ...foyer, 'Seats.cs': foyer['Seats.cs'].replace('[DataContract]\npublic class Balcony', mapped) };
    const { lines } = await open(files, 'sold.json', '[{ "__type": "Stall:#Book‸ing.Service" }]');
    expect(lines[1]).toBe('Write one of: `"Stall:#Foyer"` · `"Balcony:#Booking.Service"`');
  });

  it('says which key to add where there is none', async () => {
    expect((await inSales('‸{ "Row": 1 }')).lines[1]).toBe(
      'Add `__type` with one of: `"Stall:#Foyer"` · `"Balcony:#Foyer"`',
    );
  });

  it('says when only the letter case differs', async () => {
    expect((await inSales('{ "__type": "stall:#Foyer" }')).messages[0]).toMatch(
      /"Stall:#Foyer"\? Letter case matters here\.$/,
    );
  });

  it.each([
    ['Booking.Service', /^Map /],
    ['Foyre', /^Change to "Stall:#Foyer"$/],
  ])('says that the class exists when the namespace is %s, and puts the likelier fix first', async (namespace, fix) => {
    const { messages, fixes } = await inSales(`{ "__type": "Stall:#${namespace}" }`);
    expect(messages[0]).toContain(`Stall exists, but in the namespace Foyer, not ${namespace}, so`);
    expect(fixes[0]).toMatch(fix);
  });
});

describe('a hover', () => {
  it.each(['"Fa‸st"', '‸5'])(
    'gives the number, the comment and the other names of the enum value %s',
    async (value) => {
      expect((await inShow(`{ "kind": "fade", "pace": ${value} }`)).lines.slice(0, 3)).toEqual([
        '**Pace.Fast** = 5',
        'As `quick` as the lamps go.',
        'Other values: `Slow` = 1',
      ]);
    },
  );

  it('does not call a payload unchecked that code goes on to read', async () => {
    const { lines } = await open(stage, 'signals/pan.json', '{ "opcode": 9, "pay‸load": { "angle": 4 } }');
    expect(lines[1]).toBe('Read here as **Pan**');
    expect(lines.join()).not.toMatch(/not checked/i);
  });

  it('says why a key is lost, where its squiggle stands on an earlier object', async () => {
    const cues = (marked: number) =>
      [0, 1, 2].map((at) => `{ "kind": "fade", "sec${at === marked ? '‸' : ''}nods": 1 }`).join();
    expect((await inShow(cues(0))).lines).toEqual([]);
    expect((await inShow(cues(2))).lines).toEqual([expect.stringMatching(/^FadeCue has no member `secnods`/)]);
  });

  it('names the own members of a class first, where a few long ones do not all fit', async () => {
    const long = 'public Dictionary<string, List<Venue>>';
    const inherited = `${long} ToursByRegion { get; set; } ${long} ToursBySeason { get; set; } public string Kind`;
    const files = {
      'Cues.cs': CUES.replace('public string Kind', inherited).replace(
        'BlackOutCue : Cue {',
        '$& public int Count { get; set; }',
      ),
    };
    const { lines } = await open(files, 'shows/a.json', '{ "cues": [‸{ "kind": "black-out" }] }');
    expect(lines[2]).toMatch(/^`Count: int` .* more$/);
  });

  it('links to the line that names the class, where no line names the file', async () => {
    const code = `public class Rider { public string Name { get; set; } public int Fee { get; set; } public int Days { get; set; } }
      static class Agent {
        static T Parse<T>(string text) => Newtonsoft.Json.JsonConvert.DeserializeObject<T>(text);
        static Rider Ask() {
          var text = System.Console.ReadLine();
          return Parse<Rider>(text);
        }
      }`;
    const { lines } = await open({ 'Agent.cs': code }, 'a.json', '‸{ "Name": "A", "Fee": 1, "Days": 2 }');
    expect(lines.at(-1)).toMatch(/\[Agent.cs:3\], from \[Agent.cs:6\]$/);
  });

  it('links to the line that names the file', async () => {
    expect((await inShow('‸{ "kind": "fade" }')).lines.at(-1)).toBe(
      `Loaded at [Cues.cs:${lineOf('DeserializeObject')}], from [Cues.cs:${lineOf('"shows"')}]`,
    );
  });
});

it('says of a number that its enum has no such member', async () => {
  expect((await inShow('{ "kind": "fade", "pace": 3 }')).messages).toEqual([
    'No member of Pace has the number 3, so it is kept as a bare number.',
  ]);
});

it('names the line of a converter from a package', async () => {
  const files = { 'Cues.cs': CUES.replace('typeof(CueConverter)', 'typeof(Vendor.Picker)') };
  const { messages } = await open(
    files,
    'shows/a.json',
    '{ "cues": [{ "kind": "fade", "secnods": 1, "pace": 1 }, { "kind": "fade", "seconds": 1 }] }',
  );
  expect(messages).toEqual([
    expect.stringContaining(`Picker, a converter from a package, reads it (Cues.cs:${lineOf('typeof(CueC')}).`),
  ]);
});

it.each([
  ['No member `a` or `b`.', "No member 'a' or 'b'."],
  [
    '"Box`1[[List`1]]" and Box`1 are not `Pair`2`, nor "a `b` c".',
    '"Box`1[[List`1]]" and Box`1 are not \'Pair`2\', nor "a `b` c".',
  ],
])('shows %s without backticks of our own', (message, shown) => {
  expect(withoutBackticks(asPhrase(message))).toBe(shown);
});

describe('a key is spelt', () => {
  it.each([
    ['{ "title": "T", "cues": [{ "kind": "fade", "Secnods": 1 }] }', 'seconds'],
    ['{ "Title": "T", "Venue": {}, "Cues": [{ "kind": "fade", "secnods": 1 }] }', 'Seconds'],
    ['{ "venue": { "seatCuont": 1 } }', 'seatCount'],
    ['{ "Titel": "T" }', 'title'],
  ])('in a fix as in %s and its neighbours', async (json, key) => {
    expect((await open(stage, 'shows/new.json', json)).fixes[0]).toBe(`Change to "${key}"`);
  });

  it('as the serializer needs it, whatever was typed', async () => {
    expect((await inSales('{ "__type": "Stall:#Foyer", "rwo": 1, "__x": 1 }')).fixes[0]).toBe('Change to "Row"');
  });

  it('in a completion as the keys around it are', async () => {
    expect(Object.keys((await inShow('{ "kind": "fade", ‸ }')).completed)).toEqual(['seconds', 'pace']);
  });
});

describe('a new file', () => {
  const SKELETON = '{\n\t"title": "",\n\t"venue": {\n\t\t"seatCount": 0\n\t},\n\t"cues": []\n}';

  it.each(['‸', '{‸}', '{\n‸\n}'])('completes the members and a skeleton that loads, from %j', async (text) => {
    const { completed } = await open(stage, 'shows/new.json', text);
    expect(Object.keys(completed)).toEqual(expect.arrayContaining(['title', 'venue', 'cues']));
    expect(completed['Skeleton of Show'].replace(/^\t+/gm, '')).toBe(SKELETON.replace(/^\t+/gm, ''));
    expect((await open(stage, 'shows/new.json', completed['Skeleton of Show'])).messages).toEqual([]);
  });

  it('takes the root of its neighbours, which no path names', async () => {
    expect(Object.keys((await open(stage, 'signals/new.json', '{‸}')).completed)).toEqual([
      'Skeleton of Signal',
      'opcode',
      'payload',
    ]);
  });

  it('has a skeleton for each class in a list', async () => {
    const { completed } = await open(foyer, 'sold.json', '‸');
    expect(Object.values(completed).map((text) => JSON.parse(text))).toEqual([
      [{ __type: 'Stall:#Foyer', Row: 0 }],
      [{ __type: 'Balcony:#Foyer' }],
    ]);
  });

  it.each(['{ "opcode": ‸ }', '{ "opcode":‸ }'])(
    'completes numeric tags before there is a payload, in %s',
    async (text) => {
      expect((await open(stage, 'signals/new.json', text)).completed).toEqual({
        7: '{ "opcode": 7 }',
        9: '{ "opcode": 9 }',
      });
    },
  );
});
