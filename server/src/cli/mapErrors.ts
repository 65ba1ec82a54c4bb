// For the commands that print no diagnostics, and whose results a faulty map leaves incomplete.
import type { Analysis } from '../resolver/analysis';
import { diagnose } from '../rules/diagnose';
import { displayPath } from './targets';
import { complain } from './terminal';

/** Returns whether it is a map with errors. */
export function warnOfMapErrors(analysis: Analysis): boolean {
  const hasErrors = analysis.kind === 'map' && diagnose(analysis).some(({ severity }) => severity === 'error');
  if (hasErrors)
    complain(
      `${displayPath(analysis.uri)} has errors, so this may be incomplete. Run "known-types check" to see them.`,
    );
  return hasErrors;
}
