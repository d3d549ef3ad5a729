namespace Kuery.Cli.Get.Columns;

internal static class BuiltInColumns
{
    /// <summary>The API server's columns for a built-in type, and null for any other.</summary>
    public static Column[]? Of((string Group, string Kind) type, Ages ages) => !Target.IsBuiltIn(type) ? null
        : type.Kind == "Pod" ? PodColumns.Of(ages)
        : WorkloadColumns.Of(type.Kind, ages) ?? NetworkColumns.Of(type.Kind, ages) ?? StorageColumns.Of(type.Kind, ages) ?? ClusterColumns.Of(type, ages) ?? [Column.Name, ages.Age];
}
