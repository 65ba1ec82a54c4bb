// Holds the schemas against documents that the real serializers have judged.
import { parseJson } from '../../server/src/json/parse';
import { groupBy } from '../../server/src/model/groups';
import { resolveWith } from '../../server/src/resolver/resolveWith';
import { schemaFor } from '../../server/src/schema';
import { bindingsOf, type MapKind, type WireNames } from '../dotnet/product';
import type { Recorded } from '../dotnet/recording';
import { Validators, valueOf } from './validators';

export interface Score {
  /** The documents that load and lose nothing, and those that throw. Only JSON counts, with or without comments. */
  sound: number;
  throwing: number;
  /** Of those that throw, how many each validator refuses. */
  ajv: number;
  vscode: number;
  /** The refused documents that are sound, or on which we report no error or warning. */
  readonly wronglyRefused: Recorded[];
  readonly missed: Recorded[];
}

export async function scoreSchemas(trials: readonly Recorded[], kind: MapKind, wireNames: WireNames): Promise<Score> {
  const texts = trials.filter(({ text }) => valueOf(text) !== undefined);
  const bindings = await bindingsOf(texts, kind, wireNames);
  const score: Score = { sound: 0, throwing: 0, ajv: 0, vscode: 0, wronglyRefused: [], missed: [] };
  for (const [binding, indexes] of groupBy(texts.keys(), (index) => [bindings[index]])) {
    const validators = new Validators(schemaFor({ bindings: [binding], uri: '' }));
    for (const trial of indexes.map((index) => texts[index])) {
      const { ajv, vscode } = await validators.refuse(trial.text);
      const { problems } = resolveWith(binding, '', parseJson(trial.text));
      const isMarked = problems.some(({ effect }) => effect === 'throws' || effect === 'loses');
      const isSound = !trial.real.throws && !trial.real.lost?.length && !isMarked;
      if ((ajv || vscode) && !isMarked && !trial.real.throws) score.wronglyRefused.push(trial);
      if (isSound) score.sound++;
      if (!trial.real.throws) continue;
      score.throwing++;
      score.ajv += Number(ajv);
      score.vscode += Number(vscode);
      if (!ajv) score.missed.push(trial);
    }
  }
  return score;
}
