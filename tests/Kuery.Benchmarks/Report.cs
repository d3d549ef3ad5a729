namespace Kuery.Benchmarks;

internal sealed record Timing(double Median, double P99)
{
    public static Timing Of(IEnumerable<double> milliseconds)
    {
        var sorted = milliseconds.Order().ToList();
        return new(sorted[sorted.Count / 2], sorted[(int)Math.Ceiling(sorted.Count * 0.99) - 1]);
    }

    /// <summary>Repeats for the given time, and at least three times, after a third as long of warming up.</summary>
    public static async Task<Timing> MeasureAsync(TimeSpan time, Func<Task> action)
    {
        await SampleAsync(time / 3, 1);
        return Of(await SampleAsync(time, 3));

        async Task<List<double>> SampleAsync(TimeSpan length, int least)
        {
            var samples = new List<double>();
            for (var clock = Stopwatch.StartNew(); samples.Count < least || clock.Elapsed < length;)
            {
                var start = Stopwatch.GetTimestamp();
                await action();
                samples.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }

            return samples;
        }
    }

    public override string ToString() => Median < 100 ? $"{Median:0.0} ms (p99 {P99:N0})" : $"{Median:N0} ms (p99 {P99:N0})";
}

/// <summary>Progress goes to standard error, and a Markdown table of the results to standard output. A wrong answer ends the run; a missed goal does not.</summary>
internal static class Report
{
    private static readonly Stopwatch Clock = Stopwatch.StartNew();
    private static readonly List<string> Rows = [];

    public static void Progress(string text) => Console.Error.WriteLine($"[{Clock.Elapsed:mm\\:ss}] {text}");

    public static void Check<T>(T expected, T actual, string what)
    {
        if (!EqualityComparer<T>.Default.Equals(expected, actual))
        {
            throw new InvalidOperationException($"wrong answer for {what}: expected {expected}, got {actual}");
        }
    }

    public static void Row(string measure, object result, object reference, string goal, bool met)
    {
        Rows.Add($"| {measure} | {result} | {reference} | {goal} | {(met ? "yes" : "**no**")} |");
        Progress(Rows[^1]);
    }

    public static void AtMost(string measure, object result, object reference, double ratio, double most) => Row(measure, result, reference, $"{ratio:0.00} times; at most {most}", ratio <= most);

    public static void AtLeast(string measure, object result, object reference, double ratio, double least) => Row(measure, result, reference, $"{ratio:0.00} times; at least {least}", ratio >= least);

    public static void Print() => Console.WriteLine(string.Join('\n', Rows.Prepend("|---|---|---|---|---|").Prepend("| Measure | Result | Reference | Ratio and goal | Met |")));
}
