# `language: rust` would run `cargo install --path .`, which refuses a workspace that has no root package.
- id: nerode-check
  name: nerode check
  description: Checks automata with this revision of nerode, which Cargo builds on the first run.
  language: script
  entry: .ci/pre-commit-hook
  files: \.([dn]fa|mealy|moore)$
  require_serial: true

- id: nerode-check-installed
  name: nerode check
  description: Checks automata with the nerode on the PATH.
  language: system
  entry: nerode check --
  files: \.([dn]fa|mealy|moore)$
