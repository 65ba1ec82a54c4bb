// Members that were called Age and are now called Years. test/dotnet/snippets confirms that each fix reads the old key.
import { applyEdits } from '../../server/src/json/textEdit';
import { open } from './support';

const USINGS = {
  'system-text-json': 'using System.Text.Json.Serialization;',
  newtonsoft: 'using Newtonsoft.Json; using System.Runtime.Serialization;',
  datacontract: 'using System.Runtime.Serialization;',
};
const PROPERTY = 'public int Years { get; set; }';
const contract = (member: string) => `[DataContract] public class Root { ${member} }`;

/** The C# before, and the text that the fix brings. Without that there is no fix. */
const CASES: [keyof typeof USINGS, string, string?][] = [
  [
    'system-text-json',
    `public class Root {\r\n\t${PROPERTY}\r\n}`,
    '\t[JsonPropertyName("Age")]\r\n\tpublic int Years',
  ],
  [
    'system-text-json',
    `public class Root { public int A { get; set; } ${PROPERTY} }`,
    '} [JsonPropertyName("Age")] public',
  ],
  ['system-text-json', 'public record Root(int A, int Years);', 'int A, [property: JsonPropertyName("Age")] int Years'],
  ['system-text-json', `public class Root { [JsonPropertyName("Years")] ${PROPERTY} }`],
  ['newtonsoft', 'public record Root(int Years);', '([property: JsonProperty("Age")] int Years'],
  ['newtonsoft', `public class Root { [JsonProperty(Order = 1)] ${PROPERTY} }`, '(Order = 1, PropertyName = "Age")'],
  ['newtonsoft', contract(`[DataMember] ${PROPERTY}`), '[DataMember(Name = "Age")]'],
  ['newtonsoft', 'public class Root { public int Months, Years; }'],
  ['newtonsoft', 'public class Root { public Root(int years) { Years = years; } public int Years { get; } }'],
  ['datacontract', contract(`[DataMember] ${PROPERTY}`), '[DataMember(Name = "Age")]'],
  ['datacontract', contract('[DataMember()] public int Years;'), '[DataMember(Name = "Age")]'],
  ['datacontract', contract(`[DataMember(IsRequired = true)] ${PROPERTY}`), '(IsRequired = true, Name = "Age")'],
  [
    'datacontract',
    '[DataContract] public record Root([property: DataMember] int Years);',
    'DataMember(Name = "Age")] int',
  ],
  ['datacontract', contract(`[DataMember(Name = "Years")] ${PROPERTY}`)],
  ['datacontract', `public class Root { ${PROPERTY} }`],
];

export const KEPT_NAMES = CASES.map(([serializer, code, brings], index) => ({
  serializer,
  code,
  brings,
  root: `Kept${index}.Root`,
  json: '{"Age":7}',
  source: `${USINGS[serializer]}\r\nnamespace Kept${index};\r\n${code}`,
}));

export async function withKeptName({ serializer, root, json, source }: (typeof KEPT_NAMES)[number]) {
  const { root: type } = (await open({ 'Model.cs': source }, serializer, root, json)).binding;
  const member = type.kind === 'class' ? [...type.members.values()].find(({ name }) => name === 'Years') : undefined;
  if (!member) throw new Error(`${root} has no member Years.`);
  const [repair] = member.declaration.keepName?.('Age') ?? [];
  return repair && applyEdits(source, repair.edits[0].edits);
}
