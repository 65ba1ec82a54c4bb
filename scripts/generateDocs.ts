// Writes the pages that come from the source.
import { writeFileSync } from 'node:fs';
import { rulesPage } from './rulesPage';

void rulesPage().then((page) => writeFileSync('docs/rules.md', page));
