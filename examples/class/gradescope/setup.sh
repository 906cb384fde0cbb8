#!/usr/bin/env bash
# Gradescope runs this once, to build the autograder's image.
set -euo pipefail
root="${AUTOGRADER_ROOT:-/autograder}"

# A zip file need not keep permissions.
chmod +x "$root/source/nerode"

# A mistake in the assignment, or a binary for another system, fails the build and not a student.
nobody="$(mktemp -d)"
trap 'rmdir "$nobody"' EXIT
"$root/source/nerode" grade "$root/source/assignment.toml" "$nobody" --student > /dev/null || [ $? -eq 1 ]
