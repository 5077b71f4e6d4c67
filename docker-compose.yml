# Plazos as separate processes, with Temporal on Postgres. See docs/running/deployment.md.
#   docker compose up --build --scale worker=3

x-plazos: &plazos
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 40s
  depends_on:
    migrate: { condition: service_completed_successfully }
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:8480/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
    interval: 10s
    timeout: 5s
    start_period: 30s

x-addresses: &addresses
  DATABASE_URL: postgres://plazos:${POSTGRES_PASSWORD:-plazos}@postgres:5432/plazos
  TEMPORAL_ADDRESS: temporal:7233

x-temporal-tools: &temporal-tools
  image: temporalio/admin-tools:1.31.0
  entrypoint: [/bin/sh, -euc]
  restart: on-failure:10

services:
  api:
    <<: *plazos
    command: [api]
    environment:
      <<: *addresses
      PLAZOS_API_KEY: ${PLAZOS_API_KEY:-}
      PLAZOS_TEMPORAL_UI_URL: http://127.0.0.1:${PLAZOS_TEMPORAL_UI_PORT:-8233}
    ports: ['127.0.0.1:${PLAZOS_PORT:-8480}:8480']

  worker:
    <<: *plazos
    command: [worker]
    environment:
      <<: *addresses
      PLAZOS_WORKER_HEALTH_PORT: '8480'
      PLAZOS_WEBHOOK_URL: ${PLAZOS_WEBHOOK_URL:-}
      PLAZOS_WEBHOOK_SECRET: ${PLAZOS_WEBHOOK_SECRET:-}

  migrate:
    build: .
    command: [migrate]
    environment: *addresses
    restart: on-failure:10
    depends_on:
      temporal-namespace: { condition: service_completed_successfully }

  postgres:
    image: postgres:18.3-bookworm
    restart: unless-stopped
    # Temporal's four services each keep pools of their own, and each Plazos process one of ten.
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_USER: plazos
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-plazos}
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      # Over TCP: while the image sets itself up, a passing server answers on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=plazos]
      interval: 5s
      timeout: 5s
      retries: 30

  temporal-schema:
    <<: *temporal-tools
    environment:
      SQL_PASSWORD: ${POSTGRES_PASSWORD:-plazos}
    command:
      - |
        set_up() {
          tool="temporal-sql-tool --plugin postgres12 --ep postgres -p 5432 -u plazos --db $$1"
          $$tool create
          $$tool setup-schema -v 0.0
          $$tool update-schema -d /etc/temporal/schema/postgresql/v12/$$2/versioned
        }
        set_up temporal temporal
        set_up temporal_visibility visibility
    depends_on:
      postgres: { condition: service_healthy }

  temporal:
    image: temporalio/server:1.31.0
    restart: unless-stopped
    environment:
      DB: postgres12
      DB_PORT: '5432'
      POSTGRES_SEEDS: postgres
      POSTGRES_USER: plazos
      POSTGRES_PWD: ${POSTGRES_PASSWORD:-plazos}
      BIND_ON_IP: 0.0.0.0
      # Fixed for the life of the cluster.
      NUM_HISTORY_SHARDS: '128'
      DYNAMIC_CONFIG_FILE_PATH: /etc/temporal/config/dynamicconfig/plazos.yaml
    volumes: ['./scripts/temporal-config.yaml:/etc/temporal/config/dynamicconfig/plazos.yaml:ro']
    ports: ['127.0.0.1:${PLAZOS_TEMPORAL_PORT:-7233}:7233']
    healthcheck:
      test: [CMD, nc, -z, 127.0.0.1, '7233']
      interval: 5s
      timeout: 5s
      retries: 60
    depends_on:
      temporal-schema: { condition: service_completed_successfully }

  temporal-namespace:
    <<: *temporal-tools
    environment:
      TEMPORAL_ADDRESS: temporal:7233
    command:
      - |
        temporal operator namespace describe --namespace default ||
          temporal operator namespace create --namespace default --retention 2160h
    depends_on:
      temporal: { condition: service_healthy }

  temporal-ui:
    image: temporalio/ui:2.49.1
    restart: unless-stopped
    environment:
      TEMPORAL_ADDRESS: temporal:7233
    # It has no sign-in.
    ports: ['127.0.0.1:${PLAZOS_TEMPORAL_UI_PORT:-8233}:8080']
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, 'http://127.0.0.1:8080/']
      interval: 10s
      timeout: 5s
    depends_on:
      temporal: { condition: service_healthy }

volumes:
  postgres:
