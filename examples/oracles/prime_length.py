#!/usr/bin/env python3
"""An oracle for `nerode classes`: the words of prime length. Not regular."""

import sys


def is_member(word: str) -> bool:
    return len(word) > 1 and all(len(word) % divisor for divisor in range(2, len(word)))


for line in sys.stdin:
    print(int(is_member(line.strip())), flush=True)
