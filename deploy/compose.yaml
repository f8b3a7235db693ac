# Three nodes behind nginx, on a Redis primary with two replicas and three Sentinels.
# Run ./make-secrets.sh first.
#
# Addresses are fixed. Docker forgets the name of a container that has stopped, which is just when
# Sentinel and nginx need it.

x-node: &node
  image: lineclear
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  stop_grace_period: 10s
  depends_on: [redis-1, redis-2, redis-3, sentinel-1, sentinel-2, sentinel-3]
  volumes:
    # The folder: a mounted file stays as it was when an editor replaces it.
    - ${NETWORK_DIR:-../examples}:/etc/lineclear:ro
    - archive:/var/lib/lineclear-archive
  environment:
    LINECLEAR_NETWORK: /etc/lineclear/${NETWORK_FILE:-division.yaml}
    LINECLEAR_ARCHIVE: /var/lib/lineclear-archive
    LINECLEAR_SECRET: ${LINECLEAR_SECRET:?run make-secrets.sh}
    LINECLEAR_REDIS: redis://lineclear:${APP_PASSWORD}@172.28.14.31:26379,172.28.14.32:26379,172.28.14.33:26379?master=lineclear&sentinel-user=lineclear&sentinel-password=${APP_PASSWORD}
    LINECLEAR_REDIS_REPLICAS: '1'
    LINECLEAR_TRUST_PROXY: '1'
    # Passed on only while they are set, in the shell or in .env.
    LINECLEAR_OTHER_SECRET:
    LINECLEAR_TOKEN_KEY:
    LINECLEAR_REPLACE_NETWORK:

x-redis: &redis
  image: redis:7.2-alpine
  restart: unless-stopped
  user: redis
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  entrypoint: [sh, /etc/lineclear/redis/start.sh]

x-redis-environment: &redis-environment
  SERVERS: 172.28.14.21:6379 172.28.14.22:6379 172.28.14.23:6379
  APP_PASSWORD: ${APP_PASSWORD:?run make-secrets.sh}
  REPLICA_PASSWORD: ${REPLICA_PASSWORD:?run make-secrets.sh}
  SENTINEL_PASSWORD: ${SENTINEL_PASSWORD:?run make-secrets.sh}

services:
  proxy:
    image: nginx:1.28-alpine
    restart: unless-stopped
    ports: ['${HTTPS_PORT:-443}:443']
    volumes: ['./nginx.conf:/etc/nginx/nginx.conf:ro', './tls:/etc/lineclear/tls:ro']

  node-1:
    <<: *node
    build: { context: .., dockerfile: deploy/Dockerfile }
    networks: { default: { ipv4_address: 172.28.14.11 } }
  node-2:
    <<: *node
    networks: { default: { ipv4_address: 172.28.14.12 } }
  node-3:
    <<: *node
    networks: { default: { ipv4_address: 172.28.14.13 } }

  # Moves old entries out of Redis once a day, and tries again five minutes after a failure.
  archiver:
    <<: *node
    init: true
    healthcheck: { disable: true }
    entrypoint: [sh, -c]
    command: ['while :; do lineclear archive && sleep 86400 || sleep 300; done']

  redis-1:
    <<: *redis
    command: [redis, '172.28.14.21:6379']
    environment: *redis-environment
    volumes: ['./redis:/etc/lineclear/redis:ro', 'redis-1:/data']
    networks: { default: { ipv4_address: 172.28.14.21 } }
  redis-2:
    <<: *redis
    command: [redis, '172.28.14.22:6379']
    environment: *redis-environment
    volumes: ['./redis:/etc/lineclear/redis:ro', 'redis-2:/data']
    networks: { default: { ipv4_address: 172.28.14.22 } }
  redis-3:
    <<: *redis
    command: [redis, '172.28.14.23:6379']
    environment: *redis-environment
    volumes: ['./redis:/etc/lineclear/redis:ro', 'redis-3:/data']
    networks: { default: { ipv4_address: 172.28.14.23 } }

  sentinel-1:
    <<: *redis
    command: [sentinel, '172.28.14.31:26379']
    environment: *redis-environment
    volumes: ['./redis:/etc/lineclear/redis:ro', 'sentinel-1:/data']
    networks: { default: { ipv4_address: 172.28.14.31 } }
  sentinel-2:
    <<: *redis
    command: [sentinel, '172.28.14.32:26379']
    environment: *redis-environment
    volumes: ['./redis:/etc/lineclear/redis:ro', 'sentinel-2:/data']
    networks: { default: { ipv4_address: 172.28.14.32 } }
  sentinel-3:
    <<: *redis
    command: [sentinel, '172.28.14.33:26379']
    environment: *redis-environment
    volumes: ['./redis:/etc/lineclear/redis:ro', 'sentinel-3:/data']
    networks: { default: { ipv4_address: 172.28.14.33 } }

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ['127.0.0.1:9090:9090']
    volumes: ['./prometheus:/etc/prometheus:ro', 'prometheus:/prometheus']

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    ports: ['127.0.0.1:3000:3000']
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run make-secrets.sh}
      GF_ANALYTICS_REPORTING_ENABLED: 'false'
      GF_ANALYTICS_CHECK_FOR_UPDATES: 'false'
    volumes:
      - ./grafana/datasource.yaml:/etc/grafana/provisioning/datasources/lineclear.yaml:ro
      - ./grafana/provider.yaml:/etc/grafana/provisioning/dashboards/lineclear.yaml:ro
      - ./grafana/dashboard.json:/etc/grafana/dashboards/lineclear.json:ro
      - grafana:/var/lib/grafana

networks:
  default:
    ipam:
      # Containers with no fixed address are given one from the upper half.
      config: [{ subnet: 172.28.14.0/24, ip_range: 172.28.14.128/25 }]

volumes:
  archive:
  redis-1:
  redis-2:
  redis-3:
  sentinel-1:
  sentinel-2:
  sentinel-3:
  prometheus:
  grafana:
