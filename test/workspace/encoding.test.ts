import { expect, it } from 'vitest';
import { decodeText, encodeText } from '../../server/src/workspace/files/encoding';

const text = '{"a":"é€"}';
const utf16 = (content: string) => Buffer.from(content, 'utf16le');

it.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a BOM', Buffer.from(`\uFEFF${text}`)],
  ['UTF-16 LE', utf16(`\uFEFF${text}`)],
  ['UTF-16 BE', utf16(`\uFEFF${text}`).swap16()],
  ['UTF-16 LE without a BOM', utf16(text)],
  ['UTF-16 BE without a BOM', utf16(text).swap16()],
  ['Windows-1252', Buffer.from('{"a":"\xe9\x80"}', 'latin1')],
])('reads %s and writes the same bytes back', (_, bytes) => {
  const decoded = decodeText(bytes);
  expect(decoded.text).toBe(text);
  expect(Buffer.from(encodeText(decoded.text, decoded.encoding))).toEqual(bytes);
});

it('names the cause rather than lose a character', () => {
  expect(() => decodeText(Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]))).toThrow('UTF-32');
  expect(() => decodeText(Buffer.from([0xef, 0xbb, 0xbf, 0xe9]))).toThrow('starts as UTF-8');
  expect(() => decodeText(Buffer.from([0x22, 0x95, 0x5c, 0x8e, 0xa6, 0x22]))).toThrow('neither UTF-8 nor');
  expect(() => encodeText('😀', { name: 'windows-1252', hasBom: false })).toThrow('cannot hold');
});
