-- A number, or a Kubernetes quantity in base units. NULL for anything else.
CREATE FUNCTION kuery.quantity(value jsonb) RETURNS numeric
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    spelled text COLLATE "C" := value #>> '{}';
    digits  text;
    suffix  text;
BEGIN
    IF jsonb_typeof(value) = 'number' THEN
        RETURN value::numeric;
    ELSIF spelled IS NULL OR spelled !~ '^[+-]?(?:[0-9]{1,40}(?:\.[0-9]{0,40})?|\.[0-9]{1,40})(?:[eE][+-]?[0-9]{1,2}|[KMGTPE]i|[numkMGTPE])?$' THEN
        RETURN NULL;
    END IF;
    digits := rtrim(spelled, 'inumkKMGTPE');
    suffix := substr(spelled, length(digits) + 1);
    RETURN digits::numeric * CASE
        WHEN suffix = '' THEN 1
        WHEN length(suffix) = 2 THEN (1::bigint << 10 * strpos('KMGTPE', left(suffix, 1)))::numeric
        ELSE ('1e' || 3 * (strpos('num_kMGTPE', suffix) - 4))::numeric
    END;
END
$$;
