namespace Kuery.Store.Writing;

/// <summary>What a writer believes about the store no longer holds, so its cluster must be claimed and resumed afresh.</summary>
public sealed class ClaimLostException(string message, bool toAnotherWriter = false) : Exception(message)
{
    public bool ToAnotherWriter => toAnotherWriter;
}
