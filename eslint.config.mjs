import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder may import from the rows below its own. docs/architecture.md says what each is for.
const layers = [
  ['lsp', 'cli'],
  ['node'],
  ['init'],
  ['workspace'],
  ['features', 'schema'],
  ['rules'],
  ['resolver'],
  ['frameworks'],
  ['serializers'],
  ['typemap', 'csharp'],
  ['assemblies'],
  ['model'],
  ['json'],
];
const frontEnds = ['lsp', 'cli', 'node'];

const restricting = (folder, patterns) => ({
  files: [`server/src/${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const layerRules = layers.flatMap((row, index) =>
  row.flatMap((folder) => {
    const above = layers
      .slice(0, index + 1)
      .flat()
      .filter((other) => other !== folder);
    const patterns = [];
    if (above.length > 0) {
      patterns.push({ regex: `^(\\.\\./)+(${above.join('|')})(/|$)`, message: 'Imports point down the layers only.' });
    }
    if (!frontEnds.includes(folder)) {
      patterns.push({
        regex: '^(vscode$|vscode-language(server|client)(/|$)|(node:)?(fs|child_process|net|http|https|tty)(/|$))',
        message: 'Only the front ends know a protocol, a terminal or the disk.',
      });
    }
    const rules = [restricting(folder, patterns)];
    if (folder !== 'resolver') return rules;
    const treeless = { regex: '^(\\.\\./)+(json|walk|choosing)/', message: 'The plan knows no JSON tree.' };
    return [...rules, restricting('resolver/plan', [...patterns, treeless])];
  }),
);

export default [
  { ignores: ['dist/', '.cache/', '.vscode-test/', 'test/dotnet/**/bin/', 'test/dotnet/**/obj/'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['client/src/**', 'server/src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...layerRules,
];
