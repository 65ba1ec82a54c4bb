// The options with which ASP.NET Core reads a request's body. Controllers and minimal APIs each have their own.
import { outcomeOf, valueOf } from '../../csharp/evaluation/entries';
import { serviceOfClass } from '../../csharp/evaluation/library/services';
import { operands, type Run } from '../../csharp/evaluation/run';
import { integer, NULL, text, type Instance, type Value } from '../../csharp/evaluation/values/values';
import type { World } from '../../csharp/evaluation/world';
import { nearest } from '../../csharp/loads/settings/startup';
import type { SourceFile } from '../../csharp/syntax/syntax';
import { heirsOf, isBeforeCore3 } from '../declarations';
import type { Reader } from '../../csharp/loads/framework';
import {
  byJsonNet,
  byTextJson,
  camelCaseSettings,
  configured,
  made,
  partOf,
  perProject,
  unlessEscaped,
  webDefaults,
} from '../readers';
import { sitesOf, typeArgumentAt, typeAt, type Site } from '../sites';
import { argumentsAt, unfollowed, runOn } from '../slices';

const SET_UPS =
  /\b(?:AddJsonOptions|AddNewtonsoftJson|ConfigureHttpJsonOptions)\s*\(|\b(?:(?:Post)?Configure\w*|AddOptions)\s*<[\w.]*JsonOptions>|\b(?:Post)?Configure\s*\(\s*\(\s*[\w.]*JsonOptions\b/g;
const FORMATTERS = /\bInputFormatters\s*\.\s*(?:Add|Insert)\b|\b(?:SystemText|Newtonsoft)JsonInputFormatter\b/g;
const USES = /\b(?:(?:Json)?SerializerOptions|SerializerSettings)\b(?<=\.\s*\w+)(?<!\bJson\s*\.\s*\w+)/g;
const HOLDERS = /\b(?:Mvc\w*)?JsonOptions\b/;
const ALIAS = /\busing\s+\w+\s*=[\w\s.:]*JsonOptions\s*;/;
const BY_ANY_NAME = /\b(?:(?:Post)?Configure\w*|AddOptions)\s*<(?!\w*JsonOptions>)\w+>/g;
const OPTIONS_CLASSES = ['ConfigureOptions', 'ConfigureNamedOptions', 'PostConfigureOptions'].flatMap((name) => [
  name,
  `I${name}`,
]);
const MVC_DEPTH = integer(32);

export function aspNetReaders(world: World, isController: boolean): (file: SourceFile) => Reader[] {
  return perProject(world, setUpsIn(world), (sites, file) => [
    (run) => {
      const isJsonNet =
        isController && (isBeforeCore3(world, file) || sites.some(({ word }) => word === 'AddNewtonsoftJson'));
      // Code reaches each of the three under a name of its own, so one object can stand for all their holders.
      const holder = made(run, 'JsonOptions', {
        JsonSerializerOptions: webDefaults(run, { MaxDepth: MVC_DEPTH }),
        SerializerOptions: webDefaults(run),
        SerializerSettings: camelCaseSettings(run, { MaxDepth: MVC_DEPTH }),
      });
      const outcomes = [...sites.map((site) => setUp(run, site, holder)), ...runOptionsClasses(run, file, holder)];
      const result =
        outcomes.find((outcome) => outcome !== holder) ??
        changeElsewhere(run, file, sites) ??
        (isController ? changeOfFormatter(world, file) : undefined) ??
        holder;
      if (isJsonNet) return byJsonNet(run, partOf(result, 'SerializerSettings'));
      return byTextJson(run, partOf(result, isController ? 'JsonSerializerOptions' : 'SerializerOptions'));
    },
  ]);
}

/** The two kinds of endpoint each have a class `JsonOptions`, so programs often give those other names. */
function setUpsIn(world: World): Site[] {
  const isOfOptions = (site: Site): boolean => typeArgumentAt(world, site)?.name.endsWith('JsonOptions') === true;
  const aliased = world.codebase.filesSaying(ALIAS).length > 0 ? sitesOf(world, BY_ANY_NAME).filter(isOfOptions) : [];
  return [...sitesOf(world, SET_UPS), ...aliased];
}

function setUp(run: Run, site: Site, holder: Instance): Value {
  return site.word === 'AddOptions'
    ? unfollowed(site, 'the code that configures them is not followed')
    : configured(run, argumentsAt(run, site).at(-1), holder);
}

function changeOfFormatter(world: World, home: SourceFile): Value | undefined {
  const [site] = nearest(world.codebase, home.uri, sitesOf(world, FORMATTERS), ({ file }) => file.uri);
  return site && unfollowed(site, 'the program changes the formatters');
}

/** Code that the set-ups have not run can get at the options too. It mostly only reads them, which trying it shows. */
function changeElsewhere(run: Run, home: SourceFile, setUps: readonly Site[]): Value | undefined {
  const { world, codebase } = run;
  const entered = new Set(run.entered.keys());
  const hasRun = ({ spot }: Site): boolean =>
    setUps.some((site) => site.spot?.found.member === spot?.found.member)
      ? spot?.path.some((node) => 'code' in node) === true
      : spot !== undefined && entered.has(spot.found.member);
  const files = codebase.filesSaying(HOLDERS);
  const uses = files.length > 0 ? sitesOf(world, USES).filter((site) => files.includes(site.file)) : [];
  const changing = nearest(codebase, home.uri, uses, ({ file }) => file.uri).find((site) => {
    const node = site.spot?.path[0];
    const isOwn = site.spot && node?.kind === 'member' && typeAt(world, site.spot, node.target)?.symbol !== undefined;
    if (isOwn || hasRun(site)) return false;
    const trial = made(run, site.word === 'SerializerSettings' ? 'JsonSerializerSettings' : 'JsonSerializerOptions');
    return runOn(run, site, made(run, 'JsonOptions', { [site.word]: trial })) !== undefined || trial.fields.size > 0;
  });
  return changing && unfollowed(changing, 'other code may change them');
}

/** The classes that implement `IConfigureOptions<JsonOptions>` or the like. */
function runOptionsClasses(run: Run, home: SourceFile, holder: Instance): Value[] {
  const { types, codebase, world } = run;
  const classes = heirsOf(world, ...OPTIONS_CLASSES).flatMap((type) =>
    types
      .ancestryOf(type)
      .filter(({ name, args }) => OPTIONS_CLASSES.includes(name) && args[0]?.name.endsWith('JsonOptions'))
      .map(({ name }) => ({ type, name, uri: type.symbol?.parts[0].file.uri ?? '' })),
  );
  return nearest(codebase, home.uri, classes, ({ uri }) => uri).map(({ type, name }) => {
    const method = name.includes('Post') ? 'PostConfigure' : 'Configure';
    const args = operands(/Post|Named/.test(name) ? [text(''), holder] : [holder]);
    const outcome = outcomeOf(() => run.language.call(run, serviceOfClass(run, type) ?? NULL, method, args));
    return 'kind' in outcome ? unlessEscaped(holder) : valueOf(outcome);
  });
}
