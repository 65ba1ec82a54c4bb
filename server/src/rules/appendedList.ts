// appended-list: the items are added to those that the member starts with.
import { inHowMany } from './repeats';
import type { Rule } from './rule';
import { code, relatedAt } from './wording';

export const appendedList: Rule<'appended-list'> = {
  code: 'appended-list',
  manual: {
    summary: 'The items are added to those that the list starts with.',
    explanation:
      'Json.NET fills the list that a new instance already holds, so the default items stay, and come twice once the program has saved and loaded them. Set `ObjectCreationHandling.Replace` in the settings or in the member’s `[JsonProperty]`. Nothing is reported where that setting is unknown, or for a class with a deserialization callback.',
    example: {
      map: { serializer: 'newtonsoft', sources: ['*.cs'] },
      source: `class Route
{
    public List<string> Stops { get; set; } = ["Depot"];

    static Route Load(string text) => Newtonsoft.Json.JsonConvert.DeserializeObject<Route>(text);
}`,
      root: 'Route',
      json: '{ "Stops": ["Depot", "Market"] }',
    },
  },

  describe: (problem) => ({
    span: problem.tree.span(problem.node),
    message: `${code(problem.tree.content(problem.node))} is added to the items that a new ${problem.owner.shortName} already has${inHowMany(problem)}. ObjectCreationHandling.Replace would replace them.`,
    related: relatedAt(problem.member.declaration.origin, `${problem.member.name} is declared here`),
  }),

  fixes: () => [],
};
