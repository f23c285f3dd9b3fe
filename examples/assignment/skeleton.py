"""Builds a q-digest. README.md has the task."""

import json
import sys

Buckets = dict[int, int]
"""The count of each occupied bucket, by its id."""


def leaves(readings: list[int], sigma: int) -> Buckets:
    """Counts each reading in its leaf."""
    raise NotImplementedError("Write leaves().")


def compress(buckets: Buckets, sigma: int, threshold: int) -> Buckets:
    """Folds children into their parents until both properties hold."""
    raise NotImplementedError("Write compress().")


def main() -> None:
    case = json.load(sys.stdin)
    readings: list[int] = case["readings"]
    sigma: int = case["sigma"]
    threshold: int = len(readings) // case["k"]
    print(json.dumps(compress(leaves(readings, sigma), sigma, threshold)))


if __name__ == "__main__":
    main()
