// A class that is a short form of another comes with that one's tag, which JsonSubTypes then passes over.
import { expect, it } from 'vitest';
import { diagnose } from '../../server/src/rules/diagnose';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

const LIBRARY = `using System.IO; using JsonSubTypes; using Newtonsoft.Json;
[JsonConverter(typeof(JsonSubtypes), "sort")]
[JsonSubtypes.KnownSubType(typeof(Book), "book"), JsonSubtypes.KnownSubType(typeof(Reader), "reader")]
public interface IRecord { }
public readonly struct Sort { public static readonly Sort Book = new(), Reader = new(); }
public class Book : IRecord { public Sort Sort => Sort.Book; public int Id { get; set; } }
public class Reader : IRecord { public int Id { get; set; } public string Name { get; set; } }
public class ReaderLink : IRecord { public Sort Sort => Sort.Reader; public int Id { get; set; } }
public class Loan { public Book Book { get; set; } public ReaderLink To { get; set; } }
static class Desk { static Loan Load() => JsonConvert.DeserializeObject<Loan>(File.ReadAllText("loan.json")); }`;

it.each([
  ['loses nothing in a class that no tag stands for', { To: { sort: 'reader', Id: 1 } }, 'information'],
  ['loses the members that only the full class has', { To: { sort: 'reader', Name: 'Ada' } }, 'warning'],
  ['is a mistake in a class that has a tag of its own', { Book: { sort: 'reader', Id: 1 } }, 'warning'],
])('the tag of another class %s', async (_, loan, severity) => {
  const { workspace } = openWorkspace({ 'Library.cs': LIBRARY, 'loan.json': JSON.stringify(loan) });
  const found = diagnose(await workspace.analyse(uriOf('loan.json')));
  expect(found.map((each) => `${each.severity} ${each.code}`)).toEqual([`${severity} incompatible-type`]);
});
