// On a disk that ignores case, one file has many URIs. Each name keeps the spelling that it was first met in.
import { cached } from '../../model/groups';
import { normalizeUri } from './uris';

export class Spellings {
  private readonly byLowerCase = new Map<string, string>();

  constructor(private readonly ignoresCase: boolean) {}

  /** For a URI from outside. */
  keyOf(uri: string): string {
    return this.of(normalizeUri(uri));
  }

  /** For a URI that is normalized already. A file is spelt under its folder, so prefixes stay comparable. */
  of(uri: string): string {
    if (!this.ignoresCase) return uri;
    return cached(this.byLowerCase, decodeURIComponent(uri).toLowerCase(), () => {
      const slash = uri.lastIndexOf('/');
      return slash < 0 || uri[slash - 1] === '/' ? uri : this.of(uri.slice(0, slash)) + uri.slice(slash);
    });
  }
}
