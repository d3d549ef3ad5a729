using Kuery.Api;
using Kuery.Engine;
using static Kuery.Tests.Support.Manifests;

namespace Kuery.Tests.Engine;

public sealed class LimitTests(LimitTests.Crowd crowd) : IClassFixture<LimitTests.Crowd>
{
    private const string Names = "object: {metadata: {name: true}}";
    private const string TheSecret = "filter: {objects: [{name: db}]}";

    [Theory]
    [InlineData(TheSecret, "referenced-by")]
    [InlineData(TheSecret, "referenced-by+")]
    [InlineData(TheSecret, "grouped")]
    [InlineData("filter: {objects: [{name: default}]}", "namespaced")]
    [InlineData("root: clusters", "members")]
    public async Task A_fan_out_stops_at_the_row_cap_and_says_so(string roots, string relation)
    {
        var answer = await crowd.Fleet.AskAsync($"{{{roots}, objects: {{object: {{}}, relations: {{{relation}: {{objects: {{{Names}}}}}}}}}}}");

        var names = answer.At($".objects[0].relations['{relation}'][*].object.metadata.name").Split(' ');
        Assert.Equal((9_999, "a-00000", "a-09998"), (names.Length, names[0], names[^1]));
        Assert.Equal("True", answer.At(".incomplete"));
        Assert.Contains("cut at 10000 objects", answer.At(".warnings[*]"));
    }

    [Fact]
    public async Task Exactly_the_row_cap_is_complete()
    {
        var answer = await crowd.Fleet.AskAsync($"{{{TheSecret}, objects: {{object: {{}}, relations: {{referenced-by: {{filters: [{{jsonpath: '.metadata.name < \"a-09999\"'}}], objects: {{object: {{}}}}}}}}}}}}");

        Assert.Equal(9_999, answer.Member("objects")[0].Member("relations").Member("referenced-by").GetArrayLength());
        Assert.Equal("False", answer.At("['incomplete','warnings']"));
    }

    [Fact]
    public async Task A_limit_on_a_large_fan_in_reads_only_the_first_objects()
    {
        var spec = Json.Spec($"{{{TheSecret}, objects: {{object: {{}}, relations: {{referenced-by: {{limit: 2, objects: {{{Names}}}}}}}}}}}");
        await using var pool = Npgsql.NpgsqlDataSource.Create(crowd.Fleet.Database.Settings.ConnectionString + ";Maximum Pool Size=1;GSS Encryption Mode=Disable");

        var before = await EdgesReadAsync();
        var answer = Json.Of((await new QueryEngine(pool).RunAsync(spec, null, StoredFleet.Limits, default)).Status);

        Assert.Equal("a-00000 a-00001", answer.At("..name"));
        Assert.InRange(await EdgesReadAsync() - before, 3, 200);

        async Task<long> EdgesReadAsync()
        {
            await using var connection = await pool.OpenConnectionAsync();
            await Dapper.SqlMapper.ExecuteAsync(connection, "SELECT pg_stat_force_next_flush()");
            return await Dapper.SqlMapper.ExecuteScalarAsync<long>(connection, "SELECT idx_tup_read FROM pg_stat_user_indexes WHERE indexrelname = 'edges_by_target'");
        }
    }

    [Fact]
    public async Task An_answer_is_cut_to_size_between_roots_and_a_cursor_passes_one_that_is_too_large()
    {
        await using var fleet = await StoredFleet.CreateAsync();
        int[] sizes = [300, 300, 300, 5000, 100];
        await fleet.LoadAsync("east", sizes.Select((size, index) => Json.Yaml(ConfigMap($"c{index}", new string('x', size)))));
        var pages = new List<string>();

        for (var cursor = ""; pages.Count == 0 || cursor.Length > 0;)
        {
            var page = await fleet.AskAsync($"{{page: {{cursor: '{cursor}'}}}}", new AnswerLimits(1024, "--max-status-bytes"));
            Assert.InRange(page.Member("objects").GetRawText().Length, 2, 1024);
            pages.Add($"{page.At("..name")}|{page.At(".incomplete")}|{page.At(".warnings[*]").Split(';', ':')[0]}");
            cursor = page.At(".cursor.next");
        }

        Assert.Equal(
            [
                "c0 c1|True|the answer was cut after 2 results to fit --max-status-bytes", "c2|True|the answer was cut after 1 results to fit --max-status-bytes",
                "|True|ConfigMap default/c3 of cluster east is left out", "c4|False|",
            ],
            pages);
    }

