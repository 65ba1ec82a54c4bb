// The settings of Web API 2's JSON formatter.
import { FALSE, NULL, truthOf } from '../../csharp/evaluation/values/values';
import type { World } from '../../csharp/evaluation/world';
import type { SourceFile } from '../../csharp/syntax/syntax';
import type { Reader } from '../../csharp/loads/framework';
import { dataContract } from '../../serializers/dataContract';
import { byJsonNet, byUnknown, made, partOf, perProject } from '../readers';
import { sitesOf } from '../sites';
import { runOn } from '../slices';

/** The formatter is reached in many ways, but its properties have these names in all of them. */
const SET_UPS =
  /\b(?:SerializerSettings|UseDataContractJsonSerializer)\b|\bFormatters\s*\.\s*(?:Add|Insert)\s*\([^;()]*\bnew\s+(?![\w.]*\b(?:Json|Xml|Bson|FormUrlEncoded)MediaTypeFormatter\b)/g;
const FORMATTERS = ['JsonFormatter', 'JsonMediaTypeFormatter', 'Formatters'];

export function webApiReaders(world: World): (file: SourceFile) => Reader[] {
  const { codebase } = world;
  const files =
    codebase.filesWith('ApiController').length > 0 ? FORMATTERS.flatMap((word) => codebase.filesWith(word)) : [];
  const sites = files.length > 0 ? sitesOf(world, SET_UPS).filter(({ file }) => files.includes(file)) : [];
  return perProject(world, sites, (near) => [
    (run) => {
      const other = near.find(({ word }) => word === 'Formatters');
      if (other) return byUnknown(run, other, 'the program adds a formatter of its own');
      const formatter = made(run, 'JsonMediaTypeFormatter', {
        SerializerSettings: made(run, 'JsonSerializerSettings'),
        UseDataContractJsonSerializer: FALSE,
      });
      const stopped = near.map((site) => runOn(run, site, formatter)).find(Boolean);
      const choice = partOf(formatter, 'UseDataContractJsonSerializer');
      if (truthOf(choice)) return world.settingsOf(run, dataContract.id, NULL).settings;
      return byJsonNet(run, stopped ?? (choice.kind === 'unknown' ? choice : partOf(formatter, 'SerializerSettings')));
    },
  ]);
}
