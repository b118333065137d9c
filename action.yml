name: sigbasis fuzz
description: Test a program that computes Gröbner bases against the oracle of sigbasis. Needs Rust on the runner.
inputs:
  against:
    description: A named program, or a command with {} for the path of its input. Give this or `worker`.
    default: ""
  worker:
    description: A command that answers many cases, a line of JSON for each.
    default: ""
  tasks:
    description: The tasks, with commas between them.
    default: gb
  seconds:
    description: How long to draw cases.
    default: "120"
  seed:
    description: Fixes the cases.
    default: ${{ github.run_number }}
  shard:
    description: The part of the cases that this job runs, as I/N.
    default: 1/1
  min-judged:
    description: The step fails if less than this share of the cases is judged.
    default: 50%
  arguments:
    description: Further arguments of `sigbasis fuzz`, with blanks between them.
    default: ""
  out:
    description: The folder for findings, report.json and report.xml.
    default: sigbasis-findings
runs:
  using: composite
  steps:
    - name: Install sigbasis
      shell: bash
      run: cargo install --locked --path "$GITHUB_ACTION_PATH" --root "$RUNNER_TEMP/sigbasis"
    - name: Run the campaign
      shell: bash
      # Inputs go through the environment, so that none is read as part of a script.
      env:
        AGAINST: ${{ inputs.against }}
        WORKER: ${{ inputs.worker }}
        TASKS: ${{ inputs.tasks }}
        DURATION: ${{ inputs.seconds }}
        SEED: ${{ inputs.seed }}
        SHARD: ${{ inputs.shard }}
        MIN_JUDGED: ${{ inputs.min-judged }}
        ARGUMENTS: ${{ inputs.arguments }}
        OUT: ${{ inputs.out }}
      run: bash "$GITHUB_ACTION_PATH/.github/fuzz.sh" "$RUNNER_TEMP/sigbasis/bin/sigbasis"
