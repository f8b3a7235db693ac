apiVersion: 1
providers:
  - name: lineclear
    type: file
    options: { path: /etc/grafana/dashboards }
