// Where the serializer, or a converter that the plan describes, chooses by a hint, a tag or the presence of a member.
import type { Choice } from '../resolver/choice';
import type { Place } from '../resolver/plan/place';
import type { Problem } from '../resolver/problem';
import type { Fork, Path } from './fork';
import { ANYTHING } from './jsonSchema';
import { leewayOf, oneOf, spelt } from './patterns';
import { tagsIn } from './planTags';
import { quote, STRANGE, type Entries, type Sample, type Site } from './site';
import { tagSchema, type TakesTag } from './tags';

/** The place whose rule for choosing has yet to be applied. */
export function pendingLevel({ problem, evidence, place }: Choice): Place {
  return problem?.place ?? (evidence?.named ? evidence.place.chosenAs(evidence.named) : place);
}

export function planFork(site: Site, path: Path, external: readonly string[]): Fork | undefined {
  const { choice } = site.readObject(path.given);
  const level = choice && pendingLevel(choice);
  if (!level || level.converter || choice.code?.isGuess) return undefined;
  const { by, keys, entries } = level.selector;
  const names = [
    ...(level.isReread ? level.plan.hintKeys : []),
    ...(by === 'hint' || by === 'property' ? keys : []),
    ...(level.hasWhenMembers ? entries.all.flatMap(({ when }) => when ?? []) : []),
  ];
  for (const name of names.filter((each) => !path.settled.includes(each))) {
    const isHint = (by === 'hint' && keys.includes(name)) || level.plan.hintKeys.includes(name);
    const withKey = (key: string, json: string): Entries =>
      isHint ? [[key, json], ...path.given] : [...path.given, [key, json]];
    const evidenceFor = (key: string): Choice['evidence'] => {
      const { choice: tried, tree } = site.readObject(withKey(key, quote(STRANGE)));
      return tried?.evidence && tree.says(tried.evidence.key, key) ? tried.evidence : undefined;
    };
    const evidence = evidenceFor(name);
    if (!evidence) continue;
    const spellings = evidence.by === 'shape' ? [name] : evidence.place.selector.keys;
    const leeway = leewayOf([name], (written) => evidenceFor(written) !== undefined);
    const key = { name, pattern: oneOf(spellings.map((each) => spelt(each, leeway))) };
    const settled = { ...path, settled: [...path.settled, ...spellings] };
    if (evidence.by === 'shape') {
      const present: Path = { ...settled, given: withKey(name, 'null'), last: 'present' };
      return {
        key,
        value: ANYTHING,
        branches: [{ condition: ANYTHING, path: present }],
        absent: { ...settled, last: 'absent' },
      };
    }
    const tagged = { ...settled, tagKeys: [...path.tagKeys, ...spellings] };
    const takes: TakesTag = (json) => !refusesTag(site.readObject(withKey(name, json)), name, evidence.place);
    const { list, choices } = tagsIn(evidence.place, takes, external);
    const order = orderIn(evidence.place);
    // An editor shows the description of the value in place of the key's.
    const offered = list.offered.map((each) =>
      order ? { ...each, description: `${each.description}\n\n${order}` } : each,
    );
    return {
      key,
      value: tagSchema({ ...list, offered }, takes),
      note: offered.length === 1 ? undefined : ['Says which class the object becomes.', order ?? []].flat().join(' '),
      branches: choices.map(({ tag, condition }) => ({
        condition,
        path: { ...tagged, given: withKey(name, quote(tag)), last: 'present' },
      })),
      absent: { ...tagged, last: 'absent' },
    };
  }
  return undefined;
}

const ABOUT_THE_TAG: ReadonlySet<Problem['code']> = new Set([
  'unknown-type',
  'unregistered-type',
  'incompatible-type',
  'renamed-type',
  'invalid-value',
]);

export function refusesTag(sample: Sample, key: string, level: Place): boolean {
  return (
    sample.faultsUnder(key).some(({ code }) => ABOUT_THE_TAG.has(code)) ||
    sample.faults.some((fault) => fault.code === 'missing-hint' && fault.place === level)
  );
}

/** A schema cannot speak of the order of keys. */
function orderIn({ selector, plan }: Place): string | undefined {
  const mayFollow = plan.serializer.hint.position === 'leading' && plan.readsReferences ? ', or follow `$id`' : '';
  const isOrdered = selector.by === 'hint' && !plan.options.hintAnywhere;
  return isOrdered ? `\`${selector.keys[0]}\` must be the first key${mayFollow}.` : undefined;
}
