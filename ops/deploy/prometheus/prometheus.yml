global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files: [rules.yml]

scrape_configs:
  - job_name: isoline
    static_configs:
      - targets: ["gateway:8090", "processor:8091", "pager:8092", "station:8080"]
