// A value that loads, for a member that is being added.
import { formatValue, type Layout, type PlainValue } from '../../json/layout';
import { acceptsNull, isAbstract, underlying, type PrimitiveName, type Type } from '../../model/types';
import type { Plan } from '../../resolver/plan/plan';
import { parseJson } from '../../json/parse';
import { takesNames } from '../../serializers/values/enums';

const DATES = ['2000-01-01T00:00:00Z', '/Date(0)/'];

/** The first that the serializer takes is used. */
const SAMPLES: Partial<Record<PrimitiveName, readonly PlainValue[]>> = {
  string: [''],
  char: ['a'],
  bool: [false],
  DateTime: DATES,
  DateTimeOffset: [...DATES, { DateTime: DATES[1], OffsetMinutes: 0 }],
  DateOnly: ['2000-01-01'],
  TimeOnly: ['00:00:00'],
  TimeSpan: ['00:00:00', 'PT0S'],
  Guid: ['00000000-0000-0000-0000-000000000000'],
  Uri: ['about:blank'],
  Version: ['1.0', null],
  'byte[]': ['', []],
};

export function placeholderFor(declared: Type, plan: Plan, layout: Layout): string {
  const type = underlying(declared);
  const { values } = plan.serializer;
  switch (type.kind) {
    case 'primitive': {
      const texts = (SAMPLES[type.name] ?? [0]).map((sample) =>
        formatValue(sample, layout).replace('/Date(0)/', '\\/Date(0)\\/'),
      );
      return (
        texts.find((text) => text === 'null' || !values.primitive(type, parseJson(text), 0, plan.options)) ?? texts[0]
      );
    }
    case 'enum': {
      const first = type.members.at(0);
      return first && takesNames(type, plan.options) ? JSON.stringify(first.name) : String(first?.value ?? 0);
    }
    case 'list':
      return '[]';
    case 'dictionary':
      return plan.options.simpleDictionaries ? '{}' : '[]';
    case 'union':
      return placeholderFor(type.options[0], plan, layout);
    case 'class':
      return !acceptsNull(declared) ||
        (!isAbstract(type) && type.requiredMembers.length === 0 && type.knownTypes.length === 0)
        ? '{}'
        : 'null';
    default:
      return 'null';
  }
}
