// What Known Types says of the documents for one generated model.
import type { BoundDocument } from '../../../server/src/resolver/analysis';
import { resolveText } from '../../support/fixture';
import type { Trial } from '../oracle';
import { answerOne, type Answer } from '../product';
import { ASSEMBLY } from './model';

export const PROJECT =
  '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>';
/** The map states all the settings, and sources that call the serializer are taken to be the whole program. */
export const PROGRAM = 'static class Program { static object Load(dynamic reader) => reader.Deserialize(); }';

export async function answersFor(source: string, trials: readonly Trial[]): Promise<Answer[]> {
  const [{ serializer, options, root }] = trials;
  const files = { 'Model.cs': source, 'Program.cs': PROGRAM, [`${ASSEMBLY}.csproj`]: PROJECT };
  const { binding }: BoundDocument = await resolveText({ serializer, options, sources: ['*.cs'] }, root, '{}', files);
  return trials.map(({ text }) => answerOne(text, binding));
}
