// The members that lead to what is being looked for.
import { addToGroup } from '../../model/groups';
import { codeOf, type PlacedMember } from '../syntax/code/fileCode';
import type { CodeMember, Routine } from '../syntax/code/tree';
import type { SourceFile } from '../syntax/syntax';

export class Route {
  readonly named = new Map<string, PlacedMember[]>();
  private readonly members = new Set<CodeMember>();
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
    this.words.add(member.name === '.ctor' ? (part?.name ?? '') : member.name);
    this.ends.clear();
  }

  /** Whether, by its text, a routine has nothing more on the route from an offset on. */
  isLeftAt(routine: Routine, file: SourceFile, offset: number): boolean {
    if (!this.goal) return false;
    let end = this.ends.get(routine);
    if (end === undefined) {
      const code = codeOf(file).masked.slice(routine.start, routine.end);
      const named = [...code.matchAll(/\w+/g)].findLast(([word]) => this.words.has(word));
      const last = Math.max(named?.index ?? -1, [...code.matchAll(this.goal)].at(-1)?.index ?? -1);
      const semicolon = last < 0 ? -1 : code.indexOf(';', last);
      this.ends.set(routine, (end = semicolon < 0 ? Infinity : routine.start + semicolon));
    }
    return offset > end;
  }
}
