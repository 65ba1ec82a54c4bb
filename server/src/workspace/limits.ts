// What bounds the work of a workspace. None of these changes a proven finding.
export const WORKSPACE_LIMITS = {
  /** Ways of reading one text that are weighed against each other. Each costs a pass over it. */
  rivals: 6,
  /** An alias may hold itself, so roots are compared only to this depth of type arguments. */
  shapeDepth: 8,
} as const;
