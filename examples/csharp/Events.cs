using System;
using System.Text.Json.Serialization;

namespace Shop;

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Ordered), "ordered")]
[JsonDerivedType(typeof(Shipped), "shipped")]
public abstract record Event(DateTime At);

/// <summary>A customer has paid.</summary>
public record Ordered(DateTime At, decimal Total) : Event(At);

/// <summary>The parcel has left the warehouse.</summary>
public record Shipped(DateTime At, string Carrier) : Event(At);

public record Refunded(DateTime At, decimal Amount) : Event(At);
