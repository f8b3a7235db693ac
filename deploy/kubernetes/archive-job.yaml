apiVersion: batch/v1
kind: CronJob
metadata:
  name: lineclear-archive
spec:
  schedule: '30 2 * * *'
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 3
      template:
        metadata:
          labels: { app: lineclear-archive }
        spec:
          restartPolicy: Never
          enableServiceLinks: false
          automountServiceAccountToken: false
          securityContext:
            runAsNonRoot: true
            fsGroup: 1000
            fsGroupChangePolicy: OnRootMismatch
            seccompProfile: { type: RuntimeDefault }
          containers:
            - name: archive
              image: lineclear
              args: [archive]
              env:
                - { name: LINECLEAR_ARCHIVE, value: /var/lib/lineclear-archive }
                - { name: LINECLEAR_REDIS_REPLICAS, value: '1' }
                - name: LINECLEAR_REDIS
                  valueFrom:
                    secretKeyRef: { name: lineclear, key: redis }
              volumeMounts:
                - { name: archive, mountPath: /var/lib/lineclear-archive }
              resources:
                requests: { cpu: 100m, memory: 256Mi }
                limits: { memory: 512Mi }
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: { drop: [ALL] }
          volumes:
            - name: archive
              persistentVolumeClaim: { claimName: lineclear-archive }
