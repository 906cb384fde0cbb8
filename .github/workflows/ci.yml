name: CI

on:
  push:
  pull_request:
  workflow_dispatch:
    inputs:
      deploy_page:
        description: Deploy the page to GitHub Pages
        type: boolean
        default: false

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # As root on Debian, the tests install the editors and tools that they need.
    container: rust:1-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: .ci/run
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: vscode-test
          path: |
            target/vscode-test/screenshots
            target/vscode-test/logs
            target/web-test

  cargo-test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-latest, rust: minimum }
          - { runner: macos-15, rust: stable }
          - { runner: windows-latest, rust: stable }
    name: cargo test (${{ matrix.runner }}, ${{ matrix.rust }} Rust)
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      # The tests compare the examples byte for byte, and Git on Windows would change their line ends.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - name: Install Rust
        env:
          RUST: ${{ matrix.rust }}
        run: |
          if [ "$RUST" = minimum ]; then RUST=$(sed -n 's/^rust-version = "\(.*\)"$/\1/p' Cargo.toml); fi
          rustup toolchain install --no-self-update --profile minimal "$RUST"
          rustup default "$RUST"
      # With CI set, a missing foma or Graphviz is a failure on Linux. The job above has those tools.
      - run: unset CI && cargo test --workspace --locked --no-fail-fast

  minimum-dependencies:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: rustup update --no-self-update stable && rustup default stable
      - run: RUSTC_BOOTSTRAP=1 cargo update -Z direct-minimal-versions
      - run: cargo check --workspace --all-targets --locked

  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          # An older Ubuntu, because the binary needs the C library that it was built with or a later one.
          - { platform: linux-x64, runner: ubuntu-22.04 }
          - { platform: linux-arm64, runner: ubuntu-22.04-arm }
          - { platform: darwin-x64, runner: macos-15-intel }
          - { platform: darwin-arm64, runner: macos-15 }
          - { platform: win32-x64, runner: windows-latest }
    name: package (${{ matrix.platform }})
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup update --no-self-update stable && rustup default stable
      - run: cargo xtask package
      - run: target/release/nerode minimize examples/six-to-four.dfa
      # An artifact loses the executable bit, and an archive keeps it.
      - run: tar czf target/nerode-${{ matrix.platform }}.tar.gz -C target/extension server LICENSE.txt ThirdPartyNotices.txt
      - uses: actions/upload-artifact@v4
        with:
          name: nerode-${{ matrix.platform }}
          path: |
            target/nerode-*.vsix
            target/nerode-*.tar.gz
          if-no-files-found: error

  universal:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup update --no-self-update stable && rustup default stable
      - run: cargo xtask package --universal
      - run: cargo xtask web
      - uses: actions/upload-artifact@v4
        with:
          name: nerode-universal
          path: target/nerode-universal-*.vsix
          if-no-files-found: error
      - uses: actions/upload-pages-artifact@v3
        with:
          path: target/web

  release:
    if: github.event_name == 'push' && startsWith(github.ref, 'refs/tags/v')
    needs: [test, cargo-test, package, universal]
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
      TAG: ${{ github.ref_name }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: nerode-*
          merge-multiple: true
      - name: Check that the tag names the packages' version
        run: test -f "nerode-universal-${TAG#v}.vsix"
      # A new release is a draft, which a person publishes.
      - run: gh release view "$TAG" || gh release create "$TAG" --draft --verify-tag --title "Nerode ${TAG#v}" --notes ""
      - run: gh release upload "$TAG" --clobber nerode-*

  page:
    if: inputs.deploy_page
    needs: [test, universal]
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      pages: write
      id-token: write
    concurrency: page
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
