// Tries made-up values on the resolver. A schema refuses only what is refused here, so it has no rules of its own.
import { parseJson } from '../json/parse';
import { NO_NODE, type JsonNode, type JsonTree } from '../json/tree';
import type { TypeFault } from '../model/faults';
import { cached } from '../model/groups';
import { isInquiring, type Inquiry } from '../model/inquiry';
import type { CodeStep, Rehearsal } from '../model/program';
import { isAbstract } from '../model/types';
import type { Choice } from '../resolver/choice';
import type { Place } from '../resolver/plan/place';
import type { Plan } from '../resolver/plan/plan';
import type { Problem } from '../resolver/problem';
import type { Resolution } from '../resolver/resolution';
import { rehearsalFor, walkOver } from '../resolver/resolve';
import { weighSettings } from '../resolver/standing/doubts';
import { SCHEMA_LIMITS } from './limits';

/** What the way to a place leaves of the findings there. */
export interface Trust {
  /** False where code may change the value first. The schema then only describes. */
  readonly isChecked: boolean;
  /** The plans on the way that have an unknown setting. */
  readonly doubtful: readonly Plan[];
  /** The value fills an object that the program has made, whose members may hold objects already. */
  readonly isFilled?: boolean;
  /** The value is the root or an item, which no object of the program's stands ready for. */
  readonly isNew?: boolean;
  /** By a reader's name: what its slow evaluations have cost in this schema. */
  readonly overspent: Map<string, number>;
}

/** The keys of an object, each with its value as JSON. */
export type Entries = readonly (readonly [key: string, value: string])[];

/** A name and numbers of two sizes that mean nothing to a program, and a string that a reader may load as a date. */
export const STRANGE = 'Zq7';
export const STRANGE_NUMBERS = ['30103', '113'];
export const DATE = '"2030-01-31T12:00:00Z"';

export const quote: (value: unknown) => string = JSON.stringify;

export function objectText(entries: Entries): string {
  return `{${entries.map(member).join()}}`;
}

function member([key, value]: Entries[number]): string {
  return `${quote(key)}:${value}`;
}

export function unchecked(trust: Trust): Trust {
  return { ...trust, isChecked: false };
}

export function trustWithin({ isFilled, ...outer }: Trust, { type }: Place, part: 'member' | 'item'): Trust {
  const trust = { ...outer, isNew: part === 'item' };
  return isFilled && (isAbstract(type) || type.kind === 'object') ? unchecked(trust) : trust;
}

const NOTHING_KNOWN: Inquiry = {
  keys: [],
  constants: [],
  isComplete: false,
  isReworked: true,
  matches: [true],
  isReached: true,
  isByKindAlone: false,
  cost: 0,
};

/** A spot in a value of some place: that value itself, or a part of it with made-up text around. */
export class Site {
  private readonly samples = new Map<string, Sample>();
  private readonly parts = new Map<string, Site>();

  private constructor(
    readonly place: Place,
    readonly trust: Trust,
    private readonly before: string,
    private readonly after: string,
    readonly depth: number,
    readonly budget: { inquiries: number },
  ) {}

  static of(place: Place, trust: Trust): Site {
    // Some serializers read the root of a text in a way of its own.
    const [before, after] = place.code ? ['', ''] : ['[', ']'];
    return new Site(place, passing(trust, place.plan), before, after, 0, { inquiries: SCHEMA_LIMITS.inquiries });
  }

  /** The value under a key, after other entries. */
  under(key: string, others: Entries): Site {
    const earlier = others.filter(([name]) => name !== key);
    return this.inside(`{${[...earlier.map(member), member([key, ''])].join()}`, '}');
  }

  inside(before: string, after: string): Site {
    const { place, trust, depth, budget } = this;
    return cached(
      this.parts,
      `${before}\n${after}`,
      () => new Site(place, trust, this.before + before, after + this.after, depth + 1, budget),
    );
  }

  /** The same spot, from which the limit on depth counts afresh. */
  get anew(): Site {
    return new Site(this.place, this.trust, this.before, this.after, 1, this.budget);
  }

  /** `isLoaded`: as after a converter has loaded it as tokens. */
  read(value: string, isLoaded = false): Sample {
    return cached(this.samples, `${Number(isLoaded)}${value}`, () => {
      const tree = parseJson(this.before + value + this.after);
      const root = this.place.code ? 0 : 1;
      const walk = walkOver(tree, this.place.plan);
      walk.switchTo(walk.plan, isLoaded);
      walk.visit(root, this.place);
      return new Sample(this, walk.resolution, root, tree.lastStartedBy(this.before.length));
    });
  }

  /** Of entries with one key, the last takes the place of the first. */
  readObject(...lists: Entries[]): Sample {
    return this.read(objectText([...new Map(lists.flat())]));
  }

  /** Whether an object may have this string as a key, whatever stands under it. */
  takesKey(json: string): boolean {
    const sample = json.startsWith('"') ? this.read(`{${json}:null}`) : undefined;
    return sample !== undefined && !sample.faults.some(({ node }) => node === sample.node + 1);
  }

  /** Whether it may pass, whatever has led here. */
  takes(value: string): boolean {
    const { code, plan } = this.place;
    return (
      !this.read(value).isRefused ||
      (!code && plan.serializer.tags.rereads === true && !this.read(value, true).isRefused)
    );
  }
}

function passing(trust: Trust, plan: Plan): Trust {
  const isNew = Boolean(plan.settings?.doubts.size) && !trust.doubtful.includes(plan);
  return isNew ? { ...trust, doubtful: [...trust.doubtful, plan] } : trust;
}

