{{- $scheme := ternary "HTTPS" "HTTP" (hasKey (.Values.configuration.http | default dict) "tls") }}
{{- range $role, $values := .Values.roles }}
{{- $names := dict "root" $ "role" $role }}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: {{ include "isoline.name" $names }}
  labels:
    {{- include "isoline.labels" $names | nindent 4 }}
spec:
  serviceName: {{ include "isoline.name" $names }}
  replicas: {{ $values.replicas }}
  # A copy that is not ready must not keep the others from starting.
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      {{- include "isoline.labels" $names | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "isoline.labels" $names | nindent 8 }}
      annotations:
        checksum/configuration: {{ include "isoline.configuration" $ | sha256sum }}
        prometheus.io/scrape: "true"
        prometheus.io/port: {{ $values.port | quote }}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      imagePullSecrets: {{ toJson $.Values.imagePullSecrets }}
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "isoline.labels" $names | nindent 14 }}
      containers:
        - name: {{ $role }}
          image: {{ $.Values.image | quote }}
          args: [{{ $values.command }}, --config, /etc/isoline/config/isoline.yaml, --data-dir, /var/lib/isoline, --port, {{ $values.port | quote }}]
          env:
            - name: ISOLINE_JAVA_OPTS
              value: -Xmx{{ div (mul $values.memoryMebibytes 3) 4 }}m
          envFrom:
            - secretRef: {name: {{ $.Values.secrets.environment }}}
          ports:
            - {name: http, containerPort: {{ $values.port }}}
          # A role waits for Kafka before it listens, and a restart would not bring Kafka back.
          startupProbe:
            httpGet: {path: /live, port: http, scheme: {{ $scheme }}}
            periodSeconds: 2
            failureThreshold: 1800
          livenessProbe:
            httpGet: {path: /live, port: http, scheme: {{ $scheme }}}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /ready, port: http, scheme: {{ $scheme }}}
            periodSeconds: 2
            timeoutSeconds: 5
          # No limit of CPU: throttling would delay alarms.
          resources:
            requests: {cpu: {{ $values.cpu | quote }}, memory: {{ $values.memoryMebibytes }}Mi}
            limits: {memory: {{ $values.memoryMebibytes }}Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/isoline}
            - {name: configuration, mountPath: /etc/isoline/config, readOnly: true}
            - {name: secrets, mountPath: /etc/isoline/secrets, readOnly: true}
            - {name: temporary, mountPath: /tmp}
      volumes:
        - name: configuration
          configMap: {name: {{ include "isoline.name" (dict "root" $ "role" "configuration") }}}
        - name: secrets
          secret: {secretName: {{ $.Values.secrets.files }}}
        - name: temporary
          emptyDir: {}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        {{- with $.Values.storageClassName }}
        storageClassName: {{ . }}
        {{- end }}
        resources:
          requests: {storage: {{ $values.storage }}}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ include "isoline.name" $names }}
spec:
  selector:
    {{- include "isoline.labels" $names | nindent 4 }}
  # A bed's chunks keep their order, and a limit trial its station.
  sessionAffinity: ClientIP
  ports:
    - {name: http, port: {{ $values.port }}}
    {{- range $name, $port := $values.extraPorts }}
    - {name: {{ $name }}, port: {{ $port }}}
    {{- end }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: {{ include "isoline.name" $names }}
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      {{- include "isoline.labels" $names | nindent 6 }}
{{- end }}
