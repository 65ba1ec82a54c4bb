// The documentation comments in the XML file beside an assembly.

const MEMBER = /<member\s+name="([^"]*)"\s*>/g;

export class Comments {
  /** Where each member's element starts and ends, by its documentation id, such as `P:Ns.Type.Name`. */
  private readonly spans = new Map<string, readonly [number, number]>();

  /** The file may hold megabytes, of which a few members are wanted, so it is not parsed. */
  constructor(private readonly xml: string) {
    let last: RegExpMatchArray | undefined;
    const close = (end: number): unknown => last && this.spans.set(last[1], [(last.index ?? 0) + last[0].length, end]);
    for (const found of xml.matchAll(MEMBER)) {
      close(found.index);
      last = found;
    }
    close(xml.length);
  }

  /** As the lines of a `///` comment. */
  linesFor(id: string): string[] {
    const span = this.spans.get(id);
    const element = span ? this.xml.slice(...span) : '';
    const [start, end] = [element.indexOf('<summary>'), element.indexOf('</summary>')];
    if (start < 0 || end < start) return [];
    // A reference is by its id here, where the source had a plain name.
    const summary = element
      .slice(start + '<summary>'.length, end)
      .replace(/cref="\w:([^"(]*)[^"]*"/g, (_, name: string) => `cref="${name.split('.').at(-1)?.split('`')[0]}"`);
    const lines = summary.split(/[\r\n\u0085\u2028\u2029]/).flatMap((line) => line.trim() || []);
    const all = lines.length === 1 ? [`<summary>${lines[0]}</summary>`] : ['<summary>', ...lines, '</summary>'];
    return lines.length === 0 ? [] : all.map((line) => `/// ${line}`);
  }
}
