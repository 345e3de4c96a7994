name: oxbow
description: Annotates pull requests with the mistakes and unformatted files in Alloy configs and Bloblang.

inputs:
  paths:
    description: Files and folders, one on each line. They are not patterns.
    default: .
  embedded:
    description: Whether folders are also searched for configs inside YAML and Markdown.
    default: "false"
  check-format:
    description: Whether an unformatted file fails the step.
    default: "true"
  deny-warnings:
    description: Whether a warning fails the step.
    default: "false"

# Inputs reach the scripts only through the environment, so that none is ever read as code.
runs:
  using: composite
  steps:
    - id: find
      shell: bash
      run: |
        command -v oxbow >/dev/null && exit
        cd "$GITHUB_ACTION_PATH"
        sum=$(find . -type f -not -path './build/*' -not -path './.git/*' -print0 | sort -z | xargs -0 sha256sum | sha256sum)
        echo "sources=${sum%% *}" >>"$GITHUB_OUTPUT"
        echo "$RUNNER_TEMP/oxbow" >>"$GITHUB_PATH"

    - id: cache
      if: steps.find.outputs.sources
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/oxbow
        key: oxbow-${{ runner.os }}-${{ runner.arch }}-${{ steps.find.outputs.sources }}

    - id: build
      if: steps.find.outputs.sources && steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: |
        CI='' "$GITHUB_ACTION_PATH/dev" build # A newer compiler's warnings are not the user's errors.
        install -Ds "$GITHUB_ACTION_PATH/build/release/oxbow" "$RUNNER_TEMP/oxbow/oxbow"

    # Saved at once, as a job that finds a mistake fails, and would then save nothing.
    - if: steps.build.outcome == 'success'
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/oxbow
        key: ${{ steps.cache.outputs.cache-primary-key }}

    - shell: bash
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_EMBEDDED: ${{ inputs.embedded }}
        INPUT_CHECK_FORMAT: ${{ inputs.check-format }}
        INPUT_DENY_WARNINGS: ${{ inputs.deny-warnings }}
      run: '"$GITHUB_ACTION_PATH/tools/action/annotate"'
