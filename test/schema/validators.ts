// The two validators that the schemas are held against: Ajv, with its default strictness, and VS Code's JSON service.
import Ajv from 'ajv';
import { parse, type ParseError } from 'jsonc-parser';
import { getLanguageService, TextDocument } from 'vscode-json-languageservice';

export interface Verdicts {
  readonly ajv: boolean;
  readonly vscode: boolean;
}

/** Undefined for a text that is no JSON, even with comments: a schema has no say there. */
export function valueOf(text: string): unknown {
  const errors: ParseError[] = [];
  const value = parse(text, errors, { allowTrailingComma: true });
  return errors.length > 0 ? undefined : value;
}

export class Validators {
  private readonly service;
  private readonly validate;

  constructor(schema: object) {
    // The logger only advises a `type` beside each keyword. What strict mode forbids still throws.
    this.validate = new Ajv({ logger: false, inlineRefs: false, code: { optimize: false } }).compile(schema);
    // Whatever a document's own `$schema` names is this schema too.
    this.service = getLanguageService({ schemaRequestService: async () => JSON.stringify(schema) });
    this.service.configure({ schemas: [{ uri: 'test://schema', fileMatch: ['*'] }] });
  }

  /** Whether each refuses the text. */
  async refuse(text: string): Promise<Verdicts> {
    return { ajv: !this.validate(valueOf(text)), vscode: (await this.marks(text)).length > 0 };
  }

  /** What VS Code underlines, and says of it. */
  async marks(text: string): Promise<{ text: string; message: string }[]> {
    const [document, tree] = this.open(text);
    const found = await this.service.doValidation(document, tree, { comments: 'ignore', trailingCommas: 'ignore' });
    return found
      .filter(({ message }) => message !== 'Duplicate object key')
      .map(({ range, message }) => ({ text: document.getText(range), message }));
  }

  /** The labels that VS Code offers at the `‸`. */
  async completions(marked: string): Promise<string[]> {
    const [document, tree] = this.open(marked.replace('‸', ''));
    const list = await this.service.doComplete(document, document.positionAt(marked.indexOf('‸')), tree);
    return (list?.items ?? []).map(({ label }) => label);
  }

  async hover(marked: string): Promise<string> {
    const [document, tree] = this.open(marked.replace('‸', ''));
    return String((await this.service.doHover(document, document.positionAt(marked.indexOf('‸')), tree))?.contents);
  }

  private open(text: string) {
    const document = TextDocument.create('test://data.json', 'json', 0, text);
    return [document, this.service.parseJSONDocument(document)] as const;
  }
}
