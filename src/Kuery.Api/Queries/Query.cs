using System.ComponentModel;
using k8s.Models;
using Kuery.Api.Entities;

namespace Kuery.Api.Queries;

[Description("A Query asks a question across the synced clusters. The operator keeps the answer current in its status.")]
[KubernetesEntity(Group = KueryApi.Group, ApiVersion = KueryApi.Version, Kind = "Query", PluralName = "queries")]
[KubernetesEntityShortNames("kq")]
[SpecRequired]
[GenericAdditionalPrinterColumn(".status.results", "Results", "integer")]
[GenericAdditionalPrinterColumn(".status.conditions[?(@.type==\"Ready\")].status", "Ready", "string")]
[GenericAdditionalPrinterColumn(".status.conditions[?(@.type==\"Satisfied\")].status", "Satisfied", "string")]
[GenericAdditionalPrinterColumn(".status.conditions[?(@.type==\"Fresh\")].status", "Fresh", "string")]
[GenericAdditionalPrinterColumn(".status.conditions[?(@.type==\"Ready\")].reason", "Reason", "string")]
[GenericAdditionalPrinterColumn(".status.lastChanged", "Changed", "date")]
[GenericAdditionalPrinterColumn(".metadata.creationTimestamp", "Age", "date")]
public sealed class Query : CustomKubernetesEntity<QuerySpec, QueryStatus>;
