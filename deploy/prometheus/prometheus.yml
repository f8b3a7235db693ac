global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files: [alerts.yml]

# Alerts show on Prometheus's own page. To be called, name your Alertmanager under `alerting`.

scrape_configs:
  # The rules and the dashboard look for this job's name.
  - job_name: lineclear
    static_configs:
      - targets: ['172.28.14.11:1425', '172.28.14.12:1425', '172.28.14.13:1425']
