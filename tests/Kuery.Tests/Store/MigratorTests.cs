using Kuery.Store.Migrations;

namespace Kuery.Tests.Store;

public class MigratorTests
{
    [Fact]
    public async Task Processes_that_start_together_migrate_once_and_leave_other_tables_alone()
    {
        await using var database = await TestDatabase.CreateAsync(migrated: false);
        await database.ExecuteAsync("CREATE TABLE objects AS SELECT 7 AS theirs");

        await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(() => Migrator.MigrateAsync(database.Database.Writes, default))));

        Assert.Equal(Directory.GetFiles(Repo.PathOf("src/Kuery.Store/Migrations"), "*.sql").Length, await database.ScalarAsync<int>("SELECT count(*)::int FROM kuery.migrations"));
        Assert.Equal(7, await database.ScalarAsync<int>("SELECT theirs FROM public.objects"));
    }

    [Fact]
    public async Task The_tests_default_database_does_not_sort_by_bytes()
    {
        await using var database = await TestDatabase.CreateAsync(migrated: false);

        Assert.True(await database.ScalarAsync<bool>("SELECT 'a' < 'B'"));
    }
}
