using Kuery.JsonPath;

namespace Kuery.Tests.JsonPath;

public class JsonPathTests
{
    private static readonly JsonElement Document = JsonElement.Parse("""
        {"spec": {"replicas": 3, "paused": false, "zero": 0.0, "none": null, "empty": "", "big": 9007199254740993,
                  "containers": [{"name": "a", "image": "nginx:1.27", "tty": false}, {"name": "b", "image": "envoy"}, {"name": "c", "image": "Zed\n😀"}]},
         "labels": {"app.kubernetes.io/name": "web", "it's": "x"}, "config": "{\"debug\": true}", "status": {"ready": 2}}
        """);

    [Theory]
    [InlineData("{.spec.replicas}", "3")]
    [InlineData("spec.replicas", "3")]
    [InlineData("$.spec.containers[*].name", "a b c")]
    [InlineData(".spec.containers[-1].name", "c")]
    [InlineData(".spec.containers[7].name", "")]
    [InlineData(".spec.containers[1:].name", "b c")]
    [InlineData(".spec.containers[::2].name", "a c")]
    [InlineData(".spec.containers[-2:-1].name", "b")]
    [InlineData(".spec.containers[2,0].name", "c a")]
    [InlineData(".spec.containers[0]['name','image']", "a nginx:1.27")]
    [InlineData("..name", "a b c")]
    [InlineData(".labels.*", "web x")]
    [InlineData(@".labels.app\.kubernetes\.io/name", "web")]
    [InlineData(@".labels['app\.kubernetes\.io/name']", "web")]
    [InlineData(".labels.\"it's\"", "x")]
    [InlineData(".spec.containers[?(@.image=='envoy')].name", "b")]
    [InlineData(".spec.containers[?(@.tty)].name", "a")]
    [InlineData("$.spec.containers[*] ? (@.name != \"a\" && $.status.ready > 1).name", "b c")]
    [InlineData(".spec.containers.name", "")]
    [InlineData(".config.fromjson().debug", "True")]
    [InlineData(".spec.containers[0].image.fromjson()", "")]
    public void A_path_selects(string path, string expected) => Assert.Equal(expected, Document.At(path));

    [Theory]
    [InlineData(".spec.replicas", true)]
    [InlineData(".spec.empty", true)]
    [InlineData(".spec.paused || .spec.zero || .spec.none || .spec.missing", false)]
    [InlineData("exists(.spec.none) && !exists(.spec.missing)", true)]
    [InlineData("{.spec.replicas} > 2", true)]
    [InlineData("{.spec.replicas == 3.0}", true)]
    [InlineData(".spec.replicas == '3' || .spec.replicas > '2'", false)]
    [InlineData(".spec.replicas != '3'", true)]
    [InlineData(".spec.missing != 3", false)]
    [InlineData(".spec.big > 9007199254740992", true)]
    [InlineData(".spec.replicas > .status.ready", true)]
    [InlineData(".spec.containers[*].image < 'a'", true)]
    [InlineData(".spec.paused && .spec.zero || .spec.replicas", true)]
    [InlineData(".spec.paused && (.spec.zero || .spec.replicas)", false)]
    [InlineData(@".spec.containers[*].image =~ '^nginx:\d+\.\d{2}$'", true)]
    [InlineData(".spec.containers[*].image =~ '^Zed$'", false)]
    [InlineData(".spec.containers[*].image =~ '(?is)^zed..$'", true)]
    [InlineData(".spec.containers[*].image like_regex \"ENVOY\" flag \"i\"", true)]
    [InlineData(".spec.containers[*].image starts with \"env\"", true)]
    public void A_test_holds_or_not(string test, bool expected) => Assert.Equal(expected, JsonPathParser.ParseTest(test).Holds(Document));

    [Theory]
    [InlineData("$.spec[?(", "expected a path at the end")]
    [InlineData(".status.phase == Running", "text in quotes")]
    [InlineData(".status.phase = 'Running'", "expected '=='")]
    [InlineData(".a == 'open", "closing '")]
    [InlineData(".a[0:1:0]", "step")]
    [InlineData(".a.size() > 1", "unknown function size()")]
    [InlineData(".a =~ '(?=x)'", "lookarounds")]
    [InlineData(@".a =~ '(a)\1'", @"\1 is not supported")]
    [InlineData(".a =~ '(a{200}){200}'", "longer than 1000")]
    [InlineData(@".a == '\u0000'", "NUL")]
    [InlineData("((((((((((((((((((.a))))))))))))))))))", "nested deeper")]
    public void A_mistake_is_named(string test, string expected) => Assert.Contains(expected, Assert.Throws<JsonPathException>(() => JsonPathParser.ParseTest(test)).Message);
}
