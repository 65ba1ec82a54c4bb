import { expect, it } from 'vitest';
import { SlipIndex } from '../../server/src/model/slips';

it.each([
  ['secnods', 'Seconds'],
  ['second', 'Seconds'],
  ['max_wdth', 'MaxWidth'],
  ['maxWidtg', 'MaxWidth'],
  ['haet', 'heat'],
  ['tempratture', 'Temperature'],
])('takes %s for a slip of %s', (written, name) => expect(new SlipIndex([name]).meantBy(written)).toEqual([name]));

it.each([
  ['max_width', 'MaxWidth'],
  ['layer2', 'layer1'],
  ['beat', 'heat'],
  ['offsetY', 'OffsetX'],
  ['iron_hoe', 'iron_ore'],
  ['Silk:', 'Silk'],
  ['ModelPlayer', 'MovePlayer'],
  ['decrypted', 'Encrypted'],
  ['conditional', 'Condition'],
])('takes %s for no slip of %s', (written, name) => expect(new SlipIndex([name]).meantBy(written)).toEqual([]));
