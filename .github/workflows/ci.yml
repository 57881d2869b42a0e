name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version: 1.26.x
          cache-dependency-path: "**/go.sum"
      # .ci/run installs packages only as root, and needs these for the tests on arm64, in an editor and on a database.
      - run: sudo apt-get update -qq && sudo apt-get install -qq --no-install-recommends qemu-user neovim postgresql
      - run: .ci/run
