// The codes that diagnostics carry and that a map's `rules` can name.

export const RULE_CODES = [
  'unknown-type',
  'unregistered-type',
  'incompatible-type',
  'renamed-type',
  'missing-hint',
  'misplaced-hint',
  'mismatched-hint',
  'ambiguous-shape',
  'unmatched-shape',
  'unknown-member',
  'missing-member',
  'duplicate-member',
  'appended-list',
  'invalid-value',
  'invalid-reference',
  'invalid-metadata',
  'unusable-type',
  'syntax',
  'invalid-type-map',
  'limit-exceeded',
] as const;
export type RuleCode = (typeof RULE_CODES)[number];

export const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];
