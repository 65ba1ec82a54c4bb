// Joins the C# reader with the serializers and the frameworks. None of that is loaded until a workspace has some C#.
import type { SourceAnalyzer } from '../../model/sources';
import { loadSerializerApis } from '../../serializers';

export async function loadCSharpAnalyzer(): Promise<SourceAnalyzer> {
  const { CSharpAnalyzer } = await import('../../csharp');
  const { Libraries } = await import('../../csharp/libraries');
  const { FRAMEWORKS } = await import('../../frameworks');
  return new CSharpAnalyzer(new Libraries(await loadSerializerApis(), FRAMEWORKS));
}
