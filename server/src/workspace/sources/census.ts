// Goes through the data files once: which classes they use, and which faults they have.
import { NO_NODE } from '../../json/tree';
import type { Origin } from '../../model/declaration';
import { cached } from '../../model/groups';
import { underlying, type Type } from '../../model/types';
import type { BoundDocument } from '../../resolver/analysis';
import type { Problem } from '../../resolver/problem';
import { memberNamesOf, ownerOf } from '../../rules/fixes/everyFile';

export interface Tally {
  count: number;
  readonly files: Set<string>;
}

export interface FaultTally extends Tally {
  /** The first of its kind. It holds on to a whole file, so it is kept only where it is wanted. */
  readonly sample?: { readonly document: BoundDocument; readonly problem: Problem };
}

export class Census {
  readonly files = new Set<string>();
  /** By the name of each class from source that some object becomes. */
  readonly uses = new Map<string, Tally & { readonly origin: Origin }>();
  /** By what is wrong, wherever it stands. */
  readonly faults = new Map<string, FaultTally>();
  /** The members of the classes in use, of their bases and of their enums. */
  readonly members = new Map<string, string[]>();

  constructor(private readonly wantsSample: (kind: string, uri: string) => boolean) {}

  add(document: BoundDocument): void {
    this.files.add(document.uri);
    const count = (tally: Tally): void => {
      tally.count++;
      tally.files.add(document.uri);
    };
    for (const { choices } of document.resolution.withEmbedded()) {
      for (const { type } of choices) {
        const origin = type?.declaration?.origins[0];
        if (!type?.declaration || origin?.source !== 'code') continue;
        count(cached(this.uses, type.declaration.name, () => ({ origin, count: 0, files: new Set<string>() })));
        this.noteMembers(type);
      }
    }
    for (const problem of document.resolution.problems.filter(isFault)) {
      const kind = kindOf(problem);
      const sample = this.wantsSample(kind, document.uri) ? { document, problem } : undefined;
      count(cached(this.faults, kind, () => ({ count: 0, files: new Set<string>(), sample })));
    }
  }

  private noteMembers(type: Type): void {
    if (this.members.has(type.name)) return;
    this.members.set(type.name, memberNamesOf(type));
    const inner = type.kind === 'class' ? [...type.members.values()].map((member) => underlying(member.type)) : [];
    for (const each of inner.flatMap((one) => [one, ...one.args])) if (each.kind === 'enum') this.noteMembers(each);
  }
}

/** A dropped key counts even where it is only information, as it may have been a member a moment ago. */
function isFault({ code, effect, node, isExpected }: Problem): boolean {
  const isHarm = effect === 'throws' || effect === 'loses' || (effect === 'harmless' && code === 'unknown-member');
  return isHarm && !isExpected && code !== 'syntax' && node !== NO_NODE;
}

function kindOf(problem: Problem): string {
  const { code, tree, node } = problem;
  const owner = ownerOf(problem);
  if (owner) return `${code} ${owner.name} ${tree.content(node)}`;
  const key = tree.kind(node) === 'key' ? node : tree.keyOf(node);
  const isTag = code !== 'invalid-value' && tree.kind(node) === 'string';
  const type = 'owner' in problem ? problem.owner : 'type' in problem ? problem.type : undefined;
  const missing = code === 'missing-member' ? problem.members.map(({ name }) => name) : [];
  return JSON.stringify([code, type?.name, key !== NO_NODE && tree.content(key), isTag && tree.content(node), missing]);
}
