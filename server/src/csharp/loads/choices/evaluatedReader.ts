// Code that reads JSON: a converter, or a load's own.
import type { JsonNode, JsonTree } from '../../../json/tree';
import type { Origin } from '../../../model/declaration';
import type { InquiringReader, Inquiry } from '../../../model/inquiry';
import type { CodeStep, CodeTags, Rehearsal, TypeName } from '../../../model/program';
import { Probe } from '../../evaluation/probe';
import { stepsIn } from './losses';
import { findingsOf, type Evaluation, type Findings } from './findings';
import { inquiryInto } from './inquiry';
import { missesIn } from './misses';
import { Outcomes } from './outcomes';
import { withSoleKey } from './soleKey';
import { tagsOf, type Follow } from './tags';
import { MOST, STEPS } from '../../evaluation/limits';

export class EvaluatedReader implements InquiringReader {
  steps = 0;
  private readonly outcomes: Outcomes;
  /** How many more evaluations have used up their steps for nothing than have not. */
  private overruns = 0;
  private readonly knownTags = new Map<string, CodeTags | undefined>();
  /** What the searches for tags that found none have cost, for each file. */
  private readonly stepsInVain = new WeakMap<JsonTree, number>();

  /** `isScript`: it is the program's own loading code, and no converter. */
  constructor(
    world: object,
    readonly name: string,
    readonly origin: Origin | undefined,
    private readonly isScript: boolean,
    private readonly evaluate: (probe: Probe) => Evaluation,
    readonly roots?: readonly TypeName[],
  ) {
    this.outcomes = new Outcomes(world);
  }

  read(tree: JsonTree, node: JsonNode, serializers: Rehearsal): readonly CodeStep[] {
    const replay = new Probe(tree, node, serializers);
    const known = this.outcomes.recall(replay);
    if (known) return stepsIn(known, tree, replay.nodes);
    if (this.overruns > MOST.overruns)
      return [{ kind: 'unknown', node, reason: `${this.name} runs too long to follow` }];
    const probe = new Probe(tree, node, serializers);
    const { findings: found, run } = this.follow(probe);
    const findings = withSoleKey(found, probe);
    const isInVain = run.steps < 0 && findings.steps.every(({ kind }) => kind === 'unknown');
    this.overruns += isInVain ? 1 : -1;
    this.outcomes.remember(probe, findings);
    return stepsIn(findings, tree, probe.nodes);
  }

  tags(serializers: Rehearsal, sample?: { tree: JsonTree; root: JsonNode; key: JsonNode }): CodeTags | undefined {
    const name = sample ? `.${sample.tree.content(sample.key)}` : '';
    const wasted = (sample && this.stepsInVain.get(sample.tree)) ?? 0;
    // Another sample may lead the code to its tags where the last did not.
    const isWorthRetrying = sample && !this.knownTags.get(name) && wasted < STEPS.inVain;
    if (!this.knownTags.has(name) || isWorthRetrying) {
      const before = this.steps;
      const tags = this.overruns > MOST.overruns ? undefined : tagsOf(this.following(serializers), sample);
      this.knownTags.set(name, tags);
      if (sample && !tags) this.stepsInVain.set(sample.tree, wasted + this.steps - before);
    }
    return this.knownTags.get(name);
  }

  inquire(tree: JsonTree, root: JsonNode, node: JsonNode, serializers: Rehearsal): Inquiry {
    const probe = Object.assign(new Probe(tree, root, serializers), { listsTags: true, isSample: true });
    const { run } = this.evaluate(probe);
    const inquiry = inquiryInto(run, probe, tree, node);
    run.state.rollBack();
    return inquiry;
  }

  private following(serializers: Rehearsal): Follow {
    return (tree, listsTags) => {
      const probe = Object.assign(new Probe(tree, 0, serializers), { listsTags, isSample: true });
      const { findings, ...evaluation } = this.follow(probe);
      return { ...evaluation, steps: stepsIn(findings, tree, probe.nodes) };
    };
  }

  private follow(probe: Probe): Evaluation & { findings: Findings } {
    const evaluation = this.evaluate(probe);
    const misses = probe.isSample ? undefined : missesIn(evaluation.run, probe);
    const found = findingsOf(evaluation, probe, this.isScript);
    const findings = { ...found, misses: misses && [...misses, ...(found.misses ?? [])] };
    this.steps += evaluation.run.meter.steps;
    evaluation.run.state.rollBack();
    return { ...evaluation, findings };
  }
}
