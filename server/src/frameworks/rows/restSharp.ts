// RestSharp: the replies that a client's generic methods read.
import type { Settings } from '../../model/program';
import type { Run } from '../../csharp/evaluation/run';
import { constant } from '../../csharp/evaluation/values/values';
import { majorVersionOf } from '../declarations';
import type { Framework, Reader } from '../../csharp/loads/framework';
import { byJsonNet, byTextJson, byUnknown, byVersion, givenOr, made, perClient, webDefaults } from '../readers';
import { imports, madeOf, sitesOf, type Site } from '../sites';
import { argumentsAt } from '../slices';
import { entryPointsCalled } from '../calls';

const NAMESPACE = /^RestSharp\b/;
const METHODS = /\b(?:Execute\w*|(?:Get|Post|Put|Patch|Delete)(?:Json)?(?:Async)?)\s*</g;
const CLIENTS = madeOf('RestClient');
const SET_UPS = /\b(?:UseNewtonsoftJson|UseSystemTextJson|UseSerializer|UseOnlySerializer|AddHandler)\s*[<(]/g;

export const restSharp: Framework = {
  marker: /RestSharp/,
  entryPoints(world) {
    const readersFor = perClient(world, {
      made: sitesOf(world, CLIENTS),
      setUps: sitesOf(world, SET_UPS).filter(({ file }) => imports(world, file, NAMESPACE)),
      reader: settingsAt,
      usual(file) {
        const place = { file, start: 0, end: 0 };
        const older: Reader = (run) => byUnknown(run, place, 'RestSharp before 107 has a serializer of its own');
        const newer: Reader = (run) => byTextJson(run, webDefaults(run));
        return byVersion(
          majorVersionOf(world, file, 'RestSharp', 'RestSharp.Serializers.NewtonsoftJson'),
          107,
          older,
          newer,
        );
      },
    });
    const calls = { methods: METHODS, namespace: NAMESPACE, receivers: /RestClient$/ };
    return entryPointsCalled(world, calls, 'reply', readersFor);
  },
};

function settingsAt(run: Run, site: Site): Settings {
  if (!site.word.endsWith('Json')) return byUnknown(run, site, 'RestSharp is given another serializer');
  const [given] = argumentsAt(run, site);
  if (site.word === 'UseSystemTextJson')
    return byTextJson(
      run,
      givenOr(given, () => webDefaults(run)),
    );
  return byJsonNet(
    run,
    givenOr(given, () =>
      made(run, 'JsonSerializerSettings', {
        ContractResolver: made(run, 'CamelCasePropertyNamesContractResolver'),
        NullValueHandling: constant('NullValueHandling', 'Ignore'),
        ConstructorHandling: constant('ConstructorHandling', 'AllowNonPublicDefaultConstructor'),
      }),
    ),
  );
}
