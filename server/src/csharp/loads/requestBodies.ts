// The body parameter of a controller's action or of an endpoint is a load without a path.
import type { Load } from '../../model/program';
import type { Found } from '../evaluation/codebase';
import { elementTypeOf } from '../evaluation/values/collections';
import { startRun } from '../evaluation/entries';
import type { Run } from '../evaluation/run';
import type { World } from '../evaluation/world';
import { isInterface, kindOf } from '../evaluation/values/types';
import { nodesIn } from '../syntax/code/nodes';
import type { Parameter } from '../syntax/code/tree';
import { webSettings } from './settings/web';

const ACTIONS = /\[\s*(?:Http(?:Post|Put|Patch)|FromBody)\b|\bMap(?:Post|Put|Patch)\s*\(/g;

export function requestBodies(world: World): Load[] {
  const { codebase } = world;
  return codebase.membersMatching(codebase.files, ACTIONS).flatMap((placed) => {
    const found = codebase.placed(placed);
    const { member, file } = found;
    const run = startRun(world, 'exploring', found);
    const isAction =
      member.attributes.some(({ name }) => name.startsWith('Http')) || member.code?.parameters.some(isFromBody);
    const lists = isAction ? [member.code?.parameters ?? []] : endpointsIn(run, found);
    const loads = lists.flatMap((parameters): Load[] => {
      const marked = parameters.filter(isFromBody);
      const root = (marked.length > 0 ? marked : parameters.filter(({ attributes }) => attributes.length === 0))
        .flatMap(({ type }) => (type ? [run.resolve(type)] : []))
        .find((type) => {
          const inner = elementTypeOf(run, type) ?? type;
          return !type.open && inner.symbol && kindOf(inner) !== 'enum' && (marked.length > 0 || !isInterface(inner));
        });
      if (!root) return [];
      const origin = { uri: file.uri, source: 'code', start: member.start, end: member.end } as const;
      return [
        {
          origin,
          caller: origin,
          root: run.types.nameOf(root),
          paths: [],
          settings: webSettings(run, isAction === true),
          isRaw: false,
          isExpectedToFail: false,
          options: {},
        },
      ];
    });
    run.state.rollBack();
    return loads;
  });
}

function isFromBody({ attributes }: Parameter): boolean {
  return attributes.some(({ name }) => name === 'FromBody');
}

function endpointsIn(run: Run, { member, owner }: Found): (readonly Parameter[])[] {
  return [...nodesIn(member)].flatMap((node) => {
    const handler =
      node.kind === 'call' && node.target.kind === 'member' && /^Map(?:Post|Put|Patch)$/.test(node.target.name)
        ? node.args.at(-1)?.value
        : undefined;
    if (handler?.kind === 'lambda') return [handler.code.parameters];
    const method = handler?.kind === 'name' && owner ? run.codebase.find(owner, handler.name)?.[0] : undefined;
    return method?.member.code ? [method.member.code.parameters] : [];
  });
}
