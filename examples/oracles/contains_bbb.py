#!/usr/bin/env python3
"""An oracle for `nerode classes`: the words that contain bbb. Regular."""

import sys


def is_member(word: str) -> bool:
    return "bbb" in word


for line in sys.stdin:
    print(int(is_member(line.strip())), flush=True)
