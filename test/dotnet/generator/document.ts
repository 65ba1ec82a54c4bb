// A document as its author means it, and the text that it is written as.

export interface Place {
  kind: 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null' | 'word';
  /** A string's content, or any other scalar as written. */
  text?: string;
  members?: Entry[];
  items?: Place[];
  /** The document with another value here, which tells a default that was read from one that was skipped. */
  standIn?: string;
  /** The declared type of the place, and the type that the value was made as. */
  declared?: string;
  actual?: string;
  /** Written exactly as given, so its parts cannot be changed. */
  isLiteral?: boolean;
  /** The value may be one that its member would hold anyway. */
  needsStandIn?: boolean;
  /** Changes how the value is written, without changing what it means. */
  rewrite?: (written: string) => string;
}

export interface Entry {
  key: string;
  value: Place;
  /** `content` is `$values` or `$value`; a `note` is not data, such as `$schema`. */
  role?: 'hint' | 'id' | 'ref' | 'content' | 'note';
  /** The type that a hint asks for, when there is one. */
  names?: string;
  /** Changes how the quoted key and its colon are written. */
  rewrite?: (written: string) => string;
}

export const string = (text: string): Place => ({ kind: 'string', text });
export const number = (text: string | number): Place => ({ kind: 'number', text: String(text) });
export const array = (items: Place[]): Place => ({ kind: 'array', items });
export const object = (members: Entry[]): Place => ({ kind: 'object', members });

/** Reads a literal such as `12`, `"a"`, `[1,2]` or `{"a":1}`. A lone scalar keeps its spelling. */
export function literal(text: string): Place {
  if (/^[[{"]/.test(text)) return { ...fromValue(JSON.parse(text)), isLiteral: true, rewrite: () => text };
  if (text === 'true' || text === 'false') return { kind: 'boolean', text };
  if (text === 'null') return { kind: 'null', text };
  return { kind: /^[-+.\d]|^(NaN|Infinity)$/.test(text) ? 'number' : 'word', text };
}

function fromValue(value: unknown): Place {
  if (Array.isArray(value)) return array(value.map(fromValue));
  if (typeof value === 'string') return string(value);
  if (value === null || typeof value !== 'object') return literal(String(value));
  return object(Object.entries(value).map(([key, each]) => ({ key, value: fromValue(each) })));
}

export function placesIn(place: Place): Place[] {
  const children = place.items ?? place.members?.map((entry) => entry.value) ?? [];
  return [place, ...children.flatMap(placesIn)];
}

export function copyOf(place: Place): Place {
  const members = place.members?.map((entry) => ({ ...entry, value: copyOf(entry.value) }));
  return { ...place, members, items: place.items?.map(copyOf) };
}

/** `gap` follows each comma and colon. A `swap` writes one place as other text. */
export function write(place: Place, gap = '', swap?: { place: Place; text: string }): string {
  if (place === swap?.place) return swap.text;
  const members = place.members?.map(
    ({ key, value, rewrite = String }) => `${gap}${rewrite(`${JSON.stringify(key)}:`)}${gap}${write(value, gap, swap)}`,
  );
  const items = place.items?.map((item) => write(item, gap, swap));
  const scalar = place.kind === 'string' ? JSON.stringify(place.text) : place.text;
  const text = members ? `{${members.join(',')}${gap}}` : items ? `[${items.join(`,${gap}`)}]` : (scalar ?? '');
  return place.rewrite?.(text) ?? text;
}
