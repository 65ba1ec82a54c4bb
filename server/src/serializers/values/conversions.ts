// Other ways to write a value with the same meaning. The first that the serializer takes is offered as a fix.
import type { JsonNode, JsonTree } from '../../json/tree';
import { enumMembersLike, enumMemberWith } from '../../model/memberIndex';
import type { EnumType, PrimitiveType } from '../../model/types';
import { CLOCK_DURATION, EPOCH_DATE, isEpochDate, isIsoDate, XML_DURATION } from './dates';
import { ANY_GUID, BOOLEAN_WORD, isBase64, isScalar } from './formats';
import { isNumeric, isReal, REAL, wholeValue } from './numbers';

const quote = JSON.stringify;

/** Each is strict JSON. */
export function conversionsOf(type: PrimitiveType | EnumType, tree: JsonTree, node: JsonNode): string[] {
  if (!isScalar(tree, node)) return type.name === 'byte[]' ? bytesAsBase64(tree, node) : [];
  const text = tree.content(node).trim();
  if (type.kind === 'enum') return enumSpellings(type, text);
  if (isNumeric(type.name)) return numberSpellings(type.name, text);
  switch (type.name) {
    case 'string':
    case 'char':
    case 'Version':
      return tree.kind(node) === 'string' ? [] : [quote(text)];
    case 'bool':
      if (text === '0' || text === '1') return [String(text === '1')];
      return BOOLEAN_WORD.test(text) ? [text.toLowerCase()] : [];
    case 'DateTime':
    case 'DateTimeOffset':
      return dateSpellings(text);
    case 'TimeSpan':
      return durationSpellings(text);
    case 'Guid':
      return ANY_GUID.test(text)
        ? [quote(text.replace(/[-{}()]/g, '').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'))]
        : [];
    case 'byte[]':
      return tree.kind(node) === 'string' && isBase64(text) ? [`[${Buffer.from(text, 'base64').join(', ')}]`] : [];
    default:
      return [];
  }
}

function numberSpellings(name: string, text: string): string[] {
  if (!isReal(name)) return wholeValue(text) === undefined ? [] : [String(wholeValue(text))];
  const match = REAL.exec(text);
  if (!match) return [];
  const [, sign, whole, fraction, exponent] = match;
  const digits = whole.replace(/^0+/, '') || '0';
  return [`${sign.replace('+', '')}${digits}${fraction ? `.${fraction}` : ''}${exponent ? `e${exponent}` : ''}`];
}

function enumSpellings(type: EnumType, text: string): string[] {
  const fold = (name: string): string => name.replace(/[-_ ]/g, '').toLowerCase();
  const value = wholeValue(text);
  const member =
    (value === undefined ? undefined : enumMemberWith(type, value)) ??
    enumMembersLike(type, text).find(({ name }) => fold(name) === fold(text));
  return member ? [quote(member.name), String(member.value)] : [];
}

function dateSpellings(text: string): string[] {
  if (isEpochDate(text)) {
    const milliseconds = Number(EPOCH_DATE.exec(text)?.[1]);
    const [, sign, hours, rest] = /\d([+-])(\d\d)(\d\d)\)/.exec(text) ?? [];
    const minutes = sign ? Number(`${sign}1`) * (Number(hours) * 60 + Number(rest)) : 0;
    const clock = new Date(milliseconds + minutes * 60_000).toISOString().replace('.000', '');
    return [
      quote(text).replaceAll('/', '\\/'),
      quote(sign ? clock.replace('Z', `${sign}${hours}:${rest}`) : clock),
      withOffset(milliseconds, minutes),
    ];
  }
  const iso = text.replace(/^(.{10}) /, '$1T').replace(/(T.{5,17}[+-]\d\d)(\d\d)$/, '$1:$2');
  if (!isIsoDate(iso)) return [];
  const zone = /T.*(?:Z|([+-])(\d\d):(\d\d))$/.exec(iso);
  const milliseconds = Date.parse(zone || !iso.includes('T') ? iso : `${iso}Z`);
  const minutes = zone?.[1] ? Number(`${zone[1]}1`) * (Number(zone[2]) * 60 + Number(zone[3])) : 0;
  // Milliseconds cannot hold a finer fraction.
  return Number.isNaN(milliseconds) || /\.\d{3}0*[1-9]/.test(iso)
    ? [quote(iso)]
    : [
        quote(iso),
        epochDate(milliseconds, zone?.[1] ? zone[1] + zone[2] + zone[3] : ''),
        withOffset(milliseconds, minutes),
      ];
}

function epochDate(milliseconds: number, offset = ''): string {
  return `"\\/Date(${milliseconds}${offset})\\/"`;
}

function withOffset(milliseconds: number, minutes: number): string {
  return `{ "DateTime": ${epochDate(milliseconds)}, "OffsetMinutes": ${minutes} }`;
}

function durationSpellings(text: string): string[] {
  const clock = CLOCK_DURATION.exec(text);
  // Years and months have no fixed length.
  const xml = /^[^T]*[YM]/.test(text) ? null : XML_DURATION.exec(text);
  const parts = clock ? [clock[1], clock[2] ?? clock[3], ...clock.slice(4)] : xml?.slice(1);
  if (!parts) return [];
  const [sign, days = '0', hours = '0', minutes = '0', seconds = '0', fraction = ''] = parts;
  const total = ((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds);
  const [d, h, m, s] = [total / 86_400, (total / 3600) % 24, (total / 60) % 60, total % 60].map(Math.floor);
  const time = [h, m, s].map((part) => String(part).padStart(2, '0')).join(':');
  const units = `${h ? `${h}H` : ''}${m ? `${m}M` : ''}${s || fraction || !total ? `${s}${fraction}S` : ''}`;
  return [
    quote(`${sign}${d ? `${d}.` : ''}${time}${fraction}`),
    quote(`${sign}P${d ? `${d}D` : ''}${units && `T${units}`}`),
  ];
}

function bytesAsBase64(tree: JsonTree, node: JsonNode): string[] {
  if (tree.kind(node) !== 'array') return [];
  const bytes = tree
    .elements(node)
    .map((item) => (/^\d{1,3}$/.test(tree.source(item)) ? Number(tree.source(item)) : NaN));
  return bytes.every((byte) => byte < 256) ? [quote(Buffer.from(bytes).toString('base64'))] : [];
}
