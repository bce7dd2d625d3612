name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # The committed bitstream and figures come from the tools of Debian 12.
    container: rust:1.95-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - run: git config --global --add safe.directory '*'
      - run: rustup component add clippy rustfmt
      - run: .ci/run
      - run: mkdir site && target/debug/dekatron web -o site/index.html
      - uses: actions/upload-pages-artifact@v4
        with:
          path: site

  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: macos-latest, rust: stable }
          - { os: windows-latest, rust: stable }
          - { os: ubuntu-latest, rust: "1.89" } # the oldest that the README promises
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    env:
      RUSTUP_TOOLCHAIN: ${{ matrix.rust }}
    steps:
      - uses: actions/checkout@v6
      - run: rustup toolchain install ${{ matrix.rust }} --profile minimal
      - run: cargo build --locked --all-targets
      - run: cargo run --locked -- check tests/vectors/last-digit.txt

  # To publish the handheld's page, set the source of Pages to "GitHub Actions" in the repository's
  # settings, and the repository variable PUBLISH_PAGE to "true".
  publish:
    needs: check
    if: github.event_name == 'push' && vars.PUBLISH_PAGE == 'true'
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
