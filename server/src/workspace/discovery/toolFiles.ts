// The JSON of package managers, compilers and editors. It is data of the program's only if a load names it.
const TOOL_FOLDER = /(?:^|\/)(?:node_modules|\.git|\.github|\.vscode|\.idea|\.config|\.devcontainer)\//;
const TOOL_FILE =
  /(?:^|\/)(?:package|composer|deno|bower|global|launchSettings|appsettings|[tj]sconfig|tslint|typedoc|lerna|nx|angular|renovate|cgmanifest|known-types|\.[\w-]+)(?:\.[^/]*)?\.jsonc?$|[.-](?:lock|deps|runtimeconfig|assets|shrinkwrap)\.json$|\.asm(?:def|ref)$/i;

/** `path` has forward slashes, and starts at the workspace folder where there is one. */
export function isToolFile(path: string): boolean {
  return TOOL_FOLDER.test(path) || TOOL_FILE.test(path);
}
