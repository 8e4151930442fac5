apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "isoline.name" (dict "root" . "role" "configuration") }}
data:
  isoline.yaml: |
    {{- include "isoline.configuration" . | nindent 4 }}
