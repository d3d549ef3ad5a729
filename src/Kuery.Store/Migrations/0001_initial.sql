-- Text that is sorted or compared is COLLATE "C", so that the database's locale does not matter.
-- There are no foreign keys: a cluster's one writer keeps its rows consistent, and a child may arrive before its owner.

CREATE TABLE kuery.clusters (
    name               text COLLATE "C" PRIMARY KEY,
    id                 uuid NOT NULL,
    origin             text NOT NULL,            -- 'source' or 'flag'
    labels             jsonb NOT NULL,
    label_terms        text[] COLLATE "C" NOT NULL,
    namespaces         text[] NOT NULL DEFAULT '{}',
    created            timestamptz NOT NULL DEFAULT date_trunc('second', now()),
    epoch              bigint NOT NULL,          -- only the writer that holds it may write
    sequence           bigint NOT NULL,          -- that writer's transactions so far; shows commits lost in a failover
    valid_until        timestamptz NOT NULL,     -- past this, nobody vouches for phase
    phase              text NOT NULL,
    problem            text,                     -- why it is stale
    references_problem text,                     -- why kuery.io/refs may not be known in full
    last_seen          timestamptz,
    server             text,
    server_uid         text,                     -- of kube-system, which tells one cluster from another
    objects            bigint NOT NULL DEFAULT 0
) WITH (fillfactor = 50);

CREATE TABLE kuery.resource_types (
    cluster        text COLLATE "C" NOT NULL,
    api_group      text COLLATE "C" NOT NULL,
    kind           text COLLATE "C" NOT NULL,    -- '*' stands for a group that could not be discovered
    version        text NOT NULL,
    plural         text NOT NULL,
    names          text[] NOT NULL,              -- kind, plural, singular and short names, in lower case
    categories     text[] NOT NULL,
    namespaced     boolean NOT NULL,
    identity       text NOT NULL,                -- kcp's identity hash
    refs           text NOT NULL,                -- the CRD's kuery.io/refs
    signature      text NOT NULL,                -- how its rows were made; a change lists them again
    state          text NOT NULL,
    message        text NOT NULL,
    PRIMARY KEY (cluster, api_group, kind)
);
CREATE INDEX resource_types_names ON kuery.resource_types USING gin (names, categories) WITH (fastupdate = off);
CREATE INDEX resource_types_gaps ON kuery.resource_types (state) WHERE state <> 'Active';

CREATE TABLE kuery.checkpoints (
    cluster          text COLLATE "C" NOT NULL,
    api_group        text COLLATE "C" NOT NULL,
    kind             text COLLATE "C" NOT NULL,
    namespace        text COLLATE "C" NOT NULL,  -- '' for all
    resource_version text NOT NULL,
    PRIMARY KEY (cluster, api_group, kind, namespace)
) WITH (fillfactor = 50);

CREATE TABLE kuery.objects (
    id         uuid NOT NULL,                    -- a hash of the five columns of identity
    uid_key    uuid NOT NULL,                    -- a hash of cluster and UID
    created    timestamptz NOT NULL,             -- -infinity when the object does not say
    digest     bigint NOT NULL,                  -- of the body
    outline    bigint NOT NULL,                  -- of all that is indexed, edges and selector included
    stamp      bigint NOT NULL,                  -- of UID and resourceVersion, to compare with a metadata-only list
    size       integer NOT NULL,
    cluster    text COLLATE "C" NOT NULL,
    api_group  text COLLATE "C" NOT NULL,
    kind       text COLLATE "C" NOT NULL,
    namespace  text COLLATE "C" NOT NULL,
    name       text COLLATE "C" NOT NULL,
    labels     text[] COLLATE "C" NOT NULL,      -- 'key' and 'key=value'; unlike jsonb, an array has statistics per element
    conditions jsonb NOT NULL,
    PRIMARY KEY (id, cluster)
) WITH (fillfactor = 90, autovacuum_vacuum_scale_factor = 0.05);
CREATE INDEX objects_by_name ON kuery.objects (name, namespace, cluster);
CREATE INDEX objects_by_kind ON kuery.objects (kind, api_group, name);
CREATE INDEX objects_by_namespace ON kuery.objects (namespace, cluster, name);
CREATE INDEX objects_by_type ON kuery.objects (cluster, kind, api_group);
CREATE INDEX objects_by_uid ON kuery.objects (uid_key);
CREATE INDEX objects_by_label ON kuery.objects USING gin (labels) WITH (gin_pending_list_limit = 512);

