{{- if .Values.name }}
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ .Values.name }}
data:
  config.alloy: |
    {{- /* A comment
  on two lines. */}}
    logging {
{{- if .Values.a }}
          level="debug"
      {{- end }}
    }
    discovery.relabel "r" {
    targets=[]
{{ .Values.rules | indent 6 }}
        rule {
        target_label="t"
        replacement=`one
          two`
        }
    }
{{- range $i, $host := .Values.hosts }}
    loki.echo   "e{{ $i }}" {}
{{- end }}
  {{- if .Values.b }}
  other.alloy: |-
      loki.echo "other"{}
  {{- end }}
{{- end }}
