# Both hooks run the `oxbow` that is on the PATH; see docs/installing.md.
# `--` keeps a file's name from being read as a flag. In `entry`, it would do the same to the user's own `args`.
- id: oxbow-fmt
  name: oxbow fmt
  description: Formats Grafana Alloy configuration and Bloblang.
  entry: oxbow fmt --write
  args: ["--"]
  language: system
  files: \.(alloy|river|rvr|blobl)$
  require_serial: true

- id: oxbow-check
  name: oxbow check
  description: Finds what would stop Alloy or Benthos from loading a file.
  entry: oxbow check
  args: ["--"]
  language: system
  files: \.(alloy|river|rvr|blobl|bloblang)$
  require_serial: true
