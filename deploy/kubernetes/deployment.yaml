apiVersion: apps/v1
kind: Deployment
metadata:
  name: lineclear
spec:
  replicas: 3
  minReadySeconds: 5
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels: { app: lineclear }
  template:
    metadata:
      labels: { app: lineclear }
      annotations:
        prometheus.io/scrape: 'true'
        prometheus.io/port: '1425'
    spec:
      # The Service would otherwise set LINECLEAR_PORT to its own tcp:// address.
      enableServiceLinks: false
      automountServiceAccountToken: false
      # The pause before SIGTERM, and then the node's drain of up to 6 s.
      terminationGracePeriodSeconds: 15
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app: lineclear }
      containers:
        - name: node
          image: lineclear
          args: [serve]
          ports:
            - { name: http, containerPort: 1425 }
          env:
            - { name: LINECLEAR_ARCHIVE, value: /var/lib/lineclear-archive }
            - { name: LINECLEAR_REDIS_REPLICAS, value: '1' }
            - { name: LINECLEAR_TRUST_PROXY, value: '1' }
            - name: LINECLEAR_REDIS
              valueFrom:
                secretKeyRef: { name: lineclear, key: redis }
            - name: LINECLEAR_SECRET
              valueFrom:
                secretKeyRef: { name: lineclear, key: secret }
            - name: LINECLEAR_OTHER_SECRET
              valueFrom:
                secretKeyRef: { name: lineclear, key: other-secret, optional: true }
          volumeMounts:
            - { name: network, mountPath: /etc/lineclear, readOnly: true }
            - { name: archive, mountPath: /var/lib/lineclear-archive, readOnly: true }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 60
          # Not /readyz: every node fails that while Redis is down, and a restart would not help.
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 5
            timeoutSeconds: 3
            failureThreshold: 4
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 2
          lifecycle:
            # Time for the ingress to stop sending consoles here.
            preStop:
              exec: { command: [sleep, '3'] }
          resources:
            requests: { cpu: 250m, memory: 256Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
      volumes:
        - name: network
          configMap: { name: lineclear-network }
        - name: archive
          persistentVolumeClaim: { claimName: lineclear-archive }
