apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: lineclear
spec:
  tls:
    - { hosts: [lineclear.example], secretName: lineclear-tls }
  rules:
    - host: lineclear.example
      http:
        # Listed one by one, because an Ingress cannot leave a path out, and /metrics has no token.
        # Some controllers refuse a dot in a path of any other type than ImplementationSpecific.
        paths:
          - path: /
            pathType: Exact
            backend: &nodes
              service: { name: lineclear, port: { name: http } }
          - { path: /api, pathType: Prefix, backend: *nodes }
          - { path: /socket.io, pathType: ImplementationSpecific, backend: *nodes }
          - { path: /assets, pathType: Prefix, backend: *nodes }
          - { path: /index.html, pathType: ImplementationSpecific, backend: *nodes }
          - { path: /icon.svg, pathType: ImplementationSpecific, backend: *nodes }
          - { path: /manifest.webmanifest, pathType: ImplementationSpecific, backend: *nodes }
          - { path: /licences.txt, pathType: ImplementationSpecific, backend: *nodes }
          - { path: /font-licences.txt, pathType: ImplementationSpecific, backend: *nodes }
          - { path: /worker.js, pathType: ImplementationSpecific, backend: *nodes }
