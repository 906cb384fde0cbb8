#!/usr/bin/env python3
"""An oracle for `nerode classes`: some a's, then as many b's. Not regular."""

import sys


def is_member(word: str) -> bool:
    half = len(word) // 2
    return word == "a" * half + "b" * half


for line in sys.stdin:
    print(int(is_member(line.strip())), flush=True)
