// A model is left out of a call with too few arguments, as in half-typed code, or with too many, as to an extension.
import type { Family } from './model';

const NEEDS_TWO = /#(?:Insert|GetOrAdd|this=)$|^Array\.|^Parallel\./;
const NEEDS_ONE =
  /#(?:Contains(?:Key)?|Remove(?:At)?|this|(?:Try)?Add|AddRange|Union(?:With)?|TryGetValue|Append|Prepend|Concat|Select(?:Many)?|ConvertAll|All|TrueForAll|ElementAt|ForEach|HasFlag)$|^collection#GetValueOrDefault|^(?:Math|Convert|\w*Task|\w*Exception|KeyValuePair)\.|^string\.(?:Is|Join)/;

const TAKES_NONE =
  /^(?:json|reader)#(?:Get(?:String|Boolean|S?Byte|U?Int\d+|Single|Double|Decimal|Guid|DateTime\w*|RawText|ArrayLength)|Enumerate\w+|As(?:Object|Array|Value)|Properties|ReadAs(?!\w+Async)\w+|Read|Skip)$/;
const TAKES_ONE = /^json#(?:GetProperty|ContainsKey|Value|Values)$/;
const TAKES_TWO = /^json#(?:TryGetProperty|GetValue)$/;

export function withArity(family: Family): Family {
  return family.map(([key, model]) => {
    const least = key === 'Array.Empty' ? 0 : NEEDS_TWO.test(key) ? 2 : Number(NEEDS_ONE.test(key));
    const most = [TAKES_NONE, TAKES_ONE, TAKES_TWO].findIndex((pattern) => pattern.test(key));
    const fits = ({ length }: readonly unknown[]): boolean => length >= least && (most < 0 || length <= most);
    return [key, least === 0 && most < 0 ? model : (call) => (fits(call.args) ? model(call) : undefined)];
  });
}
