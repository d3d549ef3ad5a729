using System.Text.RegularExpressions;
using Kuery.Store;
using Npgsql;

namespace Kuery.Operator.Configuration;

/// <summary>Which database to use.</summary>
/// <param name="Primary">Null for the embedded server.</param>
/// <param name="DataDirectory">The embedded server's; null for a temporary one.</param>
/// <param name="AskedForSqlite">The flags are those of a SQLite store.</param>
internal sealed partial record StoreSettings(NpgsqlConnectionStringBuilder? Primary, NpgsqlConnectionStringBuilder? Replica, string? DataDirectory, bool AskedForSqlite, TimeSpan Wait)
{
    private enum Driver
    {
        Embedded,
        Postgres,
        Sqlite,
    }

    public static StoreSettings From(FlagValues flags)
    {
        var dsn = flags.Text(Flags.StoreDsn);
        var driver = flags.Choice(Flags.StoreDriver, Enum.GetValues<Driver>())
            ?? (dsn is null ? Driver.Embedded : !Dsn.LooksLikePostgres(dsn) && SqliteFile().IsMatch(dsn) ? Driver.Sqlite : Driver.Postgres);
        var wait = flags.Time(Flags.StoreWait, TimeSpan.FromDays(1)) ?? TimeSpan.Zero;
        if (driver == Driver.Postgres)
        {
            var primary = Parse(flags, Flags.StoreDsn) ?? throw new UsageException($"{Flags.StoreDriver}=postgres needs {Flags.StoreDsn}");
            return new(primary, Parse(flags, Flags.StoreReadDsn), null, false, wait);
        }

        if ((dsn is not null && Dsn.LooksLikePostgres(dsn)) || flags.Text(Flags.StoreReadDsn) is not null)
        {
            throw new UsageException($"the embedded store takes no PostgreSQL DSN; give {Flags.StoreDriver}=postgres and {Flags.StoreDsn}");
        }

        var folder = flags.Text(Flags.DataDir) ?? Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "kuery");
        return new(null, null, dsn?.Contains(":memory:", StringComparison.Ordinal) == true ? null : folder, driver == Driver.Sqlite, wait);
    }

    // A record's own would print the passwords.
    public override string ToString() => Primary is null ? $"the embedded PostgreSQL in {DataDirectory ?? "a temporary folder"}" : $"PostgreSQL at {Primary.Host}";

    private static NpgsqlConnectionStringBuilder? Parse(FlagValues flags, Flag flag)
    {
        try
        {
            return flags.Text(flag) is { } dsn ? Dsn.Parse(dsn) : null;
        }
        catch (StoreException error)
        {
            throw new UsageException($"{flag} is not valid: {error.Message}");
        }
    }

    [GeneratedRegex(@"^file:|:memory:|\.(db|sqlite3?)(\?|\z)")]
    private static partial Regex SqliteFile();
}
