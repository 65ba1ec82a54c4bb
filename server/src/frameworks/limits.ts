// What keeps the search for entry points short. Past a limit a setting is unknown, or a type is not found.
export const FRAMEWORK_LIMITS = {
  /** Methods through which settings, a route's prefix or a type argument are handed down. More is rare. */
  callers: 3,
  /** The uses of one generic class or method that are tried. A base that all services share can have thousands. */
  instantiations: 200,
} as const;
