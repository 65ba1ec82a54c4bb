// Finds the entry points that a request's method and address lead to.
import type { Load, Route } from '../../model/program';
import type { Request } from './requestFile';

export interface Destination {
  /** Several where the address does not tell them apart. */
  readonly loads: readonly Load[];
  /** The whole address is the route's, and on this machine or behind a variable. */
  readonly isSure: boolean;
}

const LOCAL_HOST = /^(?:localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1\]|[\w.-]*\.local(?:host)?|[\w-]+)(?::|$)|\{\{/i;
/** The file of a WCF service, an ASMX service or a page, after which an operation's own address starts. */
const SERVICE_FILE = /\.(?:svc|asmx|aspx)$/i;
const CONSTRAINTS: readonly (readonly [RegExp, RegExp])[] = [
  [/:(?:int|long|min|max|range)\b/, /^-?\d+$/],
  [/:guid\b/, /^\{?[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}\}?$/i],
  [/:bool\b/, /^(?:true|false)$/i],
  [/:alpha\b/, /^[a-z]+$/i],
];

export function destinationOf({ method, url }: Request, loads: readonly Load[]): Destination | undefined {
  const [, host = '', path] = /^(?:\w+:\/\/|\{\{\w+\}\}:\/\/)?([^/]*)([^]*)$/.exec(url.replace(/[?#][^]*/, '')) ?? [];
  // A variable that ends in a slash is followed by a name.
  const [, base, first] = /^(\{\{.*\}\})([\w-]+)$/.exec(host) ?? [];
  const segments = [first ?? '', ...path.split('/')].filter(Boolean);
  const hasOpenBase = (base ?? host).endsWith('}}');
  const endpoints = [
    ...loads.map((load) => ({ load, route: load.arrival?.route })),
    ...(loads.at(0)?.arrival?.otherRoutes ?? []).map((route) => ({ load: undefined, route })),
  ];
  const matches = endpoints.flatMap(({ load, route }) => {
    const match = route && (route.method === method || route.method === '*') && matchOf(route, segments, hasOpenBase);
    return match ? { ...match, load } : [];
  });
  const [best] = matches.toSorted((a, b) => Number(b.isWhole) - Number(a.isWhole) || b.literals - a.literals);
  if (!best) return undefined;
  const equal = matches.filter(({ isWhole, literals }) => isWhole === best.isWhole && literals === best.literals);
  const reading = equal.flatMap(({ load }) => load ?? []);
  const isSure = best.isWhole && reading.length === equal.length && (host === '' || LOCAL_HOST.test(host));
  return reading.length > 0 ? { loads: reading, isSure } : undefined;
}

/** `hasOpenBase`: a variable that the file does not define may hold the start of the path. */
function matchOf(
  { template, isPartial }: Route,
  segments: readonly string[],
  hasOpenBase: boolean,
): { isWhole: boolean; literals: number } | undefined {
  const parts = template.match(/(?:\{[^}]*\}|[^/])+/g) ?? [];
  const whole = literalsMatched(parts, segments);
  if (whole !== undefined) return { isWhole: true, literals: whole };
  for (let skipped = 1; isPartial && skipped <= segments.length; skipped++) {
    const literals = literalsMatched(parts, segments.slice(skipped));
    const isWhole = SERVICE_FILE.test(segments[skipped - 1]);
    if (literals !== undefined && (literals > 0 || isWhole)) return { isWhole, literals };
  }
  for (let skipped = 1; hasOpenBase && skipped < parts.length; skipped++) {
    const literals = literalsMatched(parts.slice(skipped), segments);
    if (literals) return { isWhole: false, literals };
  }
  return undefined;
}

/** How many parts of a template are spelt out in the path. Undefined when it does not match. */
function literalsMatched(parts: readonly string[], segments: readonly string[]): number | undefined {
  let literals = 0;
  for (const [index, part] of parts.entries()) {
    const segment = segments.at(index);
    if (/^\{?\*/.test(part)) return literals;
    if (segment === undefined)
      return parts.slice(index).every((each) => /^\{.*(?:\?|=.*)\}$/.test(each)) ? literals : undefined;
    const isVariable = segment.includes('{{');
    if (!part.includes('{')) {
      if (part.toLowerCase() !== segment.toLowerCase()) return undefined;
      literals++;
    } else if (!isVariable && !fits(part, segment)) return undefined;
  }
  return segments.length === parts.length ? literals : undefined;
}

function fits(part: string, segment: string): boolean {
  const [before, after] = [part.slice(0, part.indexOf('{')), part.slice(part.lastIndexOf('}') + 1)];
  const lower = segment.toLowerCase();
  const value = segment.slice(before.length, segment.length - after.length);
  return (
    lower.startsWith(before.toLowerCase()) &&
    lower.endsWith(after.toLowerCase()) &&
    CONSTRAINTS.every(([constraint, values]) => !constraint.test(part) || values.test(value))
  );
}
