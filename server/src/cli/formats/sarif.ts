// `--format sarif`: SARIF 2.1.0, for code scanning.
import { version } from '../../../../package.json';
import { RULE_CODES, type Severity } from '../../model/ruleCodes';
import { RULES } from '../../rules';
import type { Format } from './format';
import { jsonItem } from './json';

const LEVELS: Readonly<Record<Severity, string>> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'note',
};

const rules = RULE_CODES.map((id) => {
  const { summary, explanation } = RULES[id].manual;
  return { id, shortDescription: { text: summary }, fullDescription: { text: explanation } };
});
const tool = { driver: { name: 'known-types', version, rules } };

export const sarif: Format = {
  isForRepository: true,
  opening: `{ "$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [{\n"tool": ${JSON.stringify(tool)},\n"columnKind": "utf16CodeUnits",\n"results": [`,
  row({ file, line, column, endLine, endColumn, code, severity, message }, isFirst) {
    const artifactLocation = { uri: file.split('/').map(encodeURIComponent).join('/') };
    const region = { startLine: line, startColumn: column, endLine, endColumn };
    // In a SARIF message, brackets make a link and braces a placeholder.
    const text = message.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&');
    const locations = [{ physicalLocation: { artifactLocation, region } }];
    return jsonItem(
      { ruleId: code, ruleIndex: RULE_CODES.indexOf(code), level: LEVELS[severity], message: { text }, locations },
      isFirst,
    );
  },
  closing: ({ failures }) => `\n],\n"invocations": [{ "executionSuccessful": ${failures === 0} }]\n}] }\n`,
};
