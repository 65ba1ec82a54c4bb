// A program with a controller, a group of endpoints and a WCF service.
export const DOCK = {
  'Dock.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web" />',
  'Dock.cs': `using System.Text.Json.Serialization;
    namespace Dock;
    [JsonPolymorphic(TypeDiscriminatorPropertyName = "kind"), JsonDerivedType(typeof(Sail), "sail")] public abstract class Rig { }
    public class Sail : Rig { public int Masts { get; set; } }
    public class Boat { public string Name { get; set; } public int Length { get; set; } public Rig Rig { get; set; } }
    public record Note(string Text);
    [ApiController, Route("api/[controller]")] public abstract class ApiBase : ControllerBase { }
    public class BoatsController : ApiBase {
      [HttpPost] public void Add(Boat boat) { }
      [HttpPut("{id:int}")] public void Change(int id, Boat boat) { }
      [HttpPut("{id}/{part}")] public void ChangePart(int id, string part, Boat boat) { }
      [HttpPut("{id}/note")] public void Annotate(int id, Note note) { }
      [HttpPut("{id}/length")] public void Lengthen(int id, [FromBody] JsonElement change) { } }
    static class Moorings {
      static void Start(WebApplication app) => app.MapGroup("/moorings").RequireAuthorization().MapMoorings();
      static void MapMoorings(this RouteGroupBuilder all) { var one = all.MapGroup("{side}"); one.MapPatch("boats", Move); }
      static void Move(string side, Boat boat) { } }
    [ServiceContract] public interface IHarbour {
      [WebInvoke(UriTemplate = "boats/{id}")] void Register(string id, Boat boat);
      [WebInvoke(BodyStyle = WebMessageBodyStyle.WrappedRequest)] void Moor(Boat boat); }`,
};
