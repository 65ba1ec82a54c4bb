// The settings with which ASP.NET reads the body of a request.
import type { Settings } from '../../../model/program';
import { ESCAPED } from '../../evaluation/calls/escapes';
import { outcomeOf, valueOf } from '../../evaluation/entries';
import { JSON_NET, TEXT_JSON, webOptions } from '../../evaluation/library/json/serializerCalls';
import { serviceOfClass } from '../../evaluation/library/services';
import { operands, type Run } from '../../evaluation/run';
import { NULL, text, type Value } from '../../evaluation/values/values';
import { nearest, startupCode } from './startup';

const CONFIGURING =
  /\.\s*(?:AddJsonOptions|AddNewtonsoftJson|ConfigureHttpJsonOptions|InputFormatters\.(?:Add|Insert))\b|\b(?:(?:Post)?Configure\w*|AddOptions)\s*<[\w.]*JsonOptions>/g;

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
    ...setUpClasses(run, home).map(([type, method, names]) =>
      outcomeOf(() => run.language.call(run, serviceOfClass(run, type) ?? NULL, method, operands([...names, holder]))),
    ),
  ];
  const stopped = outcomes.find((outcome) => !('kind' in outcome));
  const unknown = stopped ? valueOf(stopped) : holder.fields.get(ESCAPED)?.value;
  const own = isJsonNet ? all.SerializerSettings : isController ? all.JsonSerializerOptions : all.SerializerOptions;
  const settings = unfollowed ? { ...unfollowed, reason: 'the code that configures them is not followed' } : unknown;
  return run.world.settingsOf(run, isJsonNet ? JSON_NET : TEXT_JSON, settings ?? own).settings;
}

/** The classes that implement `IConfigureOptions<JsonOptions>` or the like, each with the method and its first arguments. */
function setUpClasses(run: Run, home: string): [Value, string, Value[]][] {
  const { codebase, types } = run;
  const files = ['JsonOptions', 'MvcNewtonsoftJsonOptions'].flatMap((word) => codebase.filesWith(word));
  const found = [...new Set(files)].flatMap((file) =>
    file.types.flatMap((part) => {
      const type = types.of(codebase.binder.symbols.of(part));
      return types
        .ancestryOf(type)
        .filter(
          ({ name, args }) => /^I?(?:Post)?Configure\w*Options$/.test(name) && args[0]?.name.endsWith('JsonOptions'),
        )
        .map(({ name }) => ({ type, file, name }));
    }),
  );
  return nearest(run, home, found, ({ file }) => file.uri).map(({ type, name }) => [
    type,
    name.includes('Post') ? 'PostConfigure' : 'Configure',
    /Post|Named/.test(name) ? [text('')] : [],
  ]);
}
