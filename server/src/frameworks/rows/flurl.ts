// Flurl: the replies that a request's generic methods read.
import type { Settings } from '../../model/program';
import type { Run } from '../../csharp/evaluation/run';
import { TRUE, type Value } from '../../csharp/evaluation/values/values';
import { majorVersionOf } from '../declarations';
import type { Framework } from '../../csharp/loads/framework';
import { byJsonConvert, byOwnSerializer, byTextJson, byVersion, givenOr, made, perClient } from '../readers';
import { imports, sitesOf, type Site } from '../sites';
import { argumentsAt } from '../slices';
import { entryPointsCalled } from '../calls';

const NAMESPACE = /^Flurl\b/;
const METHODS = /\b(?:GetJsonAsync|ReceiveJson|GetResponseJsonAsync)\s*</g;
const SET_UPS = /\bJsonSerializer(?<=\.\s*JsonSerializer)\s*=(?![=>])|\bUseNewtonsoft\s*\(/g;

export const flurl: Framework = {
  marker: /Flurl/,
  entryPoints(world) {
    const readersFor = perClient(world, {
      made: [],
      setUps: sitesOf(world, SET_UPS).filter(({ file }) => imports(world, file, NAMESPACE)),
      reader: settingsAt,
      usual: (file) =>
        byVersion(majorVersionOf(world, file, 'Flurl.Http', 'Flurl.Http.Signed'), 4, byJsonConvert, (run) =>
          byTextJson(run, anyCase(run)),
        ),
    });
    const calls = { methods: METHODS, namespace: NAMESPACE, receivers: /^(?:string|Ur[il]|I?Flurl\w+)$/ };
    return entryPointsCalled(world, calls, 'reply', readersFor);
  },
};

function anyCase(run: Run): Value {
  return made(run, 'JsonSerializerOptions', { PropertyNameCaseInsensitive: TRUE });
}

function settingsAt(run: Run, site: Site): Settings {
  const [given] = argumentsAt(run, site);
  if (site.word === 'UseNewtonsoft') return byJsonConvert(run, given);
  const own = given?.kind === 'instance' && !given.type.symbol ? given : undefined;
  if (own?.type.name === 'NewtonsoftJsonSerializer') return byJsonConvert(run, own.args[0]);
  if (own?.type.name === 'DefaultJsonSerializer')
    return byTextJson(
      run,
      givenOr(own.args[0], () => anyCase(run)),
    );
  return byOwnSerializer(run, site, given, 'Deserialize');
}
