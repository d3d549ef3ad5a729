namespace Kuery.Api;

/// <summary>Doubling delays with jitter, so that what failed together does not retry together.</summary>
public sealed class Backoff(TimeSpan first, TimeSpan longest)
{
    public Backoff()
        : this(TimeSpan.FromMilliseconds(250), TimeSpan.FromSeconds(30))
    {
    }

    public int Failures { get; private set; }

    /// <param name="atLeast">What the server asked for with Retry-After.</param>
    public TimeSpan Next(TimeSpan? atLeast = null)
    {
        var ceiling = Math.Min(first.TotalSeconds * Math.Pow(2, Math.Min(Failures++, 30)), longest.TotalSeconds);
        return (atLeast ?? TimeSpan.Zero) + Jitter(TimeSpan.FromSeconds(ceiling), 0.5);
    }

    public void Reset() => Failures = 0;

    /// <summary>The time, less a random part of at most <paramref name="share"/>.</summary>
    public static TimeSpan Jitter(TimeSpan time, double share) => time * (1 - (Random.Shared.NextDouble() * share));
}
