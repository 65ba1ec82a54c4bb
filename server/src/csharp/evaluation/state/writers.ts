// Finds, by their text, the members that may change a field.
import { cached } from '../../../model/groups';
import type { PlacedMember } from '../../syntax/code/fileCode';
import type { CodeMember } from '../../syntax/code/tree';
import type { Codebase } from '../codebase';
import { builtInOf } from '../values/types';
import type { TypeValue } from '../values/values';

const PATH = String.raw`(?:\(\))?(?:\s*[!?]?\.\s*\w+|\s*\[[^\]]*\])*`;
const ASSIGNED = String.raw`\s*(?:\?\?|[-+|])?=(?![=>])|\s*(?:\+\+|--)`;
const GROWN = String.raw`\s*[!?]?\.\s*(?:Add|TryAdd|Insert|GetOrAdd|Union|Push|Enqueue|Remove|Register|Use|With|Configure)\w*\s*[(<]`;
/** A method that is given the settings first, and by its name neither reads nor writes with them. */
const SETS_UP = String.raw`(?!\w*(?:erializ|ToJson|Object|Populate|Create|Get|ReadOnly|Assert|Throw|Null)|nameof|lock|if|return)\w+`;

export class Writers {
  private readonly known = new Map<CodeMember, readonly PlacedMember[]>();

  constructor(private readonly codebase: Codebase) {}

  of(placed: PlacedMember, type: TypeValue | undefined): readonly PlacedMember[] {
    const { member } = placed;
    return cached(this.known, member, () => {
      const name = `(?<![\\w@])${member.name}\\b`;
      const canGrow =
        type !== undefined &&
        !type.symbol &&
        builtInOf(type)?.role !== 'primitive' &&
        !/^(?:Nullable|Type|Assembly|Func)$/.test(type.name);
      const isSettings = canGrow && /^JsonSerializer/.test(type.name);
      const isTable = canGrow && !/Json|Serializ|\[\]|ReadOnly|Frozen|Immutable|IEnumerable/.test(type.name);
      const returned = `(?:=>|\\breturn)\\s*[\\w.]*${name}\\s*;`;
      const forms = [
        `${name}${canGrow ? PATH : ''}(?:${ASSIGNED})`,
        `\\b(?:ref|out)\\s+[\\w.]*${name}`,
        `(?:\\+\\+|--)${name}`,
        `${name}(?=[\\w\\s.,]*\\)\\s*=[^=>])`,
      ];
      if (canGrow) forms.push(`${name}${PATH}${GROWN}`);
      // A table or the settings can also be filled under another name.
      if (isTable) forms.push(`(?:[(,=]|=>|\\breturn)\\s*[\\w.]*${name}\\s*[,);]`);
      const handedOver = `\\b${SETS_UP}\\s*\\(\\s*[\\w.]*${name}\\s*[,)]|${name}\\s*\\.\\s*${SETS_UP}\\s*[(<]`;
      if (isSettings)
        forms.push(returned, handedOver, `=\\s*[\\w.]*${name}(?:\\(\\))?\\s*;(?=[^}]*\\.\\s*Converters\\b)`);
      const others = this.codebase
        .membersMatching(this.codebase.filesSeeing(placed), new RegExp(forms.join('|'), 'g'))
        .filter((each) => each.member !== member && (each.member.kind !== 'field' || each.member.initial))
        .filter((each) => !onlyCaches(each, member.name, type));
      this.known.set(member, others);
      const isAlias = ({ member: { kind, code, start, end }, file }: PlacedMember): boolean =>
        (isTable && kind === 'property') ||
        (code?.parameters.length === 0 && new RegExp(returned).test(file.text.slice(start, end)));
      const aliases = isTable || isSettings ? others.filter(isAlias) : [];
      return [...new Set([...others, ...aliases.flatMap((alias) => this.of(alias, type))])];
    });
  }
}

const CACHED = /^(?:Type|Func|\w+Info|Json\w+|Delegate)$/;

/** A method that looks a class up in a table, and adds what it then works out, would work out the same again. */
function onlyCaches({ member, file }: PlacedMember, table: string, type: TypeValue | undefined): boolean {
  const isCached = (each: TypeValue): boolean => CACHED.test(each.name) || each.args.some(isCached);
  const { returns } = member.code ?? {};
  const text = file.text.slice(member.start, member.end);
  const last = type?.args.at(-1);
  return (
    last !== undefined &&
    isCached(last) &&
    !/^(?:void|bool)$/.test((returns?.kind === 'name' && returns.parts.at(-1)?.name) || '') &&
    returns !== undefined &&
    !/Regist|^Add|^With/.test(member.name) &&
    new RegExp(`\\b${table}\\s*\\.\\s*(?:TryGetValue|GetOrAdd)\\b`).test(text) &&
    !new RegExp(
      `\\b${table}\\s*(?:\\?\\?)?=[^=]|\\b(?:for|foreach)\\b[^]*\\b${table}\\s*(?:\\[|\\.\\s*(?:Try)?Add)`,
    ).test(text)
  );
}
