# Set POSTGRES_PASSWORD in a file named .env, then: docker compose up --detach --scale worker=4
# For HTTPS, set LICHUN_DOMAIN there too, and add --profile https before `up`.
# See docs/operations.md.

x-lichun: &lichun
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 15s
  environment:
    LICHUN_DATABASE_URL: postgresql://lichun@postgres:5432/lichun
    # Outside the URL, a password needs no escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    LICHUN_BROKER_URL: redis://redis:6379/0
    LICHUN_TOKEN: ${LICHUN_TOKEN:-}
    LICHUN_PUBLIC_URL: ${LICHUN_PUBLIC_URL:-}
    LICHUN_DOMAIN: ${LICHUN_DOMAIN:-}
    LICHUN_RETENTION_DAYS: ${LICHUN_RETENTION_DAYS:-}
    LICHUN_LEASE_SECONDS: ${LICHUN_LEASE_SECONDS:-}
    LICHUN_DATABASE_SCHEMA: ${LICHUN_DATABASE_SCHEMA:-}
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

x-health: &health
  interval: 15s
  timeout: 10s
  retries: 4
  start_period: 30s

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: lichun
      POSTGRES_DB: lichun
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      <<: *health
      interval: 3s
      # Over TCP: during its first set-up the image runs a server that listens on a socket only.
      test: ["CMD", "pg_isready", "--host", "postgres", "--port", "5432", "--username", "lichun"]

  redis:
    image: redis:7
    restart: unless-stopped
    # It keeps nothing on disk: wake-ups are repeated, and it has no port for other programs.
    command: ["redis-server", "--save", "", "--appendonly", "no"]
    healthcheck:
      <<: *health
      interval: 3s
      test: ["CMD", "redis-cli", "-h", "redis", "-p", "6379", "ping"]

  migrate:
    <<: *lichun
    command: ["lichun", "db", "upgrade"]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *lichun
    command: ["lichun", "serve", "--no-worker", "--host", "0.0.0.0", "--port", "8000"]
    ports:
      - "${LICHUN_LISTEN:-127.0.0.1:8000}:8000"
    volumes:
      - home:/data
    healthcheck:
      <<: *health
      test:
        - CMD
        - python
        - -c
        - import urllib.request; urllib.request.urlopen("http://127.0.0.1:8000/healthz", timeout=5)

  worker:
    <<: *lichun
    command: ["lichun", "worker", "--concurrency", "1"]
    healthcheck:
      <<: *health
      test: ["CMD", "lichun", "health", "worker"]

  scheduler:
    <<: *lichun
    command: ["lichun", "scheduler"]
    healthcheck:
      <<: *health
      test: ["CMD", "lichun", "health", "scheduler"]

  caddy:
    image: caddy:2
    profiles: [https]
    restart: unless-stopped
    environment:
      LICHUN_DOMAIN: ${LICHUN_DOMAIN:-localhost}
    ports:
      - "80:80"
      - "443:443"
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      # Its certificates, which the issuer will not give again at every restart.
      - caddy:/data
    depends_on:
      - web

volumes:
  caddy:
  postgres:
  home:
