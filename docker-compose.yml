# Run scripts/docker-secrets.sh once: see docs/operators/running.md. Needs Compose 2.30 or later.
# A secret without the prefix DOCKER_ counts too, as from `--env-file`. No service starts without its secrets.
name: cadre

services:
  api:
    build: .
    restart: unless-stopped
    # Cadre finishes its requests for up to CADRE_REQUEST_TIMEOUT_SECONDS.
    stop_grace_period: 310s
    ports:
      - 127.0.0.1:${PORT:-8082}:8082
    env_file:
      - path: docker.env
        required: false
        # Otherwise Compose would replace the $to of CADRE_SMS_BODY, and any other word after a dollar sign.
        format: raw
    environment:
      NEO4J_URI: bolt://neo4j:7687
      NEO4J_PASSWORD: ${DOCKER_NEO4J_PASSWORD:-${NEO4J_PASSWORD:-}}
      MEILI_URL: http://meilisearch:7700
      MEILI_MASTER_KEY: ${DOCKER_MEILI_MASTER_KEY:-${MEILI_MASTER_KEY:-}}
      CADRE_SECRET_KEY: ${DOCKER_CADRE_SECRET_KEY:-${CADRE_SECRET_KEY:-}}
      # A generated one would be printed, and so kept in the container's log.
      CADRE_ADMIN_PASSWORD: ${DOCKER_CADRE_ADMIN_PASSWORD:-${CADRE_ADMIN_PASSWORD:-}}
      PORT: '8082'
      # Its port is not published, so only containers on this network can reach it.
      CADRE_ESIGNET_HOST: 0.0.0.0
    volumes:
      - files:/data
    depends_on:
      neo4j:
        condition: service_healthy
      # Cadre serves without it, and fills it once it is there.
      meilisearch:
        condition: service_started

  neo4j:
    image: neo4j:5.26-community
    restart: unless-stopped
    stop_grace_period: 60s
    ports:
      - 127.0.0.1:7474:7474
      - 127.0.0.1:7687:7687
    environment:
      NEO4J_AUTH: neo4j/${DOCKER_NEO4J_PASSWORD:-${NEO4J_PASSWORD:-}}
      NEO4J_PLUGINS: '["apoc"]'
      NEO4J_apoc_trigger_enabled: 'true'
      NEO4J_apoc_trigger_refresh: '500'
      NEO4J_dbms_security_procedures_allowlist: apoc.trigger.*,apoc.util.validate,apoc.cypher.doIt
      NEO4J_dbms_security_procedures_unrestricted: apoc.trigger.*
      NEO4J_dbms_security_allow__csv__import__from__file__urls: 'false'
      NEO4J_dbms_usage__report_enabled: 'false'
      NEO4J_client_allow__telemetry: 'false'
      NEO4J_server_memory_heap_max__size: 2G
      # Out of memory, Neo4j could otherwise keep running with its database shut down, and never be restarted.
      NEO4J_server_jvm_additional: -XX:+ExitOnOutOfMemoryError -XX:MaxNewSize=64m
    volumes:
      - neo4j:/data
    healthcheck:
      test: [CMD, wget, --quiet, --spider, 'http://127.0.0.1:7474']
      interval: 5s
      retries: 10
      start_period: 90s

  meilisearch:
    image: getmeili/meilisearch:v1.21
    restart: unless-stopped
    environment:
      MEILI_ENV: production
      MEILI_MASTER_KEY: ${DOCKER_MEILI_MASTER_KEY:-${MEILI_MASTER_KEY:-}}
      MEILI_NO_ANALYTICS: 'true'
      MEILI_MAX_INDEXING_MEMORY: 1GiB
    volumes:
      - meilisearch:/meili_data
    healthcheck:
      test: [CMD, curl, --fail, --silent, 'http://127.0.0.1:7700/health']
      interval: 5s
      retries: 10

volumes:
  files:
  neo4j:
  meilisearch:
