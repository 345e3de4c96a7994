# Both hooks run the `oxbow` that is on the PATH; see docs/installing.md.
- id: oxbow-fmt
  name: oxbow fmt
  description: Formats Grafana Alloy configuration and Bloblang.
  entry: oxbow fmt --write
  language: system
  files: \.(alloy|river|rvr|blobl)$
  require_serial: true

- id: oxbow-check
  name: oxbow check
  description: Finds what would stop Alloy or Benthos from loading a file.
  entry: oxbow check
  language: system
  files: \.(alloy|river|rvr|blobl)$
  require_serial: true