CREATE TABLE kuery.bodies (
    id      uuid NOT NULL,
    cluster text COLLATE "C" NOT NULL,
    body    jsonb NOT NULL,
    PRIMARY KEY (id, cluster)
) WITH (fillfactor = 90, autovacuum_vacuum_scale_factor = 0.05);
ALTER TABLE kuery.bodies ALTER body SET STORAGE MAIN;
DO $$
BEGIN
    ALTER TABLE kuery.bodies ALTER body SET COMPRESSION lz4;
EXCEPTION WHEN feature_not_supported THEN
    NULL;
END
$$;

-- What a source says, whether or not its target exists: a target is an id, a uid_key or the hash of a group label.
CREATE TABLE kuery.edges (
    source      uuid NOT NULL,
    target      uuid NOT NULL,
    relation    smallint NOT NULL,
    cluster     text COLLATE "C" NOT NULL,
    source_name text COLLATE "C" NOT NULL,       -- lets a large fan-in be read in order, and so be cut short
    PRIMARY KEY (source, relation, target, cluster)
) WITH (autovacuum_vacuum_scale_factor = 0.05);
CREATE INDEX edges_by_target ON kuery.edges (relation, target, source_name);

CREATE TABLE kuery.selectors (
    id        uuid NOT NULL,
    cluster   text COLLATE "C" NOT NULL,
    namespace text COLLATE "C" NOT NULL,
    targets   text[] COLLATE "C" NOT NULL,       -- 'group/kind'; empty for any
    required  text[] COLLATE "C" NOT NULL,
    forbidden text[] COLLATE "C" NOT NULL,
    any_of    jsonb NOT NULL,                    -- lists of label terms, one of each of which is needed
    PRIMARY KEY (id, cluster)
);
CREATE INDEX selectors_by_namespace ON kuery.selectors (cluster, namespace);

-- Objects that the database would not take. Statuses and answers name them.
CREATE TABLE kuery.refused_objects (
    id        uuid NOT NULL,
    stamp     bigint NOT NULL,
    cluster   text COLLATE "C" NOT NULL,
    api_group text COLLATE "C" NOT NULL,
    kind      text COLLATE "C" NOT NULL,
    namespace text COLLATE "C" NOT NULL,
    name      text COLLATE "C" NOT NULL,
    message   text NOT NULL,
    PRIMARY KEY (id, cluster)
);

CREATE FUNCTION kuery.has_one_of_each(labels text[], any_of jsonb) RETURNS boolean
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
BEGIN
    FOR i IN 0 .. jsonb_array_length(any_of) - 1 LOOP
        IF NOT (any_of -> i) ?| labels THEN
            RETURN false;
        END IF;
    END LOOP;
    RETURN true;
END
$$;

-- shape is a flat list of keys, each followed by true or by a shape. NULL when nothing is selected.
CREATE FUNCTION kuery.project(value jsonb, shape jsonb) RETURNS jsonb
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    result jsonb;
    part   jsonb;
BEGIN
    IF jsonb_typeof(value) = 'array' THEN
        RETURN (SELECT coalesce(jsonb_agg(coalesce(kuery.project(element, shape), '{}') ORDER BY position), '[]')
                FROM jsonb_array_elements(value) WITH ORDINALITY AS list(element, position));
    END IF;
    FOR i IN 0 .. jsonb_array_length(shape) - 1 BY 2 LOOP
        part := CASE WHEN shape -> (i + 1) = 'true' THEN value -> (shape ->> i) ELSE kuery.project(value -> (shape ->> i), shape -> (i + 1)) END;
        CONTINUE WHEN part IS NULL;
        result := coalesce(result, '{}') || jsonb_build_object(shape ->> i, part);
    END LOOP;
    RETURN result;
END
$$;

CREATE FUNCTION kuery.from_json(value jsonb) RETURNS jsonb
LANGUAGE plpgsql IMMUTABLE STRICT AS $$
BEGIN
    RETURN CASE WHEN jsonb_typeof(value) = 'string' THEN (value #>> '{}')::jsonb END;
EXCEPTION WHEN data_exception OR program_limit_exceeded THEN
    RETURN NULL;
END
$$;
