// The members that lead to what is being looked for.
import { addToGroup, cached } from '../../model/groups';
import type { PlacedMember } from '../syntax/code/fileCode';
import type { CodeMember, Routine } from '../syntax/code/tree';
import type { SourceFile, TypePart } from '../syntax/syntax';
import { maskedIn } from '../syntax/search';

export class Route {
  readonly named = new Map<string, PlacedMember[]>();
  private readonly members = new Set<CodeMember>();
  private readonly methods = new Map<TypePart, string[]>();
  private readonly words = new Set<string>();
  private readonly ends = new Map<Routine, number>();

  /** `goal` is a global pattern for the library calls at which the route ends. */
  constructor(private readonly goal?: RegExp) {}

  has(member: CodeMember): boolean {
    return this.members.has(member);
  }

  /** `canBeCalled` is false for a piece of a method. */
  add(placed: PlacedMember, canBeCalled = true): void {
    const { member, part } = placed;
    if (this.has(member)) return;
    this.members.add(member);
    if (!canBeCalled) return;
    addToGroup(this.named, member.name, placed);
    const isPlain = member.kind === 'method' && member.code?.parameters.length === 0 && member.name !== '.ctor';
    if (part && isPlain && !member.modifiers.includes('static')) {
      addToGroup(this.methods, part, member.name);
      this.words.add(part.name);
    }
    this.words.add(member.name === '.ctor' ? (part?.name ?? '') : member.name);
    this.ends.clear();
  }

  /** The names of a class's instance methods on the route that take no argument. */
  methodsOf(parts: readonly TypePart[]): string[] {
    return parts.flatMap((part) => this.methods.get(part) ?? []);
  }

  /** Whether, by its text, a routine has anything on the route. */
  isNamedIn(routine: Routine, file: SourceFile): boolean {
    return this.endIn(routine, file) !== Infinity;
  }

  /** Whether it has nothing more from an offset on. */
  isLeftAt(routine: Routine, file: SourceFile, offset: number): boolean {
    return offset > this.endIn(routine, file);
  }

  private endIn(routine: Routine, file: SourceFile): number {
    const { goal } = this;
    if (!goal) return Infinity;
    return cached(this.ends, routine, () => {
      const code = maskedIn(file, routine);
      const named = [...code.matchAll(/\w+/g)].findLast(([word]) => this.words.has(word));
      const last = Math.max(named?.index ?? -1, [...code.matchAll(goal)].at(-1)?.index ?? -1);
      return last < 0 ? Infinity : routine.start + `${code};`.indexOf(';', last);
    });
  }
}
