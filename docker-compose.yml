# docker compose up                             one instance, on port 3000
# docker compose --profile replicas up nginx    several behind nginx, on port 8080
# Both serve only this machine, unless API_KEYS is set.

x-lotwise: &lotwise
  build: .
  environment:
    - API_KEYS
    - LOG_LEVEL
    - WORKERS
    - RATE_LIMIT_PER_MINUTE
    - QUEUE_LIMIT
    - REQUEST_TIMEOUT_SECONDS
    - CORS_ORIGINS
  read_only: true
  cap_drop: [ALL]
  restart: unless-stopped
  # As long as lotwise gives running batches to finish.
  stop_grace_period: 5m

services:
  lotwise:
    <<: *lotwise
    extends:
      file: deploy/ports.yml
      service: lotwise${API_KEYS:+-with-keys}

  replica:
    <<: *lotwise
    profiles: [replicas]
    deploy:
      replicas: ${REPLICAS:-3}

  nginx:
    image: nginx:stable-alpine
    profiles: [replicas]
    depends_on:
      replica:
        condition: service_healthy
    extends:
      file: deploy/ports.yml
      service: nginx${API_KEYS:+-with-keys}
    volumes:
      - ./deploy/nginx.conf:/etc/nginx/nginx.conf:ro
    # Uploads wait here, and hold prices, so they stay off the disk. There is room for about four of the largest.
    tmpfs: ["/tmp:size=1g"]
    restart: unless-stopped
    stop_grace_period: 5m
