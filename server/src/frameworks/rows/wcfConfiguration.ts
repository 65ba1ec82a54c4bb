// What Web.config, App.config and the program's code say of all WCF's endpoints. Which contract each is for is not followed.
import type { Run } from '../../csharp/evaluation/run';
import { sure } from '../../csharp/evaluation/values/collections';
import type { Item } from '../../csharp/evaluation/values/values';
import type { World } from '../../csharp/evaluation/world';
import type { XmlElement } from '../../csharp/projects/xml';
import { sitesOf } from '../sites';

const STYLE_IN_CODE = /\bDefaultBodyStyle\s*=/g;

function elementsNamed({ codebase }: World, name: string): XmlElement[] {
  const within = (element: XmlElement): XmlElement[] =>
    element.name === name ? [element] : element.children.flatMap(within);
  return codebase.binder.symbols.projects.configurations.flatMap(within);
}

/** Whether an operation that states no body style may be wrapped. */
export function setsBodyStyle(world: World): boolean {
  const isWrapped = ({ attributes }: XmlElement): boolean => /^Wrapped/i.test(attributes.get('defaultbodystyle') ?? '');
  return elementsNamed(world, 'webhttp').some(isWrapped) || sitesOf(world, STYLE_IN_CODE).length > 0;
}

/** Those under `<declaredTypes>`. A generic one, or one that the sources lack, stands for any number. */
export function configuredKnownTypes(run: Run): Item[] {
  const { world, codebase, types } = run;
  return elementsNamed(world, 'knowntype').map(({ attributes }): Item => {
    const name = attributes.get('type')?.split(',')[0].trim();
    const symbol = name?.includes('`') ? undefined : codebase.binder.symbols.all.find(({ key }) => key === name);
    return symbol
      ? sure(types.of(symbol))
      : { value: run.unknown('the configuration lists a known type'), certainty: 'many' };
  });
}
