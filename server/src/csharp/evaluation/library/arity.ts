// Half-typed code calls a method with too few arguments, and a model is left out rather than asked to cope with that.
import type { Family } from './model';

const NEEDS_TWO = /#(?:Insert|GetOrAdd|this=)$|^Array\.|^Parallel\./;
const NEEDS_ONE =
  /#(?:Contains(?:Key)?|Remove(?:At)?|this|(?:Try)?Add|AddRange|Union(?:With)?|TryGetValue|Append|Prepend|Concat|Select(?:Many)?|ConvertAll|All|TrueForAll|ElementAt|ForEach|HasFlag)$|^collection#GetValueOrDefault|^(?:Math|Convert|\w*Task|\w*Exception|KeyValuePair)\.|^string\.(?:Is|Join)/;

export function withArity(family: Family): Family {
  return family.map(([key, model]) => {
    const least = key === 'Array.Empty' ? 0 : NEEDS_TWO.test(key) ? 2 : Number(NEEDS_ONE.test(key));
    return [key, least === 0 ? model : (call) => (call.args.length < least ? undefined : model(call))];
  });
}
