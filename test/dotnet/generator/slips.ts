// The mistakes that people make in documents.
import { array, copyOf, literal, number, object, placesIn, string, type Entry, type Place } from './document';
import { onMember, onPlace, remove, replace, swapCase, type Draft, type Member, type Slip } from './draft';
import { LITERALS } from './literals';

const isHint = (entry: Entry): boolean => entry.role === 'hint';
const isNameHint = (entry: Entry): boolean => isHint(entry) && entry.value.kind === 'string';
const isData = (entry: Entry, owner: Place): boolean => !entry.role && owner.actual !== undefined;
const isInstance = (place: Place): boolean => place.actual !== undefined;
const kindOf = (place: Place, { author }: Draft): string | undefined => author.shapes[place.declared ?? '']?.kind;
const isScalar = (place: Place, draft: Draft): boolean =>
  ['primitive', 'enum', 'nullable'].includes(kindOf(place, draft) ?? '');
const isContainer = (place: Place, draft: Draft): boolean =>
  ['class', 'list', 'dictionary'].includes(kindOf(place, draft) ?? '');
const isOpenContainer = (place: Place): boolean => !place.isLiteral && (place.members ?? place.items ?? []).length > 0;
const classesOf = ({ author }: Draft): readonly string[] =>
  Object.keys(author.shapes).filter((type) => author.shapes[type].kind === 'class');

/** A hint that names nothing asks for the fallback, where there is one. */
function unname({ owner, entry }: Member, { author }: Draft, value: Place): void {
  entry.value = value;
  entry.names = author.shapes[owner.declared ?? '']?.fallback;
}

function editHint(edit: (text: string) => string): Slip {
  return onMember(
    (entry) => isNameHint(entry) && edit(entry.value.text ?? '') !== entry.value.text,
    (member, draft) => unname(member, draft, string(edit(member.entry.value.text ?? ''))),
  );
}

function move(member: Member, draft: Draft): void {
  remove(member);
  draft.insert(member.owner, member.entry);
}

function rewrite(target: Place | Entry, edit: (written: string) => string): void {
  const earlier = target.rewrite ?? String;
  target.rewrite = (written) => edit(earlier(written));
}

