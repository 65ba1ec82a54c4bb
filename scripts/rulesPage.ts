// The text of docs/rules.md. Each example is run, so the page shows what the product says and does.
import { formatValue, type PlainValue } from '../server/src/json/layout';
import { RULE_CODES } from '../server/src/model/ruleCodes';
import { RULES } from '../server/src/rules';
import type { RuleManual } from '../server/src/rules/rule';
import { diagnoseAll, withFix } from '../test/support/applyFixes';

const INTRODUCTION = `<!-- Generated from server/src/rules by \`npm run docs\`. -->

# Rules

| Severity | Meaning |
| --- | --- |
| error | The configured serializer throws on this. |
| warning | It loads without complaint, but builds the wrong type or loses data. |
| information | Known Types cannot tell, or nothing is lost. |

So one rule can be an error with one serializer and a warning with another. A map's \`rules\` key overrides that. One
cause gives one diagnostic: an unknown or late hint does not also flag each member under it.

A *safe* fix neither guesses nor drops data. \`check --fix\` and \`source.fixAll.knownTypes\` apply those alone, and none
while the JSON is broken. A fix to a type goes into its C# file if it came from \`sources\`, else into the map.
`;

const block = (text: string, language = 'jsonc') => `\`\`\`${language}\n${text}\n\`\`\``;

export function filesOf({ map, source, root, json }: RuleManual['example']) {
  const whole = { ...map, documents: [{ files: ['data.json'], root }] } as PlainValue;
  const files: Record<string, string> = {
    'known-types.json': formatValue(whole, { lineEnd: '\n', step: '  ', gap: ' ' }, ''),
    'data.json': json,
  };
  return source === undefined ? files : { ...files, 'Model.cs': source };
}

async function section(code: (typeof RULE_CODES)[number]) {
  const { summary, explanation, example } = RULES[code].manual;
  const files: Record<string, string> = filesOf(example);
  const [diagnostic] = await diagnoseAll(files);
  const parts = [
    `## ${code}`,
    `${summary} ${explanation}`,
    ...(example.source === undefined ? [] : [block(example.source, 'csharp')]),
    block(`${files[diagnostic.path]}\n// ${diagnostic.severity}: ${diagnostic.message}`),
  ];
  const fix = diagnostic.fixes().find(({ title }) => title === example.fix);
  if (fix) {
    const [[path, text]] = Object.entries(await withFix(files, fix)).filter(
      ([each, content]) => content !== files[each],
    );
    const added = text
      .split('\n')
      .filter((line) => !files[path].split('\n').some((old) => old.replace(/,$/, '') === line.replace(/,$/, '')));
    parts.push(
      `After **${fix.title}**${fix.isSafe ? ' (safe)' : ''}${path === 'known-types.json' ? ', in the map' : ''}:`,
      block(added.map((line) => line.trim()).join('\n'), path === 'Model.cs' ? 'csharp' : 'jsonc'),
    );
  }
  if (diagnostic.path === 'data.json')
    parts.push(`<details><summary>The map</summary>\n\n${block(files['known-types.json'])}\n\n</details>`);
  return parts.join('\n\n');
}

export async function rulesPage() {
  const index = RULE_CODES.map((code) => `| [\`${code}\`](#${code}) | ${RULES[code].manual.summary} |`);
  return [
    INTRODUCTION,
    ['| Code | When |', '| --- | --- |', ...index, ''].join('\n'),
    `${(await Promise.all(RULE_CODES.map(section))).join('\n\n')}\n`,
  ].join('\n');
}
