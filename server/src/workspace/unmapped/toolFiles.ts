// The JSON of package managers, compilers and editors. Opening one is no reason to read any C#.

const TOOL_FOLDER = /(?:^|\/)(?:node_modules|\.git|\.github|\.vscode|\.idea|\.config|\.devcontainer)\//;
const TOOL_FILE =
  /(?:^|\/)(?:package|composer|deno|bower|global|launchSettings|appsettings|[tj]sconfig|tslint|renovate|\.[\w-]+)(?:\.[^/]*)?\.jsonc?$|[.-](?:lock|deps|runtimeconfig|assets)\.json$/i;

/** `path` has forward slashes, and starts at the workspace folder where there is one. */
export function isToolFile(path: string): boolean {
  return TOOL_FOLDER.test(path) || TOOL_FILE.test(path);
}
