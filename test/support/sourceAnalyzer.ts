// The C# reader as tests load it.
export async function loadSourceAnalyzer() {
  const { CSharpAnalyzer } = await import('../../server/src/csharp');
  return new CSharpAnalyzer();
}
