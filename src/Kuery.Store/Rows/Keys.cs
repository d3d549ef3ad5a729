using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Kuery.Store.Rows;

/// <summary>
/// The hashes that rows are keyed by. They are stored, and ids are given to users, so none may ever change.
/// SHA-256, because tenants choose the names and must not be able to make two collide.
/// </summary>
public static class Keys
{
    public static Guid Object(string cluster, string group, string kind, string space, string name) => Key($"object\0{cluster}\0{group}\0{kind}\0{space}\0{name}");

    public static Guid Cluster(string name) => Key($"cluster\0{name}");

    public static Guid Uid(string cluster, string uid) => Key($"uid\0{cluster}\0{uid}");

    public static Guid Group(string label) => Key($"group\0{label}");

    public static long Stamp(Guid id, string uid, string resourceVersion) => Digest($"{id}\0{uid}\0{resourceVersion}");

    public static long Digest(string text) => Digest(Encoding.UTF8.GetBytes(text));

    public static long Digest(ReadOnlySpan<byte> bytes)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(bytes, hash);
        return BinaryPrimitives.ReadInt64BigEndian(hash);
    }

    private static Guid Key(string text)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(Encoding.UTF8.GetBytes(text), hash);
        return new Guid(hash[..16], bigEndian: true);
    }
}
