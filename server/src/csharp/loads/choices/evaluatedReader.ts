// Code that reads JSON, with its outcomes remembered by what it looked at: a thousand objects with one tag cost one evaluation.
import type { JsonNode, JsonTree } from '../../../json/tree';
import type { Origin } from '../../../model/declaration';
import type { CodeReader, CodeStep, CodeTags, Rehearsal, TypeName } from '../../../model/program';
import { Probe, type Answer, type Question } from '../../evaluation/probe';
import { stepsIn } from './losses';
import { findingsOf, type Evaluation, type Findings } from './findings';
import { withSoleKey } from './soleKey';
import { tagsOf } from './tags';

/** A question, and where each answer to it has led. */
interface Fork {
  question?: Question;
  readonly next: Map<Answer | number, Fork>;
  findings?: Findings;
}

const LONGEST_LOG = 3000;
const MOST_FORKS = 200_000;
const MOST_OVERRUNS = 3;

export class EvaluatedReader implements CodeReader {
  steps = 0;
  private readonly first: Fork = { next: new Map() };
  private forks = 0;
  /** How many more evaluations have used up their steps for nothing than have not. */
  private overruns = 0;
  private readonly knownTags = new Map<string, CodeTags | undefined>();

  /** `isScript`: it is the program's own loading code, and no converter. */
  constructor(
    readonly name: string,
    readonly origin: Origin | undefined,
    private readonly isScript: boolean,
    private readonly evaluate: (probe: Probe) => Evaluation,
    readonly roots?: readonly TypeName[],
  ) {}

  read(tree: JsonTree, node: JsonNode, serializers: Rehearsal): readonly CodeStep[] {
    const replay = new Probe(tree, node, serializers);
    let known: Fork | undefined = this.first;
    while (known?.question) known = known.next.get(replay.answer(known.question));
    if (known?.findings) return stepsIn(known.findings, tree, replay.nodes);
    if (this.overruns > MOST_OVERRUNS)
      return [{ kind: 'unknown', node, reason: `${this.name} runs too long to follow` }];
    const probe = new Probe(tree, node, serializers);
    const { findings: found, run } = this.follow(probe);
    const findings = withSoleKey(found, probe);
    const isInVain = run.steps < 0 && findings.steps.every(({ kind }) => kind === 'unknown');
    this.overruns += isInVain ? 1 : -1;
    if (probe.log.length <= LONGEST_LOG && this.forks < MOST_FORKS) this.remember(probe, findings);
    return stepsIn(findings, tree, probe.nodes);
  }

  tags(serializers: Rehearsal, sample?: { tree: JsonTree; root: JsonNode; key: JsonNode }): CodeTags | undefined {
    const name = sample ? `.${sample.tree.content(sample.key)}` : '';
    if (!this.knownTags.has(name) || (sample && !this.knownTags.get(name))) {
      const follow = (tree: JsonTree, listsTags: boolean): Evaluation & { steps: readonly CodeStep[] } => {
        const probe = Object.assign(new Probe(tree, 0, serializers), { listsTags, isSample: true });
        const { findings, ...evaluation } = this.follow(probe);
        return { ...evaluation, steps: stepsIn(findings, tree, probe.nodes) };
      };
      this.knownTags.set(name, this.overruns > MOST_OVERRUNS ? undefined : tagsOf(follow, sample));
    }
    return this.knownTags.get(name);
  }

  private follow(probe: Probe): Evaluation & { findings: Findings } {
    const evaluation = this.evaluate(probe);
    const findings = findingsOf(evaluation, probe, this.isScript);
    this.steps += evaluation.run.meter.steps;
    evaluation.run.state.rollBack();
    return { ...evaluation, findings };
  }

  private remember({ log }: Probe, findings: Findings): void {
    let fork = this.first;
    for (const { question, answer } of log) {
      // Static state that was worked out during an earlier run can lead this one another way.
      if (
        fork.findings ||
        (fork.question && (fork.question.about !== question.about || fork.question.topic !== question.topic))
      )
        return;
      fork.question ??= question;
      if (!fork.next.has(answer)) fork.next.set(answer, (this.forks++, { next: new Map() }));
      fork = fork.next.get(answer) ?? fork;
    }
    if (!fork.question) fork.findings = findings;
  }
}
