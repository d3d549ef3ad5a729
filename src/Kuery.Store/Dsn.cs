using System.Text.RegularExpressions;
using Npgsql;

namespace Kuery.Store;

/// <summary>Reads a connection string in any of the three forms that people have. No error quotes a value.</summary>
public static partial class Dsn
{
    private static readonly Dictionary<string, string> LibpqKeywords = new()
    {
        ["host"] = "Host",
        ["hostaddr"] = "Host",
        ["port"] = "Port",
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["password"] = "Password",
        ["passfile"] = "Passfile",
        ["connect_timeout"] = "Timeout",
        ["application_name"] = "Application Name",
        ["options"] = "Options",
        ["sslmode"] = "SSL Mode",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["sslrootcert"] = "Root Certificate",
        ["sslnegotiation"] = "SSL Negotiation",
        ["channel_binding"] = "Channel Binding",
        ["gssencmode"] = "GSS Encryption Mode",
        ["krbsrvname"] = "Kerberos Service Name",
        ["require_auth"] = "Require Auth",
        ["target_session_attrs"] = "Target Session Attributes",
    };

    /// <summary>Settings that Kuery makes for itself, or that cannot change what it does.</summary>
    private static readonly HashSet<string> Ignored = new(StringComparer.OrdinalIgnoreCase)
    {
        "timezone", "client_encoding", "search_path", "keepalives", "keepalives_idle", "keepalives_interval", "keepalives_count", "tcp_user_timeout",
        "fallback_application_name", "sslsni", "sslcompression", "pool_max_conns", "pool_min_conns",
    };

    /// <summary>As opposed to the name of a SQLite file.</summary>
    public static bool LooksLikePostgres(string dsn) => Url().IsMatch(dsn.Trim()) || FirstKeyword().IsMatch(dsn);

    public static NpgsqlConnectionStringBuilder Parse(string dsn)
    {
        dsn = dsn.Trim().TrimStart('\uFEFF');
        var settings = Url().Match(dsn) is { Success: true } url ? FromKeywords(UrlKeywords(url))
            : Keywords(dsn) is { } keywords && IsLibpq(dsn, keywords) ? FromKeywords(keywords)
            : FromNpgsql(dsn);

        // With a separator missing, a password ends up in one of these, which errors about connecting print.
        if (new[] { settings.Host, settings.Username, settings.Database }.Any(name => name?.Contains('=') == true))
        {
            throw new StoreException("its host, user or database holds '='; look for a missing separator or quote");
        }

        settings.Host ??= Environment.GetEnvironmentVariable("PGHOST") ?? "localhost";
        if (settings.Host.Contains(','))
        {
            settings.TargetSessionAttributes ??= "prefer-primary";
        }
        else
        {
            settings.TargetSessionAttributes = null;
        }

        return settings;
    }

    [GeneratedRegex(@"^postgres(?:ql)?://(?:(?<user>[^:/]*?)(?::(?<password>[^/]*))?@)?(?<hosts>[^/?@]*)(?:/(?<dbname>[^?]*))?(?:\?(?<query>.*))?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Url();

    [GeneratedRegex(@"^\s*[A-Za-z_ ]+=")]
    private static partial Regex FirstKeyword();

    [GeneratedRegex(@"^(?:(?<key>\w+)\s*=\s*(?:'(?<value>(?:\\.|[^'\\])*)'|(?<value>(?!')(?:\\.|[^\s\\])*))(?:\s+|\z))+\z")]
    private static partial Regex KeywordList();

    // "host=a;port=1" is also a libpq list, of one keyword with an odd value.
    private static bool IsLibpq(string dsn, List<(string Key, string Value)> keywords) =>
        LibpqKeywords.ContainsKey(keywords[0].Key) ? !(keywords[0].Value.Contains(';') && keywords[0].Key != "password") : !dsn.Contains(';') && keywords.Count > 1;

    private static List<(string Key, string Value)>? Keywords(string dsn) => KeywordList().Match(dsn) is { Success: true } match
        ? [.. match.Groups["key"].Captures.Zip(match.Groups["value"].Captures, (key, value) => (key.Value, Regex.Replace(value.Value, @"\\(.)", "$1")))]
        : null;

    private static IEnumerable<(string Key, string Value)> UrlKeywords(Match url)
    {
        // An unescaped '/' in a password moves the rest of it here, from where an error about the host or database would print it.
        if (url.Groups["dbname"].Value.Contains('@'))
        {
            throw new StoreException("the URL has '@' after its host; percent-encode '/' and '@' in the password");
        }

        var hosts = Uri.UnescapeDataString(url.Groups["hosts"].Value);
        var colon = hosts.LastIndexOf(':');
        var onePort = !hosts.Contains(',') && colon > hosts.LastIndexOf(']');
        return ((string[])["user", "password", "dbname"]).Select(key => (key, Uri.UnescapeDataString(url.Groups[key].Value)))
            .Append(("host", hosts.Contains(',') ? hosts : (onePort ? hosts[..colon] : hosts).Trim('[', ']')))
            .Append(("port", onePort ? hosts[(colon + 1)..] : ""))
            .Concat(url.Groups["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('=', 2) is [var key, var value] ? (key, Uri.UnescapeDataString(value)) : throw new StoreException("a parameter of the URL has no value")));
    }

    private static NpgsqlConnectionStringBuilder FromKeywords(IEnumerable<(string Key, string Value)> keywords)
    {
        var settings = new NpgsqlConnectionStringBuilder();
        foreach (var (key, value) in keywords.Where(pair => pair.Value.Length > 0 && !Ignored.Contains(pair.Key) && pair != ("sslrootcert", "system")))
        {
            // An unknown word may be the second half of a password with a space in it, so only the keyword it resembles is named.
            var setting = LibpqKeywords.GetValueOrDefault(key) ?? throw new StoreException(
                Api.Schema.Spelling.Nearest(key, LibpqKeywords.Keys) is { } nearest ? $"it has an unknown keyword; did you mean \"{nearest}\"?"
                : $"it has a keyword other than {string.Join(", ", LibpqKeywords.Keys)}");
            try
            {
                settings[setting] = key == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
            }
            catch (ArgumentException)
            {
                throw new StoreException($"the value of {key} is not valid");
            }
        }

        return settings;
    }

    private static NpgsqlConnectionStringBuilder FromNpgsql(string dsn)
    {
        try
        {
            return new NpgsqlConnectionStringBuilder(dsn);
        }
        catch (ArgumentException)
        {
            throw new StoreException("it is not a valid postgres:// URL, list of libpq keywords (host=... user=...) or Npgsql string (Host=...;Username=...)");
        }
    }
}
