# promtool test rules rules.test.yml: each alert is quiet for a healthy minute, then fires.
rule_files: [rules.yml]
evaluation_interval: 10s
tests:
  - interval: 10s
    input_series:
      - {series: 'up{job="isoline",instance="a"}', values: '1x5 0x20'}
    alert_rule_test:
      - {eval_time: 50s, alertname: IsolineProcessDown, exp_alerts: []}
      - eval_time: 100s
        alertname: IsolineProcessDown
        exp_alerts:
          - exp_labels: {severity: critical, job: isoline, instance: a}
            exp_annotations: {summary: "a does not answer."}
  - interval: 10s
    input_series:
      - {series: 'isoline_role_ready{role="pager",instance="a"}', values: '1x5 0x20'}
    alert_rule_test:
      - {eval_time: 50s, alertname: IsolineRoleNotReady, exp_alerts: []}
      - eval_time: 130s
        alertname: IsolineRoleNotReady
        exp_alerts:
          - exp_labels: {severity: critical, role: pager, instance: a}
            exp_annotations: {summary: "The pager on a cannot work. GET /ready says why."}
  - interval: 10s
    input_series:
      - {series: 'isoline_processor_partitions', values: '4x5 stale'}
    alert_rule_test:
      - {eval_time: 50s, alertname: IsolineNoAnalysis, exp_alerts: []}
      - eval_time: 100s
        alertname: IsolineNoAnalysis
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No processor is analysing: no alarm can be raised."}
  - interval: 10s
    input_series:
      - {series: 'isoline_processor_lag_seconds{instance="a"}', values: '1x5 30x20'}
    alert_rule_test:
      - {eval_time: 50s, alertname: IsolineAnalysisBehind, exp_alerts: []}
      - eval_time: 100s
        alertname: IsolineAnalysisBehind
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "Analysis on a is more than 10 s behind: alarms are late."}
  - interval: 10s
    input_series:
      - {series: 'isoline_pager_on_duty{instance="a"}', values: '1x5 stale'}
      - {series: 'isoline_pager_on_duty{instance="b"}', values: '0x25'}
    alert_rule_test:
      - {eval_time: 50s, alertname: IsolineNobodyPaging, exp_alerts: []}
      - eval_time: 100s
        alertname: IsolineNobodyPaging
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No pager is on duty: alarms reach only the station."}
  - interval: 10s
    input_series:
      - {series: 'isoline_receiver_failing{receiver="ward"}', values: '0x5 1x20'}
    alert_rule_test:
      - {eval_time: 50s, alertname: IsolineReceiverFailing, exp_alerts: []}
      - eval_time: 70s
        alertname: IsolineReceiverFailing
        exp_alerts:
          - exp_labels: {severity: critical, receiver: ward}
            exp_annotations: {summary: "Pages do not reach ward."}
  - interval: 10s
    input_series:
      - {series: 'isoline_gateway_kafka_reachable{instance="a"}', values: '1x5 0x20'}
    alert_rule_test:
      - {eval_time: 50s, alertname: IsolineGatewaySpooling, exp_alerts: []}
      - eval_time: 100s
        alertname: IsolineGatewaySpooling
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "a cannot reach Kafka: its beds are recorded but not analysed."}
  - interval: 10s
    input_series:
      - {series: 'isoline_gateway_spool_bytes{instance="a"}', values: '0+10x10'}
      - {series: 'isoline_gateway_spool_capacity_bytes{instance="a"}', values: '100x10'}
    alert_rule_test:
      - {eval_time: 50s, alertname: IsolineSpoolFilling, exp_alerts: []}
      - eval_time: 100s
        alertname: IsolineSpoolFilling
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "The spool of a is nearly full, and it will refuse signal."}
  - interval: 10s
    input_series:
      - {series: 'isoline_processor_analysis_failures_total{instance="a"}', values: '0x5 1x20'}
    alert_rule_test:
      - {eval_time: 50s, alertname: IsolineAnalysisFailed, exp_alerts: []}
      - eval_time: 100s
        alertname: IsolineAnalysisFailed
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "A patient's analysis failed and was restarted on a."}
  - interval: 10s
    input_series:
      - {series: 'isoline_processor_rejected_total', values: '0x5 1x20'}
    alert_rule_test:
      - {eval_time: 50s, alertname: IsolineRecordsRejected, exp_alerts: []}
      - eval_time: 100s
        alertname: IsolineRecordsRejected
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Records are being rejected. 'isoline tail rejected' gives the reasons."}
