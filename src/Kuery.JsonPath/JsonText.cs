using System.Buffers;
using System.Text;

namespace Kuery.JsonPath;

/// <summary>Text as PostgreSQL holds and orders it.</summary>
public static class JsonText
{
    /// <summary>False for NUL and for half a surrogate pair.</summary>
    public static bool IsStorable(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty)
        {
            if (Rune.DecodeFromUtf16(text, out var rune, out var length) != OperationStatus.Done || rune.Value == 0)
            {
                return false;
            }

            text = text[length..];
        }

        return true;
    }

    /// <summary>Orders by UTF-8 bytes. An ordinal comparison differs: it puts surrogates before U+E000.</summary>
    public static int Compare(string left, string right)
    {
        var shared = left.AsSpan().CommonPrefixLength(right);
        return shared == left.Length || shared == right.Length
            ? left.Length - right.Length
            : Weight(left[shared]) - Weight(right[shared]);

        static int Weight(char unit) => char.IsSurrogate(unit) ? unit + 0x10000 : unit;
    }
}
