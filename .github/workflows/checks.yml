# This workflow has never been run.
name: Checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    container:
      # .ci/run is known to pass on Debian 12.
      image: python:3.11-bookworm
      # The tests need a process that reaps orphans, and setarch needs a system call that Docker
      # forbids by default.
      options: --init --security-opt seccomp=unconfined
    steps:
      - uses: actions/checkout@v6
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # Clang 14's sanitizers crash on a kernel whose addresses are very random.
      - run: setarch -R bash .ci/run
