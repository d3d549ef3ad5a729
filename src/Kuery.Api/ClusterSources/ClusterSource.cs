using System.ComponentModel;
using k8s.Models;
using Kuery.Api.Entities;

namespace Kuery.Api.ClusterSources;

[Description("A ClusterSource syncs one cluster into Kuery's store. Its name is the cluster's name in results, and its labels are the cluster's labels.")]
[KubernetesEntity(Group = KueryApi.Group, ApiVersion = KueryApi.Version, Kind = "ClusterSource", PluralName = "clustersources")]
[EntityScope(EntityScope.Cluster)]
[KubernetesEntityShortNames("csrc")]
[GenericAdditionalPrinterColumn(".status.conditions[?(@.type==\"Ready\")].status", "Ready", "string")]
[GenericAdditionalPrinterColumn(".status.phase", "Phase", "string")]
[GenericAdditionalPrinterColumn(".status.progress", "Types", "string")]
[GenericAdditionalPrinterColumn(".status.objects", "Objects", "integer")]
[GenericAdditionalPrinterColumn(".status.serverVersion", "Version", "string")]
[GenericAdditionalPrinterColumn(".status.conditions[?(@.type==\"Ready\")].reason", "Reason", "string")]
[GenericAdditionalPrinterColumn(".metadata.creationTimestamp", "Age", "date")]
public sealed class ClusterSource : CustomKubernetesEntity<ClusterSourceSpec, ClusterSourceStatus>;