    [Fact]
    public async Task Large_objects_past_the_size_cap_are_not_read()
    {
        await using var fleet = await StoredFleet.CreateAsync();
        await fleet.LoadAsync("east", Enumerable.Range(0, 40).Select(index => Json.Of(new { apiVersion = "v1", kind = "ConfigMap", metadata = new { name = $"c{index:00}" }, data = new string('x', 1 << 20) })));

        // Reading one of the later bodies would now fail.
        await fleet.Database.ExecuteAsync("""
            ALTER TABLE kuery.bodies RENAME TO all_bodies;
            CREATE VIEW kuery.bodies AS SELECT id, CASE WHEN body #>> '{metadata,name}' < 'c20' THEN body ELSE (body #>> '{metadata,name}')::jsonb END AS body FROM kuery.all_bodies
            """);

        Assert.Equal("c00 c01", (await fleet.AskAsync("{}", new AnswerLimits(3 << 20, "--max-answer-bytes"))).At(".objects[*].object.metadata.name"));
        await Assert.ThrowsAsync<Npgsql.PostgresException>(() => fleet.AskAsync("{}"));
    }

    [Fact]
    public async Task An_id_finds_its_object_again()
    {
        var id = (await crowd.Fleet.AskAsync($"{{{TheSecret}, objects: {{id: true}}}}")).At(".objects[0].id");

        // Users keep ids, so this value may never change.
        Assert.Equal("9cf24e4a-2fe6-1df1-b122-f99c2ad601aa", id);
        Assert.Equal("db", (await crowd.Fleet.AskAsync($"{{filter: {{objects: [{{id: {id}}}, {{id: nonsense}}]}}}}")).At(".objects[*].object.metadata.name"));
    }

    [Fact]
    public async Task The_servers_limit_caps_the_default_and_refuses_more()
    {
        var limits = StoredFleet.Limits with { MaxLimit = 7 };

        Assert.Equal(7, (await crowd.Fleet.AskAsync("{}", limits)).Member("objects").GetArrayLength());
        Assert.Equal("spec.limit", (await Assert.ThrowsAsync<InvalidSpecException>(() => crowd.Fleet.AskAsync("{limit: 8}", limits))).Path);
    }

    [Fact]
    public async Task A_cursor_of_another_query_is_refused()
    {
        var cursor = (await crowd.Fleet.AskAsync("{cursor: true, limit: 1}")).At(".cursor.next");

        var error = await Assert.ThrowsAsync<InvalidSpecException>(() => crowd.Fleet.AskAsync($"{{{TheSecret}, page: {{cursor: {cursor}}}}}"));
        Assert.Contains("other clusters, filters or order", error.Message);
    }

    /// <summary>A Secret that 12,000 Pods use.</summary>
    public sealed class Crowd : IAsyncLifetime
    {
        internal StoredFleet Fleet { get; private set; } = null!;

        public async ValueTask InitializeAsync()
        {
            const string Group = "labels: {kuery.io/group: crowd}";
            var pod = Json.Yaml(Pod("NAME", metadata: Group)).GetRawText();
            Fleet = await StoredFleet.CreateAsync();
            await Fleet.LoadAsync("east", Enumerable.Range(0, 12_000).Reverse().Select(index => JsonElement.Parse(pod.Replace("NAME", $"a-{index:00000}", StringComparison.Ordinal)))
                .Append(Json.Yaml(Secret("db", metadata: Group))).Append(Json.Yaml(Namespace("default"))));
        }

        public ValueTask DisposeAsync() => Fleet.DisposeAsync();
    }
}
