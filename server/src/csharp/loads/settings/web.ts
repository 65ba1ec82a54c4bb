// The settings with which ASP.NET reads the body of a request.
import { memoized } from '../../../model/groups';
import type { Settings } from '../../../model/program';
import { ESCAPED } from '../../evaluation/calls/escapes';
import type { Codebase } from '../../evaluation/codebase';
import { outcomeOf, valueOf } from '../../evaluation/entries';
import { JSON_NET, TEXT_JSON, webOptions } from '../../evaluation/library/json/serializerCalls';
import { serviceOfClass } from '../../evaluation/library/services';
import { operands, type Run } from '../../evaluation/run';
import { NULL, text } from '../../evaluation/values/values';
import { nearest, startupCode } from './startup';

const CONFIGURING =
  /\.\s*(?:AddJsonOptions|AddNewtonsoftJson|ConfigureHttpJsonOptions|InputFormatters\.(?:Add|Insert))\b|\b(?:(?:Post)?Configure\w*|AddOptions)\s*<[\w.]*JsonOptions>/g;
const SETS_UP = /^I(?:Post)?Configure\w*Options$/;

/** The defaults, with what the program configures. */
export function webSettings(run: Run, isController: boolean): Settings {
  const { types } = run;
  const home = run.frame.site.file.uri;
  const { uses, followed, unfollowed } = startupCode(run, 'web', CONFIGURING, home);
  const isJsonNet = isController && uses.some(({ match }) => match[0].endsWith('AddNewtonsoftJson'));
  // Controllers, endpoints and Json.NET each have their own options, which code reaches under names of their own.
  const all = {
    JsonSerializerOptions: webOptions(run),
    SerializerOptions: webOptions(run),
    SerializerSettings: run.instance(types.library('JsonSerializerSettings'), [], {
      ContractResolver: run.instance(types.library('CamelCasePropertyNamesContractResolver')),
    }),
  };
  const holder = run.instance(types.library('JsonOptions'), [], all);
  const outcomes = [
    ...followed.map(([, , configure]) =>
      configure.kind === 'null' ? NULL : outcomeOf(() => run.apply(configure, holder)),
    ),
    ...nearest(run, home, setUpClassesIn(run.codebase), ({ file }) => file.uri).map(({ type, name }) => {
      const method = name.includes('Post') ? 'PostConfigure' : 'Configure';
      const args = operands(/Post|Named/.test(name) ? [text(''), holder] : [holder]);
      return outcomeOf(() => run.language.call(run, serviceOfClass(run, type) ?? NULL, method, args));
    }),
  ];
  const stopped = outcomes.find((outcome) => !('kind' in outcome));
  const unknown = stopped ? valueOf(stopped) : holder.fields.get(ESCAPED)?.value;
  const own = isJsonNet ? all.SerializerSettings : isController ? all.JsonSerializerOptions : all.SerializerOptions;
  const settings = unfollowed ? { ...unfollowed, reason: 'the code that configures them is not followed' } : unknown;
  return run.world.settingsOf(run, isJsonNet ? JSON_NET : TEXT_JSON, settings ?? own).settings;
}

/** The classes that implement `IConfigureOptions<JsonOptions>` or the like, each with the name of that interface. */
const setUpClassesIn = memoized((codebase: Codebase) => {
  const { types, binder } = codebase;
  const files = ['JsonOptions', 'MvcNewtonsoftJsonOptions'].flatMap((word) => codebase.filesWith(word));
  return [...new Set(files)].flatMap((file) =>
    file.types.flatMap((part) => {
      const type = types.of(binder.symbols.of(part));
      return types
        .ancestryOf(type)
        .filter(({ name, args }) => SETS_UP.test(name) && args[0]?.name.endsWith('JsonOptions'))
        .map(({ name }) => ({ type, file, name }));
    }),
  );
});
