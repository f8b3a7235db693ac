# Entries that have left Redis. It needs a storage class that many pods can mount, such as NFS.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: lineclear-archive
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: { storage: 50Gi }
