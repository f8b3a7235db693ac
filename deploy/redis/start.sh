#!/bin/sh
# Starts a Redis or a Sentinel, which keeps its files in the working directory.
# Usage: start.sh redis|sentinel HOST:PORT, with FIRST_PRIMARY (HOST:PORT) and the three passwords set.
set -eu
kind=$1
address=$2
templates=$(dirname "$0")
umask 077

for password in "$APP_PASSWORD" "$REPLICA_PASSWORD" "$SENTINEL_PASSWORD"; do
  case $password in '' | *[!A-Za-z0-9_-]*)
    echo 'A password must be made of letters, digits, - and _.' >&2
    exit 1
    ;;
  esac
done

# The script goes to sed on its input, where no other process can read the passwords.
fill() {
  sed -f /dev/stdin "$templates/$1" <<SED
/^#/d
s/@HOST@/${address%:*}/
s/@PORT@/${address##*:}/
s/@PRIMARY_HOST@/${FIRST_PRIMARY%:*}/
s/@PRIMARY_PORT@/${FIRST_PRIMARY##*:}/
s/@APP_PASSWORD@/$APP_PASSWORD/
s/@REPLICA_PASSWORD@/$REPLICA_PASSWORD/
s/@SENTINEL_PASSWORD@/$SENTINEL_PASSWORD/
SED
}

fill "$kind.acl" >users.acl

# Written once. A failover is recorded in this file, and a restart must not undo it.
if [ ! -e "$kind.conf" ]; then
  fill "$kind.conf" >new.conf
  if [ "$kind" = redis ] && [ "$address" != "$FIRST_PRIMARY" ]; then
    echo "replicaof ${FIRST_PRIMARY%:*} ${FIRST_PRIMARY##*:}" >>new.conf
  fi
  mv new.conf "$kind.conf"
fi

if [ "$kind" = sentinel ]; then exec redis-server "$PWD/sentinel.conf" --sentinel; fi
exec redis-server "$PWD/redis.conf"