export const HINT_SLIPS: Record<string, Slip> = {
  'hint moved': onMember((entry, owner) => isHint(entry) && owner.members?.length !== 1, move),
  'hint last': onMember(isHint, (member) => {
    remove(member);
    member.owner.members.push(member.entry);
  }),
  'hint missing': onMember(isHint, remove),
  'hint misspelt': editHint((text) => text.replace(/\p{L}(?=[,:`]|$)/u, 'q$&')),
  'hint in the wrong case': onMember(isNameHint, (member, draft) => {
    const value = string(swapCase(member.entry.value.text ?? ''));
    if (draft.author.hints.isTagged(member.owner.declared ?? '') && member.entry.names !== member.owner.declared)
      member.entry.value = value;
    else unname(member, draft, value);
  }),
  'hint with an old namespace': editHint((text) => text.replace(/:#|^(?=\w+\.\w.*, )/, '$&Old.')),
  'hint with a stale argument': editHint((text) => text.replace(/\[\[[\w.]+|Of[A-Za-z]/, '$&q')),
  'hint with an old assembly': onMember(
    (entry) => isHint(entry) && entry.value.text?.endsWith(', Samples'),
    ({ entry }, { random }) => {
      entry.value = string(
        entry.value.text?.replace(/, Samples$/, random.pick([', Samples.Old', '', ',samples'])) ?? '',
      );
    },
  ),
  'hint names another type': onMember(
    (entry, owner) => isHint(entry) && isInstance(owner),
    ({ owner, entry }, draft) => {
      const { author, random } = draft;
      const declared = owner.declared ?? '';
      const other = random.pick(random.chance(70) ? author.shapes[declared].subtypes : classesOf(draft));
      const hint = author.hints.entriesFor(declared, other).find((each) => each.key === entry.key);
      const { subtypes, fallback } = author.shapes[declared];
      Object.assign(entry, hint, hint && fallback && !subtypes.includes(other) && { names: fallback });
    },
  ),
  'type not registered': onPlace(isInstance, (place, { author, random }) => {
    const { declared = '' } = place;
    replace(place, author.instance(declared, random.pick(author.shapes[declared].subtypes), 2));
  }),
  'hint of the wrong kind': onMember(isHint, (member, draft) => {
    const { entry } = member;
    if (entry.value.kind === 'number' && draft.author.hints.isTagged(member.owner.declared ?? ''))
      entry.value = string(entry.value.text ?? '');
    else if (entry.value.kind === 'number') unname(member, draft, string(entry.value.text ?? ''));
    else unname(member, draft, literal(draft.random.pick(['null', '95', '""', 'true', '["a"]'])));
    if (entry.value.kind === 'null' && draft.author.hints.isTagged(member.owner.declared ?? '')) entry.role = 'note';
  }),
  'hint key in the wrong case': onMember(isHint, ({ entry }) => (entry.key = swapCase(entry.key))),
  'hint key of another serializer': onMember(
    isHint,
    ({ entry }) => (entry.key = entry.key === '$type' ? '__type' : '$type'),
  ),
  'hint key escaped': onMember(isHint, ({ entry }) => rewrite(entry, (key) => key.replace('y', '\\u0079'))),
  'space before the colon': onMember(isHint, ({ entry }) => rewrite(entry, (key) => key.replace(/:$/, ' :'))),
  'hint repeated': onMember(
    (entry, owner) => isHint(entry) && isInstance(owner),
    ({ owner, entry }, { author, random }) => {
      const declared = owner.declared ?? '';
      const other = author.hints
        .entriesFor(declared, random.pick(author.shapes[declared].subtypes))
        .find((each) => each.key === entry.key);
      owner.members.splice(owner.members.indexOf(entry) + 1, 0, other ?? { ...entry, value: copyOf(entry.value) });
    },
  ),
};

export const MEMBER_SLIPS: Record<string, Slip> = {
  'member renamed': onMember(isData, ({ entry }) => (entry.key += 'q')),
  'member in the wrong case': onMember(
    (entry, owner) => !entry.role && (isInstance(owner) || entry.key === 'Key'),
    ({ entry }) => (entry.key = swapCase(entry.key)),
  ),
  'member missing': onMember((entry) => !entry.role, remove),
  'member unknown': onPlace(isInstance, (place, draft) =>
    draft.insert(place, { key: 'Colour', value: literal(draft.random.pick(['1', '"a"', '{"b":[]}'])) }),
  ),
  'member not read': (draft) => {
    const { author } = draft;
    const unread = draft
      .places(isInstance)
      .flatMap((owner) =>
        author.shapes[owner.actual ?? ''].members
          .filter((member) => !member.isRead)
          .map((member) => ({ owner, member })),
      );
    return draft.withOne(unread, ({ owner, member }) => owner.members?.push(author.member(member, 2)));
  },
  'member of another class': onPlace(isInstance, (place, draft) => {
    const { author, random } = draft;
    const { members } = author.shapes[random.pick(author.shapes[place.declared ?? ''].subtypes)];
    const absent = members.filter(
      (member) => !place.members?.some((entry) => entry.key.toLowerCase() === member.name.toLowerCase()),
    );
    draft.withOne(absent, (member) => place.members?.push(author.member(member, 2)));
  }),
  'member repeated': onMember(
    (entry) => !entry.role && entry.value.declared,
    ({ owner, entry }, { author, random }) => {
      const value = random.chance(30) ? copyOf(entry.value) : author.value(entry.value.declared ?? '', 3);
      // The later value hides whether the earlier one was read.
      for (const place of placesIn(entry.value)) place.needsStandIn = false;
      owner.members.push({ key: entry.key, value });
    },
  ),
  'value of another kind': onPlace(isScalar, (place, { random }) => replace(place, literal(random.pick(LITERALS)))),
  'value quoted': onPlace(
    (place, draft) => isScalar(place, draft) && place.kind !== 'string' && place.text,
    (place) => replace(place, string(place.text ?? '')),
  ),
  'value null': onPlace(
    (place) => place.declared,
    (place) => replace(place, literal('null')),
  ),
  'scalar for a container': onPlace(isContainer, (place, { random }) =>
    replace(place, literal(random.pick(['7', '"text"', '""', 'true']))),
  ),
  'empty container': onPlace(isContainer, (place, { random }) => replace(place, random.pick([array([]), object([])]))),
  'value in a needless array': onPlace(
    (place, draft) => isContainer(place, draft) && place.members,
    (place) => replace(place, array([copyOf(place)])),
  ),
  'one value for a list': onPlace(
    (place, draft) => kindOf(place, draft) === 'list' && place.items?.length && !place.isLiteral,
    (place) => replace(place, place.items?.[0] ?? place),
  ),
  'dictionary key of another kind': (draft) =>
    draft.withOne(
      draft.members((entry, owner) => !entry.role && kindOf(owner, draft) === 'dictionary' && !isInstance(owner)),
      ({ entry }) => (entry.key = draft.random.pick(['abc', '1', '1.5', 'slow', '99', '3000000000'])),
    ),
  'dictionary pair repeated': onPlace(
    (place, draft) => kindOf(place, draft) === 'dictionary' && isOpenContainer(place) && place.items,
    ({ items = [] }) => items.push(copyOf(items[0])),
  ),
};

const hasRole =
  (role: Entry['role']) =>
  (entry: Entry): boolean =>
    entry.role === role;
const note = (key: string): Entry => ({
  key,
  value: string('schema.json'),
  role: key === '$schema' ? 'note' : undefined,
});

export const METADATA_SLIPS: Record<string, Slip> = {
  '$schema first': onPlace(isInstance, (place) => place.members?.unshift(note('$schema'))),
  '$schema anywhere': onPlace(isInstance, (place, draft) => draft.insert(place, note('$schema'))),
  'stray $ key': onPlace(
    (place) => place.members && !place.isLiteral,
    (place, draft) => draft.insert(place, note('$comment')),
  ),
  'needless $id': onPlace(
    (place) => isInstance(place) && !place.members?.some(hasRole('id')),
    (place, { random }) => place.members?.unshift({ key: '$id', value: string(`x${random.below(1000)}`), role: 'id' }),
  ),
  '$id moved': onMember(hasRole('id'), move),
  '$id missing': onMember(hasRole('id'), remove),
  '$id repeated': onMember(hasRole('id'), ({ entry }) => (entry.value = string('1'))),
  '$id or $ref as a number': onMember(
    (entry) => (entry.role === 'id' || entry.role === 'ref') && /^\d+$/.test(entry.value.text ?? ''),
    ({ entry }) => (entry.value = number(entry.value.text ?? '')),
  ),
  '$ref to another id': onMember(
    hasRole('ref'),
    ({ entry }, { random }) => (entry.value = string(String(1 + random.below(9)))),
  ),
  '$ref with a member': onMember(hasRole('ref'), ({ owner }, draft) =>
    draft.insert(owner, { key: 'Colour', value: number(1) }),
  ),
  '$values moved': onMember(hasRole('content'), move),
  '$values missing': onMember(hasRole('content'), remove),
};

const anyMember = (): boolean => true;
const isText = (place: Place): boolean => place.declared === 'string' && place.kind === 'string';
const onRoot = (edit: (text: string) => string): Slip =>
  onPlace(
    (place, draft) => place === draft.root && isOpenContainer(place),
    (place) => rewrite(place, edit),
  );

export const SYNTAX_SLIPS: Record<string, Slip> = {
  'comment before a member': onMember(anyMember, ({ entry }, { random }) => {
    const comment = random.pick(['/* note */ ', '// note\n']);
    rewrite(entry, (key) => comment + key);
  }),
  'comment after a value': onPlace(
    (place) => place.declared,
    (place) => rewrite(place, (text) => `${text} /* note */`),
  ),
  'comment at the top': onRoot((text) => `// note\n${text}`),
  'trailing comma': onPlace(isOpenContainer, (place) =>
    rewrite(place, (text) => text.replace(/(?<!,\s*)\s*[}\]]$/, ',$&')),
  ),
  'key in single quotes': onMember(anyMember, ({ entry }) => rewrite(entry, (key) => key.replaceAll('"', "'"))),
  'key without quotes': onMember(
    (entry) => /^[\w$]+$/.test(entry.key),
    ({ entry }) => rewrite(entry, (key) => key.replaceAll('"', '')),
  ),
  'string in single quotes': onPlace(isText, (place) => replace(place, { ...string('red'), rewrite: () => "'red'" })),
  'tab in a string': onPlace(isText, (place) => replace(place, { ...string('a\tb'), rewrite: () => '"a\tb"' })),
  'backslash not escaped': onPlace(isText, (place) =>
    replace(place, { ...string('C:\\Windows'), rewrite: () => '"C:\\Windows"' }),
  ),
  'comma missing': onPlace(
    (place) => isInstance(place) && (place.members?.length ?? 0) > 1,
    (place) => rewrite(place, (text) => text.replace(/,(?=\s*"[^"]*":)/, ' ')),
  ),
  'last bracket missing': onRoot((text) => text.replace(/[}\]]$/, '')),
  'bracket too many': onRoot((text) => `${text}}`),
};
