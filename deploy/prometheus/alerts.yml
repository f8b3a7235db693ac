# The rules take one Prometheus to watch one division.
groups:
  - name: lineclear
    rules:
      - alert: LineclearNoNodeReady
        expr: absent(lineclear_ready == 1)
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: No node can commit, so every console is stale.
          runbook: docs/cluster.md#lineclearnonodeready

      - alert: LineclearNodeDown
        expr: up{job="lineclear"} == 0
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} does not answer.'
          runbook: docs/cluster.md#lineclearnodedown

      - alert: LineclearNodeNotReady
        expr: lineclear_ready == 0 and on () max(lineclear_ready) == 1
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} cannot commit, though another node can.'
          runbook: docs/cluster.md#lineclearnodenotready

      - alert: LineclearRegisterStopped
        # The second half keeps a loss in view though the SMs have settled it quickly.
        expr: |
          max(lineclear_sections_in_doubt) > 0
          or sum(increase(lineclear_entries_total{type="register.diverged"}[10m])) > 0
        labels: { severity: critical }
        annotations:
          summary: A section is stopped, because its register lost entries or was restored.
          runbook: docs/cluster.md#lineclearregisterstopped

      - alert: LineclearDangerStanding
        expr: max(lineclear_alerts{kind="danger"}) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: A danger has stood for 15 minutes.
          runbook: docs/cluster.md#linecleardangerstanding

      - alert: LineclearStaffNotConnected
        expr: max(lineclear_alerts{kind="not-connected"}) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Someone on duty has had no link for 5 minutes.
          runbook: docs/cluster.md#lineclearstaffnotconnected

      - alert: LineclearNetworkSuperseded
        expr: lineclear_network_superseded == 1
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} runs on a network file that has been replaced.'
          runbook: docs/cluster.md#lineclearnetworksuperseded

      - alert: LineclearClockSkew
        expr: abs(lineclear_clock_skew_seconds) > 1
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: The clock of {{ $labels.instance }} is over 1 s from Redis's. At 2 s it stops.
          runbook: docs/cluster.md#lineclearclockskew

      - alert: LineclearPubSubDown
        expr: lineclear_pubsub_up == 0 and lineclear_ready == 1
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} hears no other node, so entries reach it late.'
          runbook: docs/cluster.md#lineclearpubsubdown

      - alert: LineclearNodesApart
        expr: |
          (lineclear_cluster_nodes and lineclear_ready == 1 and lineclear_pubsub_up == 1)
          < scalar(sum(lineclear_ready * lineclear_pubsub_up))
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} does not see every working node. They may be on different stores.'
          runbook: docs/cluster.md#lineclearnodesapart

      - alert: LineclearReplicasTooFew
        expr: min(lineclear_redis_replicas) < max(lineclear_redis_replicas_required)
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: Redis has too few replicas for an entry to be acknowledged.
          runbook: docs/cluster.md#lineclearreplicastoofew

      - alert: LineclearNoSpareReplica
        expr: min(lineclear_redis_replicas) == (max(lineclear_redis_replicas_required) > 0)
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: The loss of one more Redis server would stop every command.
          runbook: docs/cluster.md#lineclearnosparereplica

      - alert: LineclearRedisMemoryHigh
        expr: max(lineclear_redis_memory_ratio) > 0.8
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Redis has used {{ $value | humanizePercentage }} of its memory limit.
          runbook: docs/cluster.md#lineclearredismemoryhigh

      - alert: LineclearRedisUnsafe
        expr: max(lineclear_redis_unsafe_settings) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: Redis has settings under which it can lose entries.
          runbook: docs/cluster.md#lineclearredisunsafe

      - alert: LineclearCommitsSlow
        expr: histogram_quantile(0.99, sum by (le) (rate(lineclear_commit_seconds_bucket[5m]))) > 0.5
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: One commit in a hundred takes over half a second.
          runbook: docs/cluster.md#lineclearcommitsslow

      - alert: LineclearOverloaded
        expr: lineclear_backlog > 500 and lineclear_ready == 1
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} has more commands than it can take.'
          runbook: docs/cluster.md#lineclearoverloaded

      - alert: LineclearSignInsThrottled
        expr: sum(increase(lineclear_sign_ins_total{outcome="throttled"}[10m])) > 10
        labels: { severity: warning }
        annotations:
          summary: Sign-ins are being throttled.
          runbook: docs/cluster.md#lineclearsigninsthrottled
