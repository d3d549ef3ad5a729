using Kuery.Store;

namespace Kuery.Tests.Store;

public class DsnTests
{
    [Theory]
    [InlineData("host=db port=5433 user=kuery password=secret dbname=fleet sslmode=verify-full TimeZone=UTC", "db 5433 kuery secret fleet VerifyFull")]
    [InlineData(@"host = db user=kuery password='a b\'c;d'", "db 5432 kuery a b'c;d  Prefer")]
    [InlineData("host=db password=a;b=c", "db 5432  a;b=c  Prefer")]
    [InlineData("postgres://kuery:p%40ss%2F@db:5433/fleet?sslmode=disable\n", "db 5433 kuery p@ss/ fleet Disable")]
    [InlineData("postgresql://kuery:p@ss@[::1]/fleet", "::1 5432 kuery p@ss fleet Prefer")]
    [InlineData("postgres:///fleet?host=/run/postgresql", "/run/postgresql 5432   fleet Prefer")]
    [InlineData("postgres://a:1,b:2/fleet", "a:1,b:2 5432   fleet Prefer")]
    [InlineData("Host=db;Port=5433;Username=kuery;Password=a b;Database=fleet;SSL Mode=Require", "db 5433 kuery a b fleet Require")]
    [InlineData("host=db; username=kuery", "db 5432 kuery   Prefer")]
    public void Each_form_is_read(string dsn, string expected)
    {
        var read = Dsn.Parse(dsn);

        Assert.Equal(expected, $"{read.Host} {read.Port} {read.Username} {read.Password} {read.Database} {read.SslMode}");
    }

    [Theory]
    [InlineData("host=db pasword=hunter2", "did you mean \"password\"")]
    [InlineData("host=db port=hunter2", "the value of port")]
    [InlineData("host=db password='hunter2", "missing separator or quote")]
    [InlineData("host=db password=my hunter2=x", "a keyword other than")]
    [InlineData("postgres://kuery:hunter2/x@db/fleet", "percent-encode")]
    [InlineData("postgres://kuery:hunter2", "the value of port")]
    [InlineData("mysql://kuery:hunter2@db", "not a valid")]
    [InlineData("Host=db;hunter2=1", "not a valid")]
    public void A_bad_one_is_refused_without_the_password(string dsn, string expected)
    {
        var message = Assert.Throws<StoreException>(() => Dsn.Parse(dsn)).Message;

        Assert.Contains(expected, message);
        Assert.DoesNotContain("hunter2", message);
    }
}