export class Sample {
  readonly tree: JsonTree;
  /** The proven errors and warnings in the value. */
  readonly faults: readonly Problem[];
  /** Why the serializer cannot build the value's class at all. */
  readonly unusable: TypeFault | undefined;
  /** The nodes whose problems depend on code that is not followed. */
  readonly unproven: readonly JsonNode[];
  private knownSteps: readonly CodeStep[] | undefined;
  private knownInquiry: Inquiry | undefined;

  constructor(
    private readonly site: Site,
    readonly resolution: Resolution,
    private readonly root: JsonNode,
    readonly node: JsonNode,
  ) {
    const { isChecked, doubtful, isNew } = site.trust;
    const tree = (this.tree = resolution.tree);
    const within = resolution.problems.filter((each) => each.tree === tree && this.holds(each.node));
    this.unproven = within.flatMap(({ node, unknown }) => (unknown === undefined ? [] : [node]));
    const proven = within.filter(
      (problem) =>
        isChecked &&
        (problem.effect === 'throws' || problem.effect === 'loses') &&
        [site.place.plan, ...doubtful].every((plan) => weighSettings(problem, plan)) &&
        problem.unknown === undefined,
    );
    // These are the class's fault or the serializer's habit, and no other value would do better.
    this.faults = proven.filter(({ code }) => code !== 'unusable-type' && code !== 'appended-list');
    this.unusable = proven
      .flatMap((problem) => (problem.code === 'unusable-type' && problem.node === node ? [problem.fault] : []))
      .find(({ moment }) => moment !== 'creation' || isNew);
  }

  get isRefused(): boolean {
    return this.faults.length > 0;
  }

  get choice(): Choice | undefined {
    return this.resolution.choiceAt(this.node);
  }

  /** What the site's code does with the whole text. */
  get steps(): readonly CodeStep[] {
    const { code, plan } = this.site.place;
    return (this.knownSteps ??= code?.read(this.tree, this.root, rehearsalFor(plan)) ?? []);
  }

  /** The place in which code has the serializer read the value, and how far findings hold there. */
  get handedTo(): { place: Place; trust: Trust } | undefined {
    const step = this.steps.find(({ node }) => node === this.node);
    if (step?.kind !== 'handed-back' || step.read.fillsInstance) return undefined;
    const { trust, place } = this.site;
    const isChecked = step.checks === 'all' || step.checks === 'caught';
    return {
      place: place.plan.placeOfHandBack(step.read),
      trust: { ...trust, isNew: false, isChecked: trust.isChecked && isChecked },
    };
  }

  /** What the site's code asks about the value, and then the converter to which it hands the object. */
  get inquiry(): Inquiry {
    return (this.knownInquiry ??= this.inquire());
  }

  holds(node: JsonNode, within = this.node): boolean {
    return within <= node && node < this.tree.after(within);
  }

  faultsUnder(key: string): Problem[] {
    const found = this.tree.findKey(this.node, key);
    return this.faults.filter(({ node }) => found !== NO_NODE && found <= node && node < this.tree.after(found + 1));
  }

  private inquire(): Inquiry {
    const { tree, node, site } = this;
    const { code, plan } = site.place;
    const later = (this.choice ?? this.resolution.choiceAt(tree.parent(node)))?.code;
    const readers = new Map([[code, this.root]]).set(later?.reader, later?.root ?? this.root);
    const members: string[] = [];
    const serializers = notingMembers(plan, node, members);
    const inquiries = [...readers].flatMap(([reader, root]) => {
      if (!reader) return [];
      const { overspent } = site.trust;
      const spent = overspent.get(reader.name) ?? 0;
      if (!isInquiring(reader) || spent > SCHEMA_LIMITS.stepsOver || site.budget.inquiries-- <= 0)
        return [NOTHING_KNOWN];
      const inquiry = reader.inquire(tree, root, node, serializers);
      overspent.set(reader.name, spent + Math.max(0, inquiry.cost - SCHEMA_LIMITS.usualSteps));
      return [inquiry];
    });
    return {
      keys: [...new Set([...inquiries.flatMap(({ keys }) => keys), ...members])],
      constants: inquiries.flatMap(({ constants }) => constants),
      isComplete: inquiries.every(({ isComplete }) => isComplete),
      isReworked: inquiries.some(({ isReworked }) => isReworked),
      matches: inquiries.flatMap(({ matches }) => matches),
      cost: inquiries.reduce((sum, { cost }) => sum + cost, 0),
      isReached: inquiries.some(({ isReached }) => isReached),
      isByKindAlone: inquiries.every(({ isByKindAlone }) => isByKindAlone),
    };
  }
}

/** Code may read an object as a class, and then choose by a member of that. Only the plan knows that member's key. */
function notingMembers(plan: Plan, object: JsonNode, keys: string[]): Rehearsal {
  const serializers = rehearsalFor(plan);
  return {
    throwsOn: (...args) => serializers.throwsOn(...args),
    enumAt: (...args) => serializers.enumAt(...args),
    keyOf(tree, node, read, codeName) {
      const { type } = plan.placeOfHandBack(read);
      const members = node === object && type.kind === 'class' ? [...type.members.values()] : [];
      keys.push(...members.filter(({ declaration }) => declaration.codeName === codeName).map(({ name }) => name));
      return serializers.keyOf(tree, node, read, codeName);
    },
  };
}
