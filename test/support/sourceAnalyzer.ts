// The C# reader as tests load it.
export { loadCSharpAnalyzer as loadSourceAnalyzer } from '../../server/src/workspace/sources/csharpAnalyzer';
