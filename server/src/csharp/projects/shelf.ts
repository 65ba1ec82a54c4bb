// The project files at hand, by path. It notes those that were looked for in vain, so that they can be fetched.
import { posix } from 'node:path';
import { URI } from 'vscode-uri';
import { cached } from '../../model/groups';
import { parseXml, type XmlElement } from './xml';

/** It needs no escapes, and does not go up. Each of a project's packages has a path, and a URI is slow to make. */
const PLAIN_PATH = /^(?:\/\.?[\w-][\w.-]*)+$/;

/** Projects are evaluated several times while their imports are being found, and parsing is most of that. */
const latest = new Map<string, { readonly text: string; readonly root: WeakRef<XmlElement> }>();

function parsed(path: string, text: string | undefined): XmlElement | undefined {
  if (text === undefined) return undefined;
  const known = latest.get(path);
  const root = (known?.text === text ? known.root.deref() : undefined) ?? parseXml(text);
  if (root) latest.set(path, { text, root: new WeakRef(root) });
  return root;
}

export function pathOf(uri: string): string {
  return URI.parse(uri).path;
}

/** The folder itself and those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [folder];
  for (let above = posix.dirname(folder); above !== folders.at(-1); above = posix.dirname(above)) folders.push(above);
  return folders;
}

export class Shelf {
  readonly paths: readonly string[];
  /** By lower-case path, as most project files are written on Windows. */
  private readonly texts = new Map<string, string>();
  private readonly trees = new Map<string, { readonly root: XmlElement | undefined }>();
  private readonly lacking = new Set<string>();
  private readonly disk: URI;

  constructor(textsByUri: ReadonlyMap<string, string>) {
    const uris = [...textsByUri.keys()].sort();
    for (const [uri, text] of textsByUri) this.texts.set(pathOf(uri).toLowerCase(), text);
    this.paths = uris.map(pathOf);
    // Paths stay on the projects' own disk, so an import never leads to another host.
    this.disk = URI.parse(uris.at(0) ?? 'file:///');
  }

  get lackingUris(): string[] {
    return [...this.lacking].map((path) => this.disk.with({ path }).toString());
  }

  /** Undefined for a path that would lead to another host. */
  uriOf(path: string): string | undefined {
    if (PLAIN_PATH.test(path) && this.disk.scheme === 'file' && this.disk.authority === '') return `file://${path}`;
    return /^\/(?![/\\])/.test(path) ? this.disk.with({ path: posix.normalize(path) }).toString() : undefined;
  }

  text(path: string): string | undefined {
    const text = this.texts.get(path.toLowerCase());
    if (text === undefined && /^\/[^/]/.test(path)) this.lacking.add(path);
    return text;
  }

  xml(path: string): XmlElement | undefined {
    return cached(this.trees, path.toLowerCase(), () => ({ root: parsed(path, this.text(path)) })).root;
  }

  /** The nearest file of that name in or above a folder. */
  above(folder: string, name: string): string | undefined {
    const places = foldersUpFrom(folder).map((each) => posix.join(each, name));
    return places.find((path) => this.text(path) !== undefined);
  }
}
