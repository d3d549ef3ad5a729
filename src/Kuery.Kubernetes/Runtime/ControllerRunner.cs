using System.Collections.Concurrent;
using System.Text.Json;
using Kuery.Api;
using Kuery.Api.Documents;
using Kuery.Api.Entities;
using Kuery.Kubernetes.Client;
using Kuery.Kubernetes.Watching;
using Microsoft.Extensions.Logging;

namespace Kuery.Kubernetes.Runtime;

/// <summary>
/// Watches one kind of entity and calls its controller. Only keys are queued: each reconcile reads the entity
/// afresh, so no cache can be stale and large statuses are not held in memory.
/// </summary>
public sealed partial class ControllerRunner<TEntity>
    where TEntity : CustomKubernetesEntity, new()
{
    private readonly EntityClient<TEntity> entities;
    private readonly WorkQueue<ObjectKey> queue;
    private readonly IEntityController<TEntity> controller;
    private readonly IEntityFinalizer<TEntity>[] finalizers;
    private readonly IOwnership ownership;
    private readonly ILogger logger;
    private readonly MetadataWatcher watcher;
    private readonly ConcurrentDictionary<ObjectKey, Backoff> failing = new();

    public ControllerRunner(
        ApiClient hub, WorkQueue<ObjectKey> queue, IEntityController<TEntity> controller, IEnumerable<IEntityFinalizer<TEntity>> finalizers, IOwnership ownership, ILogger logger)
    {
        (this.queue, this.controller, this.finalizers, this.ownership, this.logger) = (queue, controller, [.. finalizers], ownership, logger);
        entities = new EntityClient<TEntity>(hub);
        watcher = new MetadataWatcher(hub, new Collection(entities.Resource), AllButStatus, key => queue.Add(key))
        {
            Failed = error => LogCannotWatch(entities.Definition.Plural, error.Code == 404 ? "their CRD is not installed; run: kuery crds | kubectl apply -f -" : error.Message),
        };
        ownership.Changed += () => watcher.Keys.ToList().ForEach(key => queue.Add(key));
    }

    public bool HasListed => watcher.HasListed;

    /// <summary>Returns when cancelled.</summary>
    public Task RunAsync(int workers, CancellationToken cancellationToken) =>
        Task.WhenAll(Enumerable.Range(0, workers).Select(_ => WorkAsync(cancellationToken)).Append(watcher.RunAsync(cancellationToken)));

    // Writing a status must not start another reconcile.
    private static string AllButStatus(JsonElement metadata) =>
        string.Join(' ', ((string[])["uid", "generation", "labels", "annotations", "finalizers", "deletionTimestamp"]).Select(field => metadata.Member(field).ToString()));

    private async Task WorkAsync(CancellationToken cancellationToken)
    {
        try
        {
            while (true)
            {
                var key = await queue.TakeAsync(cancellationToken);
                var next = await AttemptAsync(key, cancellationToken);
                queue.Done(key);
                if (next is { } delay)
                {
                    queue.Add(key, delay);
                }
            }
        }
        catch (Exception) when (cancellationToken.IsCancellationRequested)
        {
            // Whatever a reconcile throws on its way out, the next start does it again.
        }
    }

    /// <summary>When to reconcile the key again, if at all.</summary>
    private async Task<TimeSpan?> AttemptAsync(ObjectKey key, CancellationToken cancellationToken)
    {
        try
        {
            switch (ownership.Owns(key))
            {
                case null:
                    return TimeSpan.FromSeconds(1);
                case false:
                    await controller.ReleasedAsync(key, cancellationToken);
                    return null;
            }

            var result = await ReconcileAsync(key, cancellationToken);
            if (result.IsSuccess)
            {
                failing.TryRemove(key, out _);
                return result.RequeueAfter;
            }

            LogFailed(entities.Definition.Kind, key, result.ErrorMessage, null);
            return result.RequeueAfter ?? NextDelay(null);
        }
        catch (ApiException conflict) when (conflict.Code == 409)
        {
            return NextDelay(null);
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            LogFailed(entities.Definition.Kind, key, error.Message, error is ApiException ? null : error);
            return NextDelay((error as ApiException)?.RetryAfter);
        }

        TimeSpan NextDelay(TimeSpan? atLeast) => failing.GetOrAdd(key, _ => new Backoff()).Next(atLeast);
    }

    private async Task<ReconciliationResult<TEntity>> ReconcileAsync(ObjectKey key, CancellationToken cancellationToken)
    {
        if (await entities.GetAsync(key, cancellationToken) is not { } entity)
        {
            return await controller.DeletedAsync(new TEntity { Metadata = { Name = key.Name, NamespaceProperty = key.Namespace } }, cancellationToken);
        }

        var attached = entity.Metadata.Finalizers ?? [];
        if (entity.Metadata.DeletionTimestamp is null)
        {
            if (finalizers.Select(finalizer => finalizer.Identifier).Except(attached).ToList() is [_, ..] missing)
            {
                await entities.SetFinalizersAsync(entity, [.. attached, .. missing], cancellationToken);
            }

            return await controller.ReconcileAsync(entity, cancellationToken);
        }

        foreach (var finalizer in finalizers.Where(finalizer => attached.Contains(finalizer.Identifier)))
        {
            if (await finalizer.FinalizeAsync(entity, cancellationToken) is { IsSuccess: false } failure)
            {
                return failure;
            }

            attached = [.. attached.Where(name => name != finalizer.Identifier)];
            await entities.SetFinalizersAsync(entity, attached, cancellationToken);
        }

        return ReconciliationResult<TEntity>.Success(entity);
    }

    [LoggerMessage(LogLevel.Warning, "Cannot watch {Resource}: {Cause}")]
    private partial void LogCannotWatch(string resource, string cause);

    [LoggerMessage(LogLevel.Warning, "Reconciling {Kind} {Key} failed and will be retried: {Cause}")]
    private partial void LogFailed(string kind, ObjectKey key, string? cause, Exception? error);
}
