"""A right solution to the assignment, which shares nothing with the crate."""

import json
import sys
from collections import Counter

case = json.load(sys.stdin)
sigma = case["sigma"]
buckets = Counter(sigma + x - 1 for x in case["readings"])
for digest in case["digests"]:
    buckets.update({int(bucket): count for bucket, count in digest.items()})
threshold, before = sum(buckets.values()) // case["k"], None
while buckets != before:
    before = buckets.copy()
    for level in range(sigma.bit_length() - 1, 0, -1):
        for parent in {child // 2 for child in buckets if child >> level == 1}:
            total = buckets[parent] + buckets[2 * parent] + buckets[2 * parent + 1]
            if total <= threshold:
                del buckets[2 * parent], buckets[2 * parent + 1]
                buckets[parent] = total
print(buckets)
