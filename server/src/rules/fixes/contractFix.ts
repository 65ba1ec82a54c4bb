// The fix that makes a type answer to another contract. It stops answering to its present one.
import type { FileEdit } from '../../json/textEdit';
import { memoized, reachable } from '../../model/groups';
import { simpleNameOf } from '../../model/names';
import type { Type } from '../../model/types';
import type { BoundDocument } from '../../resolver/analysis';
import type { UnknownType } from '../../resolver/problem';
import type { Resolution } from '../../resolver/resolution';
import { contractOf } from '../../serializers/hints/contractNames';
import { MapEditor } from '../../typemap/mapEditor';
import type { Fix, Reliance } from '../rule';
import { quoted } from '../wording';
import { inFileOf, isContractName, isFromCode, register } from './declaring';

/** For a hint from another service: the type takes that contract. */
export function contractFix(problem: UnknownType, document: BoundDocument, type: Type | undefined): Fix[] {
  const { binding } = document;
  const { place, hint } = problem;
  const [contract, declaration] = [hint.wanted?.contract, type?.declaration];
  if (
    !type ||
    !declaration ||
    !contract ||
    !isContractName(contract.name) ||
    type.kind !== 'class' ||
    type.args.length > 0
  )
    return [];
  const wouldBreak = hintsAt(type);
  if (wouldBreak.isIn(document)) return [];
  const isSameName = contract.name === (declaration.contract?.name ?? simpleNameOf(declaration.name));
  const stated = isSameName ? { namespace: contract.namespace } : contract;
  const edits = (): FileEdit[] => {
    const editor = new MapEditor(binding.map);
    const inCode = isFromCode(type) ? binding.sources?.setContract(type, stated) : undefined;
    if (!inCode) editor.set([...editor.pathOfType(declaration), 'contract'], stated);
    const rest =
      place.isRegistered(type) === false ? register(binding, place, type, undefined, editor) : editor.finish();
    return [...(inCode?.edits ?? []), ...rest];
  };
  return [
    {
      title: `Map ${quoted(problem.tree.content(problem.node))} onto ${type.name}${inFileOf(type)}`,
      isSafe: false,
      edits,
      wouldBreak,
    },
  ];
}

function hintsAt(type: Type): Reliance {
  return {
    key: `hints at ${type.name}`,
    word: contractOf(type)?.name ?? '',
    isIn: ({ resolution }) => hintedNamesIn(resolution).has(type.name),
  };
}

/** With their arguments: the contract of a generic type or a collection is made of its arguments' contracts. */
const hintedNamesIn = memoized((resolution: Resolution) => {
  const hinted = new Set<Type>();
  for (const { choices } of resolution.withEmbedded()) {
    for (const { steps } of choices) {
      for (const { by, named, tree, key } of steps)
        if (by === 'hint' && named && !isAlias(named, tree.content(key + 1))) hinted.add(named);
    }
  }
  return new Set([...reachable(hinted, ({ args }) => args)].map(({ name }) => name));
});

function isAlias(type: Type | undefined, hint: string): boolean {
  return [...(type?.declaration?.aliases ?? []), ...(type?.declaration?.formerNames ?? [])].includes(hint);
}
