// Tells, without reading any other file, whether open C# is worth reading the program for.

/** What a file with an entry point of one of the frameworks is likely to say. */
export const ENTRY_POINT =
  /\b(?:OperationContract|WebMethod|Http(?:Post|Put|Patch)\b|FromBody|Map(?:Post|Put|Patch)\()|\busing\s+[\w.]*(?:SignalR|Refit|RestSharp|Flurl|MassTransit|Hangfire|Azure\.Cosmos|Marten)\b/;
