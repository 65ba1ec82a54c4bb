// Fills the holes of a JSON text with stand-ins that keep its structure whole.

export interface StandIn {
  readonly text: string;
  readonly kind: 'value' | 'part' | 'members';
}

/** No name, tag or date has it, and a fix that would copy it is not offered. */
export const UNTOLD = '…';
/** One value of each kind, all of one length, so that swapping them moves nothing. */
export const VALUE_STAND_INS: readonly string[] = ['null', '1111', `"${UNTOLD}${UNTOLD}"`, 'true', '{  }', '[  ]'];

const WORD = /[\w.+-]/;

/** A hole lies between each two of the texts. One outside the outermost value is taken for white space. */
export function standInsBetween(texts: readonly string[]): (StandIn | undefined)[] {
  const position = new Position();
  return texts.slice(1).map((after, index) => {
    position.pass(texts[index]);
    const standIn = position.standInBefore(after);
    position.pass(standIn?.text ?? '');
    return standIn;
  });
}

class Position {
  private readonly brackets: string[] = [];
  private quote: string | undefined;
  private isEscaped = false;
  private last = '';
  /** The last character that is not white space. */
  private lastMark = '';

  pass(text: string): void {
    for (const char of text) {
      if (this.isEscaped) this.isEscaped = false;
      else if (this.quote !== undefined && char === '\\') this.isEscaped = true;
      else if (this.quote !== undefined) this.quote = char === this.quote ? undefined : this.quote;
      else if (char === '"' || char === "'") this.quote = char;
      else if (char === '{' || char === '[') this.brackets.push(char);
      else if (char === '}' || char === ']') this.brackets.pop();
      this.last = char;
      if (/\S/.test(char)) this.lastMark = char;
    }
  }

  standInBefore(after: string): StandIn | undefined {
    if (this.quote !== undefined) return { text: this.isEscaped ? `n${UNTOLD}` : UNTOLD, kind: 'part' };
    const bracket = this.brackets.at(-1);
    if (bracket === undefined) return undefined;
    if (WORD.test(this.last) || WORD.test(after.charAt(0))) return { text: '1', kind: 'part' };
    const [value] = VALUE_STAND_INS;
    if (this.lastMark === ':') return { text: value, kind: 'value' };
    const comma = this.lastMark === bracket || this.lastMark === ',' ? '' : ',';
    if (bracket === '[') return { text: comma + value, kind: comma ? 'members' : 'value' };
    return /^\s*:/.test(after)
      ? { text: `${comma}"${UNTOLD}"`, kind: 'part' }
      : { text: `${comma}"${UNTOLD}":${value}`, kind: 'members' };
  }
}
