// WCF and ASMX. Their packages do not run on .NET 10, so these follow Microsoft's reference source.
import { usings, type FrameworkCase } from './case';

const WCF = usings(
  'System System.Collections.Generic System.Reflection System.Runtime.Serialization System.ServiceModel System.ServiceModel.Web',
);
const CLAIMS = `${WCF}
[DataContract] public class Claim { [DataMember] public string Holder { get; set; } [DataMember] public DateTime Filed { get; set; } }
[DataContract] public class Flood : Claim { [DataMember] public int Depth { get; set; } }
[DataContract] public class Theft : Claim { [DataMember] public string Item { get; set; } }`;
const FLOOD = '{ "__type": "Flood:#App", "Holder": "H", "Depth": 2 }';
const THEFT = '{ "__type": "Theft:#App", "Holder": "H", "Item": "bike" }';
const CLAIM = '{ "Holder": "H", "Filed": "\\/Date(0)\\/" }';
const POST = '[OperationContract, WebInvoke(UriTemplate = "claims/{office}")] void File(string office, Claim claim);';

const wcf = (name: string, code: string, samples: FrameworkCase['samples']): FrameworkCase => ({
  name,
  code: CLAIMS + code,
  target: 'net48',
  samples,
});
const ONLY_FLOODS: FrameworkCase['samples'] = [
  [FLOOD, { builds: 'Flood' }],
  [THEFT, { throws: '' }],
];

const ASMX = `${usings('System.Collections.Generic System.Web.Services System.Web.Script.Services')}
public class Seat { public string Row { get; set; } public int Number { get; set; } }
public class Box : Seat { public int Chairs { get; set; } }
public class Stool : Seat { public int Height { get; set; } }`;

export const SERVICES: FrameworkCase[] = [
  {
    ...wcf('a known type in the configuration', `[ServiceContract] public interface IClaims { ${POST} }`, ONLY_FLOODS),
    configuration: `<configuration><system.runtime.serialization><dataContractSerializer><declaredTypes><add type="App.Claim, App">
      <knownType type="App.Flood, App" /></add></declaredTypes></dataContractSerializer></system.runtime.serialization></configuration>`,
  },
  wcf(
    'operations with the same parameter',
    `[ServiceContract] public interface IClaims { [OperationContract] void Add(Claim claim); [OperationContract] void Drop(Claim claim);
      [OperationContract] void Move(Claim claim, string office); }`,
    [['{ "claim": { "Holder": "H", "Filed": "today" } }', { throws: '/claim/Filed' }]],
  ),
  wcf('a bare request', `[ServiceContract] public interface IClaims { ${POST} }`, [
    [CLAIM, { builds: 'Claim' }],
    ['{ "Holder": "H", "Filed": "2024-01-02T00:00:00" }', { throws: '/Filed' }],
    ['{ "holder": "lost", "filed": null }', { loses: '' }],
    [`{ "claim": ${CLAIM} }`, { loses: '' }],
    ['{ "Holder": "H", "Depth": 2 }', { loses: '' }],
  ]),
  wcf(
    'a known type on the contract',
    `[ServiceContract, ServiceKnownType(typeof(Flood))] public interface IClaims { ${POST} }`,
    [...ONLY_FLOODS, ['{ "Holder": "H", "Depth": 2, "__type": "Flood:#App" }', { loses: '' }]],
  ),
  wcf(
    'a known type on the operation',
    `[ServiceContract] public interface IClaims { [ServiceKnownType(typeof(Flood))] ${POST} }`,
    ONLY_FLOODS,
  ),
  wcf(
    'known types from a method',
    `[ServiceContract, ServiceKnownType(nameof(Kinds.All), typeof(Kinds))] public interface IClaims { ${POST} }
    static class Kinds { public static IEnumerable<Type> All(ICustomAttributeProvider contract) { yield return typeof(Flood); } }`,
    ONLY_FLOODS,
  ),
  wcf(
    'known types from a method of the service',
    `[ServiceContract, ServiceKnownType("All")] public class Claims { [OperationContract, WebInvoke] public void File(Claim claim) { }
      static IEnumerable<Type> All(ICustomAttributeProvider contract) => new[] { typeof(Flood) }; }`,
    ONLY_FLOODS,
  ),
  wcf(
    'known types from a package',
    `[ServiceContract, ServiceKnownType("All", typeof(Kinds))] public interface IClaims { ${POST} }
    static class Kinds { public static IEnumerable<Type> All(ICustomAttributeProvider contract) => Plugins.Types(); }`,
    [[THEFT, { builds: 'Theft' }]],
  ),
  wcf(
    'wrapped requests and replies',
    `[ServiceContract, ServiceKnownType(typeof(Flood))] public interface IClaims {
      [OperationContract, WebInvoke(BodyStyle = WebMessageBodyStyle.Wrapped, UriTemplate = "file?office={office}")]
      List<Claim> File([MessageParameter(Name = "item")] Claim claim, int urgency, string office); }`,
    [
      [`{ "item": ${FLOOD}, "urgency": 1 }`, { builds: 'Flood' }],
      [`{ "item": ${THEFT}, "urgency": 1 }`, { throws: '/item' }],
      [`{ "Item": ${CLAIM}, "urgency": 1 }`, { loses: '/Item' }],
      [`{ "report": ${CLAIM}, "urgency": 1 }`, { loses: '/report' }],
      [`{ "FileResult": [${FLOOD}] }`, { builds: 'Flood' }],
      [CLAIM, { loses: '' }],
    ],
  ),
  wcf(
    'a script service',
    `[ServiceContract(Namespace = ""), ServiceKnownType(typeof(Flood))] public class Claims {
      [OperationContract] public Claim Amend(Claim claim) => claim; }`,
    [
      [`{ "claim": ${FLOOD} }`, { builds: 'Flood' }],
      ['{ "claim": { "Holder": "H", "Depth": 2, "__type": "Flood:#App" } }', { loses: '/claim' }],
      [`{ "d": ${FLOOD} }`, { builds: 'Flood' }],
    ],
  ),
  wcf(
    'a generated reference',
    `[System.ServiceModel.ServiceContractAttribute(ConfigurationName = "Ref.IClaims")] public interface IClaims {
      [System.ServiceModel.OperationContractAttribute(Action = "urn:Latest")]
      [System.ServiceModel.ServiceKnownTypeAttribute(typeof(App.Flood))]
      System.Threading.Tasks.Task<App.Claim> LatestAsync(); }`,
    ONLY_FLOODS,
  ),
  wcf(
    'a formatter of the program’s own',
    `[ServiceContract] public interface IClaims { ${POST} } class Lenient : IDispatchMessageFormatter { }`,
    [['{ "holder": "H", "filed": "2024-01-02T00:00:00" }', { builds: 'Claim' }]],
  ),
  {
    name: 'an ASMX service',
    target: 'net48',
    code: `${ASMX} [ScriptService, GenerateScriptType(typeof(Box))] public class Seats : WebService {
      [WebMethod] public List<Seat> Book(Seat seat, int nights) => null; }`,
    samples: [
      ['{ "seat": { "row": "A", "chairs": 4, "__type": "App.Box" }, "nights": 1 }', { builds: 'Box' }],
      ['{ "seat": { "__type": "App.Stool", "Row": "A", "Height": 4 }, "nights": 1 }', { throws: '/seat' }],
      ['{ "Row": "A", "Number": 4 }', { throws: '' }],
      ['{ "d": [{ "__type": "App.Seat", "Row": "A", "Number": 4 }] }', { builds: 'Seat' }],
    ],
  },
];
