// A small program that lets a framework read its JSON. `test:dotnet` has the real package read the same samples.
import type { Expectation } from '../programs/program';

export interface FrameworkCase {
  name: string;
  code: string;
  /** Each as `Name/version`. */
  packages?: string;
  target?: string;
  /** Web.config. */
  configuration?: string;
  /** C# that has the framework read `json`, with the helpers of `Wire.cs`. Absent where .NET 10 cannot run it. */
  read?: string;
  /** A sample that `loses` has the string "lost" in what is lost. One that `builds` keeps the string "kept". */
  samples: [json: string, expected: Expectation][];
}

export function filesOf({
  code,
  packages = '',
  target = 'net10.0',
  configuration,
  samples,
}: FrameworkCase): Record<string, string> {
  const references = packages.replace(/([\w.]+)\/(\S+)/g, '<PackageReference Include="$1" Version="$2" />');
  return {
    'App.csproj': `<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup><TargetFramework>${target}</TargetFramework>
      <ImplicitUsings>enable</ImplicitUsings></PropertyGroup><ItemGroup>${references}</ItemGroup></Project>`,
    'Program.cs': code,
    ...(configuration && { 'Web.config': configuration }),
    // In a folder each, so that none is bound by its neighbours.
    ...Object.fromEntries(samples.map(([json], index) => [pathOf(index), json])),
  };
}

export function pathOf(sample: number): string {
  return `s${sample}/sample.json`;
}

export function usings(namespaces: string): string {
  return `${namespaces.replace(/\S+ ?/g, (name) => `using ${name.trim()};\n`)}namespace App;\n`;
}

export const TEXT_JSON = 'System.Text.Json System.Text.Json.Serialization';

export const ORDERS = `
public enum Speed { Slow, Fast }
public class Order { public string BuyerName { get; set; } public int Count { get; set; } public Speed Speed { get; set; } }`;
export const BY_NUMBER = '{ "buyerName": "Ada", "count": 2, "speed": 1 }';
export const BY_NAME = '{ "buyerName": "Ada", "count": 2, "speed": "Fast" }';
export const IN_PASCAL_CASE = '{ "BuyerName": "Ada", "Count": 2, "Speed": 1 }';
export const IN_SNAKE_CASE = '{ "buyer_name": "lost", "count": 2, "speed": 1 }';
export const ORDER = { builds: 'Order' };

export const PARCELS = `
public abstract class Parcel { public string Label { get; set; } }
public class Tube : Parcel { public int Length { get; set; } }
public class Van { public string Plate { get; set; } public List<Parcel> Parcels { get; set; } }`;
export const HINTED = '{ "plate": "V1", "parcels": [{ "$type": "App.Tube, App", "label": "a", "length": 3 }] }';
export const UNHINTED = '{ "plate": "V1", "parcels": [{ "label": "a", "length": 3 }, { "label": "b", "length": 4 }] }';
export const VAN = { builds: 'Van Tube' };
