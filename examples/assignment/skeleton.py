"""Builds a q-digest. README.md has the task."""

import json
import sys

Buckets = dict[int, int]
"""The count of each occupied bucket, by its id."""


def leaves(readings: list[int], sigma: int) -> Buckets:
    """Counts each reading in its leaf."""
    raise NotImplementedError("Write leaves().")


def union(digests: list[Buckets]) -> Buckets:
    """Adds up the counts of equal buckets."""
    raise NotImplementedError("Write union().")


def compress(buckets: Buckets, sigma: int, threshold: int) -> Buckets:
    """Folds children into their parents until both properties hold."""
    raise NotImplementedError("Write compress().")


def main() -> None:
    case = json.load(sys.stdin)
    sigma: int = case["sigma"]
    digests: list[Buckets] = [{int(bucket): count for bucket, count in one.items()} for one in case["digests"]]
    buckets = union([leaves(case["readings"], sigma), *digests])
    threshold: int = sum(buckets.values()) // case["k"]
    print(json.dumps(compress(buckets, sigma, threshold)))


if __name__ == "__main__":
    main()
