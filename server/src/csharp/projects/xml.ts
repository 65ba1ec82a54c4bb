// Reads a project file into a tree. MSBuild ignores case in most names, so all are in lower case.
import sax from 'sax';
import { LIMITS } from './limits';

export interface XmlElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: XmlElement[];
  text: string;
}

/** Undefined unless the text is well formed. No entity is ever fetched or expanded but XML's own. */
export function parseXml(text: string): XmlElement | undefined {
  const document: XmlElement = { name: '', attributes: new Map(), children: [], text: '' };
  const open = [document];
  const parser = sax.parser(true, { position: false });
  parser.onopentag = ({ name, attributes }) => {
    if (open.length > LIMITS.elementDepth) throw new Error('The elements nest too deeply.');
    const element = {
      name: name.toLowerCase(),
      attributes: new Map(Object.entries(attributes).map(([key, value]) => [key.toLowerCase(), value])),
      children: [],
      text: '',
    };
    open[open.length - 1].children.push(element);
    open.push(element);
  };
  parser.onclosetag = () => open.pop();
  parser.ontext = parser.oncdata = (content) => (open[open.length - 1].text += content);
  parser.onerror = (error) => {
    throw error;
  };
  try {
    parser.write(text).close();
  } catch {
    return undefined;
  }
  return document.children.at(0);
}
