"""What the tests need from the machine: programs and sample files."""

import os
import shutil

import pytest

from tests.servers import ROOT

SAMPLES = ROOT / "tests" / "samples"


def program(*names, how):
    """The path of the first of these programs. Without one the test skips, but never in CI."""
    for name in names:
        if path := shutil.which(name):
            return path
    message = f"{names[0]} is not installed. {how}"
    return pytest.fail(message) if os.environ.get("CI") else pytest.skip(message)


def holds(whole, part):
    """Whether all of `part` is in `whole`, which may have gained keys."""
    if isinstance(part, dict):
        return all(holds(whole[key], value) for key, value in part.items())
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(holds, whole, part))
    return whole == part
