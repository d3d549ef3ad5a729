-- Finds the few unhealthy objects among many without reading them all.
CREATE INDEX objects_by_condition ON kuery.objects USING gin (conditions jsonb_path_ops) WITH (gin_pending_list_limit = 512) WHERE conditions <> '[]';

-- A kind all but decides its group. Taken as independent, the two make a type look several times rarer than it is.
CREATE STATISTICS kuery.objects_type (dependencies, mcv) ON kind, api_group FROM kuery.objects;
