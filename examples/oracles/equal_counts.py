#!/usr/bin/env python3
"""An oracle for `nerode classes`: as many a's as b's, in any order. Not regular."""

import sys


def is_member(word: str) -> bool:
    return word.count("a") == word.count("b")


for line in sys.stdin:
    print(int(is_member(line.strip())), flush=True)
