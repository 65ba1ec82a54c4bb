import fc from 'fast-check';
import { expect, it } from 'vitest';
import { complete } from '../../server/src/features/completion';
import { definition, typeDefinition } from '../../server/src/features/definition';
import { explain } from '../../server/src/features/explain';
import { hover } from '../../server/src/features/hover';
import { inlayHints } from '../../server/src/features/inlayHints';
import type { BoundDocument } from '../../server/src/resolver/analysis';
import { diagnose } from '../../server/src/rules/diagnose';
import { fixAll } from '../../server/src/rules/fixAll';
import { diagnoseAll, withFix } from '../support/applyFixes';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';
import { damagedDocuments, documents, mapFor, serializers } from './documents';

const settings = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 300) };
const filesFor = (serializer: string, text: string) => ({ 'known-types.json': mapFor(serializer), 'a.json': text });
const analyse = async (serializer: string, text: string) =>
  (await openWorkspace(filesFor(serializer, text)).workspace.analyse(uriOf('a.json'))) as BoundDocument;

it('any text is answered at any offset, with spans inside it', () =>
  fc.assert(
    fc.asyncProperty(
      serializers,
      fc.oneof(damagedDocuments, damagedDocuments, fc.string()),
      async (serializer, text) => {
        const document = await analyse(serializer, text);
        const diagnostics = diagnose(document);
        const edits = diagnostics
          .flatMap((each) => each.fixes().flatMap((fix) => fix.edits()))
          .filter(({ uri }) => uri === document.uri);
        const offsets = [...explain(document), ...inlayHints(document, { start: 0, end: text.length }, 'all')].map(
          ({ offset }) => ({ start: offset, end: offset }),
        );
        const spans = [...diagnostics, ...edits.flatMap((each) => each.edits), ...offsets];
        for (let offset = 0; offset <= text.length; offset++) {
          const found = await hover(document, offset, async ({ uri }) => uri);
          const places = [...definition(document, offset), ...typeDefinition(document, offset)].filter(
            ({ uri }) => uri === document.uri,
          );
          spans.push(...(found ? [found.span] : []), ...places, ...complete(document, offset).map(({ span }) => span));
        }
        expect(spans.filter(({ start, end }) => !(start >= 0 && start <= end && end <= text.length))).toEqual([]);
      },
    ),
    settings,
  ));

it('each fix clears its diagnostic, and leaves the file parseable and the map sound', () =>
  fc.assert(
    fc.asyncProperty(serializers, documents, async (serializer, text) => {
      const files = filesFor(serializer, text);
      const before = await diagnoseAll(files);
      for (const diagnostic of before) {
        const isSame = (other: typeof diagnostic) =>
          other.code === diagnostic.code &&
          other.pointer === diagnostic.pointer &&
          other.message === diagnostic.message;
        for (const fix of diagnostic.fixes().filter(({ title }) => !title.startsWith('Add all'))) {
          const fixed = await withFix(files, fix);
          const after = await diagnoseAll(fixed);
          const context = `${diagnostic.message} -> ${fix.title}\n${fixed['a.json']}`;
          expect(() => JSON.parse(fixed['a.json']), context).not.toThrow();
          expect(
            after
              .filter((each) => isSame(each) || each.path !== 'a.json' || each.code === 'syntax')
              .map(({ message }) => message),
            context,
          ).toEqual([]);
          if (text.includes('\r\n')) expect(fixed['a.json'], context).not.toMatch(/[^\r]\n/);
        }
      }
    }),
    settings,
  ));

it('fixing twice changes nothing more', () =>
  fc.assert(
    fc.asyncProperty(serializers, fc.oneof(documents, damagedDocuments), async (serializer, text) => {
      const once = fixAll(await analyse(serializer, text));
      expect(fixAll(await analyse(serializer, once.text))).toEqual({ text: once.text, count: 0 });
    }),
    settings,
  ));
