namespace Kuery.Engine.Results;

internal static class CompactJson
{
    /// <summary>Removes the spaces that PostgreSQL puts between tokens, in place.</summary>
    public static ReadOnlyMemory<byte> Compact(byte[] json)
    {
        var (length, inString) = (0, false);
        for (var at = 0; at < json.Length; at++)
        {
            var next = json[at];
            if (inString || next != ' ')
            {
                json[length++] = next;
            }

            if (next == '\\')
            {
                json[length++] = json[++at];
            }

            inString ^= next == '"';
        }

        return json.AsMemory(0, length);
    }

    /// <summary>Its size in etcd: an API server writes each of &lt;, &gt; and &amp; in six bytes.</summary>
    public static long StoredSize(ReadOnlySpan<byte> json) => json.Length + (5L * json.CountAny("<>&"u8));
}
