# Alerts about Isoline itself. Send them by a path that does not run through Isoline.
groups:
  - name: isoline
    rules:
      - alert: IsolineProcessDown
        expr: up{job="isoline"} == 0
        for: 30s
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.instance }} does not answer."}
      - alert: IsolineRoleNotReady
        expr: isoline_role_ready == 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "The {{ $labels.role }} on {{ $labels.instance }} cannot work. GET /ready says why."}
      - alert: IsolineNoAnalysis
        expr: (sum(isoline_processor_partitions) or vector(0)) == 0
        for: 30s
        labels: {severity: critical}
        annotations: {summary: "No processor is analysing: no alarm can be raised."}
      - alert: IsolineAnalysisBehind
        expr: isoline_processor_lag_seconds > 10 or isoline_processor_live_delay_seconds > 10
        for: 30s
        labels: {severity: critical}
        annotations: {summary: "Analysis on {{ $labels.instance }} is more than 10 s behind: alarms are late."}
      - alert: IsolineNobodyPaging
        expr: (sum(isoline_pager_on_duty) or vector(0)) == 0
        for: 30s
        labels: {severity: critical}
        annotations: {summary: "No pager is on duty: alarms reach only the station."}
      - alert: IsolineReceiverFailing
        expr: isoline_receiver_failing == 1
        labels: {severity: critical}
        annotations: {summary: "Pages do not reach {{ $labels.receiver }}."}
      - alert: IsolineGatewaySpooling
        expr: isoline_gateway_kafka_reachable == 0
        for: 30s
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.instance }} cannot reach Kafka: its beds are recorded but not analysed."}
      - alert: IsolineSpoolFilling
        expr: isoline_gateway_spool_bytes / isoline_gateway_spool_capacity_bytes > 0.8
        labels: {severity: critical}
        annotations: {summary: "The spool of {{ $labels.instance }} is nearly full, and it will refuse signal."}
      - alert: IsolineAnalysisFailed
        expr: increase(isoline_processor_analysis_failures_total[10m]) > 0
        labels: {severity: warning}
        annotations: {summary: "A patient's analysis failed and was restarted on {{ $labels.instance }}."}
      - alert: IsolineRecordsRejected
        expr: increase(isoline_processor_rejected_total[10m]) > 0
        labels: {severity: warning}
        annotations: {summary: "Records are being rejected. 'isoline tail rejected' gives the reasons."}
