{{- define "isoline.name" -}}
{{ .root.Release.Name | trunc 40 | trimSuffix "-" }}-{{ .role }}
{{- end }}

{{- define "isoline.labels" -}}
app.kubernetes.io/name: isoline
app.kubernetes.io/instance: {{ .root.Release.Name }}
app.kubernetes.io/component: {{ .role }}
{{- end }}

{{/* The user's configuration, over what every copy of a role must share. */}}
{{- define "isoline.configuration" -}}
{{- $given := .Values.configuration }}
{{- $_ := required "configuration.kafka needs bootstrap.servers" (get $given.kafka "bootstrap.servers") }}
{{- $_ := required "configuration.registry needs schema.registry.url" (get $given.registry "schema.registry.url") }}
{{- $http := dict "host" "0.0.0.0" "accounts-file" "/etc/isoline/secrets/accounts.json" }}
{{- $paging := dict "links" (dict "secret" (dict "env" "ISOLINE_LINK_SECRET")) }}
{{- toYaml (mustMergeOverwrite (dict "http" $http "paging" $paging) (deepCopy $given)) }}
{{- end }}
