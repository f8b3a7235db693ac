#!/bin/sh
# Starts a Redis or a Sentinel, which keeps its files in the working directory.
# Usage: start.sh redis|sentinel HOST:PORT, with the three passwords set, and SERVERS: each Redis as
# HOST:PORT, with spaces between. The first is the primary until there is a failover.
set -eu
kind=$1
address=$2
templates=$(dirname "$0")
first=${SERVERS%% *}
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
s/@PRIMARY_HOST@/${first%:*}/
s/@PRIMARY_PORT@/${first##*:}/
s/@APP_PASSWORD@/$APP_PASSWORD/
s/@REPLICA_PASSWORD@/$REPLICA_PASSWORD/
s/@SENTINEL_PASSWORD@/$SENTINEL_PASSWORD/
SED
}

follow() { echo "replicaof ${1%:*} ${1##*:}"; }

ask() {
  server=$1
  shift
  REDISCLI_AUTH=$APP_PASSWORD timeout 2 redis-cli -h "${server%:*}" -p "${server##*:}" \
    --user lineclear "$@" 2>/dev/null || true
}

# Replicas copy their primary, even an empty one. So a primary with no data starts only if all the
# others say that they have none. Otherwise it waits for one to be promoted, and follows that.
wait_for_role() {
  while :; do
    waiting=
    for other in $SERVERS; do
      [ "$other" != "$address" ] || continue
      if ask "$other" INFO replication | grep -q '^role:master'; then
        follow "$other" >>redis.conf
        return
      fi
      [ "$(ask "$other" EXISTS 'lineclear:{store}:format')" = 0 ] || waiting="$waiting $other"
    done
    [ -n "$waiting" ] || return 0
    echo "This Redis is empty, and waits for those that may hold entries:$waiting" >&2
    sleep 1
  done
}

fill "$kind.acl" >users.acl

# Written once. A failover is recorded in this file, and a restart must not undo it.
if [ ! -e "$kind.conf" ]; then
  fill "$kind.conf" >new.conf
  if [ "$kind" = redis ] && [ "$address" != "$first" ]; then follow "$first" >>new.conf; fi
  mv new.conf "$kind.conf"
fi

if [ "$kind" = sentinel ]; then exec redis-server "$PWD/sentinel.conf" --sentinel; fi
if [ ! -d appendonlydir ] && ! grep -q '^replicaof ' redis.conf; then wait_for_role; fi
exec redis-server "$PWD/redis.conf"
