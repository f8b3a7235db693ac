#!/bin/sh
# Makes what compose.yaml needs and git must not hold: .env, and a self-signed certificate in tls/.
# It keeps whichever is there already. Usage: make-secrets.sh [the name that consoles will open]
set -eu
cd "$(dirname "$0")"
umask 077

if [ ! -e .env ]; then
  for name in LINECLEAR_SECRET APP_PASSWORD REPLICA_PASSWORD SENTINEL_PASSWORD GRAFANA_PASSWORD; do
    value=$(openssl rand -hex 32)
    echo "$name=$value"
  done >.env.new
  mv .env.new .env
  echo 'Made .env'
fi

if [ ! -e tls/key.pem ]; then
  host=${1:-localhost}
  mkdir -p tls
  openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 365 \
    -subj "/CN=$host" -addext "subjectAltName=DNS:$host,IP:127.0.0.1" \
    -keyout tls/key.pem -out tls/cert.pem
  echo "Made a self-signed certificate for $host in tls/"
fi
