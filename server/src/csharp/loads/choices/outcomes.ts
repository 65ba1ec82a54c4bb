// What a reader has made of JSON, remembered by what it looked at: a thousand objects with one tag cost one evaluation.
import { memoized } from '../../../model/groups';
import type { Answer, Probe, Question } from '../../evaluation/probe';
import type { Findings } from './findings';
import { MOST } from '../../evaluation/limits';

/** A question, and where each answer to it has led. Most have had one answer, and then need no map. */
interface Fork {
  question?: Question;
  answer?: Answer | number;
  next?: Fork;
  others?: Map<Answer | number, Fork>;
  findings?: Findings;
}

const usageIn = memoized<object, { forks: number }>(() => ({ forks: 0 }));

export class Outcomes {
  private readonly first: Fork = {};
  private forks = 0;

  constructor(private readonly world: object) {}

  recall(probe: Probe): Findings | undefined {
    let fork: Fork | undefined = this.first;
    while (fork?.question) fork = after(fork, probe.answer(fork.question));
    return fork?.findings;
  }

  remember({ log }: Probe, findings: Findings): void {
    const usage = usageIn(this.world);
    if (log.length > MOST.answers || (this.forks > MOST.answers && usage.forks > MOST.sharedAnswers)) return;
    let fork = this.first;
    for (const { question, answer } of log) {
      // Static state that was worked out during an earlier run can lead this one another way.
      const { about, topic } = fork.question ?? question;
      if (fork.findings || about !== question.about || topic !== question.topic) return;
      fork.question ??= question;
      let next = after(fork, answer);
      if (!next) {
        next = {};
        if (fork.next) (fork.others ??= new Map()).set(answer, next);
        else Object.assign(fork, { answer, next });
        this.forks++;
        usage.forks++;
      }
      fork = next;
    }
    if (!fork.question) fork.findings = findings;
  }
}

function after(fork: Fork, answer: Answer | number): Fork | undefined {
  return fork.next && fork.answer === answer ? fork.next : fork.others?.get(answer);
}
