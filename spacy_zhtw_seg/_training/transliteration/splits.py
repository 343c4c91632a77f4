"""Training, development and test splits that depend on nothing but the item."""

import zlib

TRAIN, DEV, TEST = "train", "dev", "test"


def bucket(key: str) -> int:
    return zlib.crc32(key.encode()) % 100


def split_of(key: str, percent: int = 3) -> str:
    """`percent` of all keys are for testing, and as many for development."""
    return TEST if bucket(key) < percent else DEV if bucket(key) < 2 * percent else TRAIN
