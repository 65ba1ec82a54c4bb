// Everything that is wrong with a map, including what shows only beside its serializer and its files.
import type { Origin, Tag } from '../../model/declaration';
import { cached, groupBy } from '../../model/groups';
import type { KnownType, Type } from '../../model/types';
import type { Plan } from '../../resolver/plan/plan';
import { checkTypeMap, mapOriginOf, problemAt } from '../../typemap/checkTypeMap';
import type { Glob, MapProblem } from '../../typemap/typeMap';
import type { LinkedProject } from './linkedProject';
import type { Project } from './project';
import { folderOf, relativePath } from '../files/uris';

export async function findMapProblems(project: Project, linked: LinkedProject): Promise<MapProblem[]> {
  const { map } = project;
  const globs = [
    ...(await project.documentFiles()),
    ...(await project.sourceFilesByGlob()),
    ...(await project.assemblyFilesByGlob()),
  ];
  const kindOf = (glob: Glob): string =>
    map.sources.includes(glob) ? 'C# file' : map.assemblies.includes(glob) ? 'assembly' : 'file';
  const plans = map.documents.length > 0 ? map.documents.map((entry) => linked.bindingFor(entry).plan) : [linked.plan];
  const problems = [
    ...map.problems,
    ...checkTypeMap(map, linked.plan.model),
    ...[...new Map(plans.map((plan) => [plan.serializer, plan])).values()].flatMap(findClashes),
    ...globs
      .filter(([, uris]) => uris.length === 0)
      .map(([glob]) =>
        problemAt(glob, `No ${kindOf(glob)} matches this glob. Globs are relative to the map.`, {
          severity: 'warning',
        }),
      ),
    ...(linked.sources?.unreadable ?? []).map(({ uri, reason }) =>
      problemAt(
        map.sources[0],
        `The types in ${relativePath(folderOf(map.uri), uri)} are missing, because it cannot be read: ${reason}.`,
        { severity: 'warning' },
      ),
    ),
  ];
  const distinct = new Map(problems.map((problem) => [`${problem.start} ${problem.message}`, problem]));
  return [...distinct.values()].sort((a, b) => a.start - b.start);
}

interface Claim {
  readonly tag: Tag | undefined;
  readonly type: Type;
  readonly origin: Origin | undefined;
}

/** Two types with one hint or tag, where the map has a hand in it. */
function findClashes(plan: Plan): MapProblem[] {
  const { model, rootScope, spelling, serializer } = plan;
  const types = model.declarations.filter(mapOriginOf).map((declaration) => model.instantiate(declaration));
  const inheritedClaims = new Map<readonly KnownType[], Map<Tag | undefined, Claim[]>>();
  const checked = new Set<readonly KnownType[]>();
  const lists = types
    .filter((type) => type.kind === 'class' && type.knownTypes.length > 0)
    .map((type) => {
      const place = rootScope.placeFor(type);
      const claimsOf = (list: readonly KnownType[]): Claim[] =>
        list.flatMap(({ type: named, tag, when, declaration }) =>
          when === undefined ? { tag: tag ?? place.tagFor(named), type: named, origin: declaration.origin } : [],
        );
      const [own = [], ...inherited] = place.selector.entries.lists;
      const claims = claimsOf(own);
      // Many types can inherit one long list, whose own clashes are found once.
      const rivals = inherited.flatMap((list) => {
        const byTag = cached(inheritedClaims, list, () => groupBy(claimsOf(list), ({ tag }) => [tag]));
        return checked.has(list) ? claims.flatMap(({ tag }) => byTag.get(tag) ?? []) : [...byTag.values()].flat();
      });
      for (const list of inherited) checked.add(list);
      return [...claims, ...rivals];
    });
  const inLists = lists.flatMap((claims) => clashesAmong(claims, 'error'));
  const isSpeltGlobally = (type: Type): boolean =>
    serializer.hint.knownTypes !== 'own' && type.kind === 'class' && type.args.length === 0;
  const everywhere = types.flatMap((type) =>
    [...(isSpeltGlobally(type) ? [spelling.spell(type)] : []), ...(type.declaration?.aliases ?? [])].map(
      (tag): Claim => ({ tag, type, origin: type.declaration && mapOriginOf(type.declaration) }),
    ),
  );
  // Types that never meet in one place can share a hint, so this is only a warning.
  const reported = new Set(inLists.map(({ message }) => message));
  const elsewhere = clashesAmong(everywhere, 'warning').filter(({ message }) => !reported.has(message));
  return [...inLists, ...elsewhere];
}

function clashesAmong(claims: readonly Claim[], severity: MapProblem['severity']): MapProblem[] {
  const firstClaims = new Map<Tag, Claim>();
  return claims.flatMap((claim) => {
    if (claim.tag === undefined || claim.type.kind === 'unchecked') return [];
    const first = firstClaims.get(claim.tag) ?? claim;
    firstClaims.set(claim.tag, first);
    if (first.type === claim.type || claim.origin?.source !== 'map') return [];
    const message = `${first.type.name} and ${claim.type.name} both answer to ${JSON.stringify(claim.tag)}.`;
    const related = first.origin && { ...first.origin, message: `${first.type.shortName} has it here` };
    return [problemAt(claim.origin, message, { severity, related })];
  });
}
