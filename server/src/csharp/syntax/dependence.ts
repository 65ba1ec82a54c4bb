import type { Subject } from './reads';
import type { SourceFile } from './syntax';

export function noteLine(file: SourceFile, offset: number): void {
  void [file, offset];
}

export function noteSearch<Sought extends RegExp | string>(searched: Subject, sought: Sought): Sought {
  void searched;
  return sought;
}
