// Hints that name a data contract: `Name:#Namespace`.
import { BUILT_INS } from '../../model/builtIns';
import type { TypeDeclaration } from '../../model/declaration';
import { addToGroup } from '../../model/groups';
import { qualify } from '../../model/names';
import type { TypeModel } from '../../model/typeModel';
import type { Type } from '../../model/types';
import { READING_LIMITS } from '../limits';
import { contractNamespaceOf, contractOf, DEFAULT_NAMESPACE, genericPrefixOf, type Contract } from './contractNames';
import { wholeOf, type DecodedHint, type HintReading, type HintSpelling } from './hintSpelling';

export function decodeContractHint(hint: string): DecodedHint | undefined {
  return /^[\p{L}_][\p{L}\p{N}_.-]*:(?:#|\\|[a-z][\w+.-]*:)/u.test(hint) ? decode(parse(hint)) : undefined;
}

export class ContractHints implements HintSpelling {
  private byName: Map<string, Type[]> | undefined;
  private generics: readonly TypeDeclaration[] | undefined;

  constructor(private readonly model: TypeModel) {}

  spell(type: Type): string | undefined {
    const contract = contractOf(type);
    if (!contract || contract.namespace === '') return contract?.name;
    const { name, namespace } = contract;
    if (namespace.startsWith(DEFAULT_NAMESPACE)) return `${name}:#${namespace.slice(DEFAULT_NAMESPACE.length)}`;
    return `${name}:${/^[#\\]/.test(namespace) ? '\\' : ''}${namespace}`;
  }

  denotes(hint: string, type: Type): boolean {
    const [written, actual] = [parse(hint), contractOf(type)];
    return written.name === actual?.name && written.namespace === actual.namespace;
  }

  read(hint: string): HintReading {
    const contract = parse(hint);
    const namesakes = this.named(contract.name);
    const listed = namesakes.filter((type) => contractOf(type)?.namespace === contract.namespace);
    const types = listed.length > 0 ? listed : this.instantiations(contract);
    if (types.length > 0) return { types };
    const wanted = decode(contract);
    if (this.model.isExternal(wanted.fullName)) return { types: [this.model.external(wanted.fullName)] };
    const nameEnd = contract.name.length;
    const isNamespaceWrong = namesakes.length > 0 && hint.length > nameEnd + 1;
    const part = isNamespaceWrong ? { start: nameEnd + 1, end: hint.length } : wholeOf(hint);
    return { cause: 'no-such-type', part, wanted };
  }

  /** The non-generic types, and the generic ones that are listed as known types, with this contract name. */
  private named(name: string): readonly Type[] {
    if (!this.byName) {
      const { model } = this;
      const plain = [...model.declarations, ...BUILT_INS].filter(
        (each) => each.typeParameters.length === 0 && !each.isInterface,
      );
      const types = plain.map((declaration) => model.instantiate(declaration));
      const listed = model.declarations.flatMap(
        (each) => each.knownTypes?.map((known) => model.link(known.type, { declaration: each, args: [] })) ?? [],
      );
      this.byName = new Map();
      for (const type of new Set([...types, ...listed])) {
        const contract = contractOf(type);
        if (contract) addToGroup(this.byName, contract.name, type);
      }
    }
    return this.byName.get(name) ?? [];
  }

  private instantiations(contract: Contract): Type[] {
    this.generics ??= this.model.declarations.filter((declaration) => declaration.typeParameters.length > 0);
    return this.generics.flatMap((declaration) => {
      if (!contract.name.startsWith(genericPrefixOf(declaration))) return [];
      if (contractNamespaceOf(declaration) !== contract.namespace) return [];
      return this.argumentLists(declaration, contract.name)
        .map((args) => this.model.instantiate(declaration, args))
        .filter((type) => contractOf(type)?.name === contract.name);
    });
  }

  private argumentLists(declaration: TypeDeclaration, name: string): Type[][] {
    const rest = name.slice(genericPrefixOf(declaration).length);
    const mentioned = [...(this.byName ?? [])].flatMap(([each, types]) => (rest.includes(each) ? types : []));
    const guesses = rest.includes('ArrayOf')
      ? [...mentioned, ...mentioned.map((type) => this.model.arrayOf(type))]
      : mentioned;
    return declaration.typeParameters.reduce<Type[][]>(
      (lists) =>
        lists.flatMap((list) => guesses.map((guess) => [...list, guess])).slice(0, READING_LIMITS.contractGuesses),
      [[]],
    );
  }
}

function parse(hint: string): Contract {
  const colon = hint.indexOf(':');
  if (colon < 0) return { name: hint, namespace: '' };
  const written = hint.slice(colon + 1);
  const namespace = written.startsWith('#')
    ? DEFAULT_NAMESPACE + written.slice(1)
    : written.replace(/^\\(?=[#\\])/, '');
  return { name: hint.slice(0, colon), namespace };
}

function decode(contract: Contract): DecodedHint {
  const isDefault = contract.namespace.startsWith(DEFAULT_NAMESPACE);
  const namespace = isDefault ? contract.namespace.slice(DEFAULT_NAMESPACE.length) : contract.namespace;
  const fullName = qualify(isDefault ? namespace : '', contract.name.replaceAll('.', '+'));
  return { fullName, shortName: contract.name, arity: 0, namespace, contract };
}
