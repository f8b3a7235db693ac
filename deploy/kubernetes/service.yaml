apiVersion: v1
kind: Service
metadata:
  name: lineclear
spec:
  selector: { app: lineclear }
  ports:
    - { name: http, port: 1425, targetPort: http }
