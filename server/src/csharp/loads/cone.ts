// Works from one file towards the loads that can read it: the members that spell its name or folder, and what they call.
import { addToGroup, cached, reachable } from '../../model/groups';
import { escapeRegExp } from '../../model/regExp';
import type { Found } from '../evaluation/codebase';
import { MOST } from '../evaluation/limits';
import { callersOf, meaningOf, namedIn } from '../evaluation/references';
import type { World } from '../evaluation/world';
import { codeOf, type PlacedMember } from '../syntax/code/fileCode';
import type { CodeMember } from '../syntax/code/tree';
import { maskedIn } from '../syntax/search';
import type { TypeSyntax } from '../syntax/syntax';

/** What carries a path, or the text that is read from one. */
const CARRIER = /^(?:[sS]tring|\w*(?:Info|Stream|Reader|Path)|Uri|[bB]yte)$/;
const CALLED = /\b(\w+)\s*(?:<[^;(){}]*>\s*)?\(/g;

export interface Cone {
  /** The members in it that call a deserializer. */
  readonly sinks: readonly PlacedMember[];
  /** Undefined for a member that has the path already, whose every caller counts. */
  callersOf(member: CodeMember): readonly PlacedMember[] | undefined;
}

/** A string that ends in the file's name, or in that of a folder above it. */
export function spellingOf(path: string): RegExp {
  const names = path.split('/');
  const words = [...names, names[names.length - 1].replace(/\.[^.]*$/, '')].filter(Boolean);
  const any = words.map(escapeRegExp).join('|');
  return new RegExp(`["/\\\\}](?:${any})(?:"|[/\\\\]+(?:"|\\w*[{*]))`, 'gi');
}

/** It goes by names and signatures, and evaluates nothing. It yields wherever the caller may pause. */
export function* coneFrom(
  world: World,
  spelling: RegExp,
  isSink: (member: PlacedMember) => boolean,
): Generator<void, Cone> {
  const { codebase } = world;
  const known = new Map<CodeMember, Found>();
  const once = (placed: PlacedMember): Found => cached(known, placed.member, () => codebase.placed(placed));
  const seeds = new Set(codebase.filesSaying(spelling).flatMap((file) => codeOf(file).spelling(spelling).map(once)));
  // A constant, or a method that makes a path, hands it to those that use it.
  for (const seed of seeds) {
    const { type, code } = seed.member;
    if (seeds.size <= MOST.callersOfLiteral && carries(type ?? code?.returns))
      for (const user of callersOf(world, seed).slice(0, MOST.callersOfLiteral)) seeds.add(once(user));
    yield;
  }
  const callers = new Map<CodeMember, Found[]>();
  const depths = new Map([...seeds].map((seed) => [seed, 0]));
  for (const [caller, depth] of depths) {
    if (depth >= MOST.levelsForText || depths.size > MOST.callers) break;
    for (const callee of calleesOf(world, caller).map(once)) {
      addToGroup(callers, callee.member, caller);
      if (!depths.has(callee)) depths.set(callee, depth + 1);
    }
    yield;
  }
  const below = new Set([...depths].flatMap(([{ member }, depth]) => (depth > 0 ? member : [])));
  const sinks = [...depths.keys()].filter(isSink);
  const useful = reachable(sinks, ({ member }) => callers.get(member) ?? []);
  return {
    sinks,
    callersOf: (member) => (below.has(member) ? callers.get(member)?.filter((each) => useful.has(each)) : undefined),
  };
}

/** Those that can be handed a path or a text. */
function calleesOf(world: World, caller: Found): Found[] {
  const names = new Set(Array.from(maskedIn(caller.file, caller.member).matchAll(CALLED), ([, name]) => name));
  return [...names]
    .flatMap((name) => namedIn(world, caller, name))
    .flatMap((use) => meaningOf(world, use) ?? [])
    .filter(({ member }) => member.code?.parameters.some(({ type }) => carries(type)));
}

function carries(type: TypeSyntax | undefined): boolean {
  if (type?.kind === 'name') return type.parts.some(({ name, args }) => CARRIER.test(name) || args.some(carries));
  return type !== undefined && type.kind !== 'unknown' && carries(type.kind === 'array' ? type.element : type.inner);
}
