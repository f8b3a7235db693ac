apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: lineclear
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: lineclear }
