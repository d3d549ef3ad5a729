using System.Diagnostics;

namespace Kuery.Tests.Support;

internal static class Wait
{
    /// <summary>Repeats the assertions until they hold. The deadline only ends a test that would never pass.</summary>
    public static async Task UntilAsync(Func<Task> assert)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(TimeSpan.FromMilliseconds(Math.Min(500, 30 + (waited.ElapsedMilliseconds / 10)))))
        {
            try
            {
                await assert();
                return;
            }
            catch (Exception) when (waited.Elapsed < TimeSpan.FromSeconds(90))
            {
            }
        }
    }

    public static Task UntilAsync(Action assert) => UntilAsync(() => Task.Run(assert));
}
