"""Checks for the packages of the optional extra."""

import re
from importlib import metadata

# These match the extra in pyproject.toml.
OLDEST = {"linopy": (0, 8), "pypsa": (1, 1)}


def require(package: str) -> None:
    """Raises ImportError, with the way to install it, if the package is missing or too old."""
    wanted = ".".join(map(str, OLDEST[package]))
    fix = "Install Gridwright with its extra: pip install 'gridwright[pypsa]'"
    try:
        version = metadata.version(package)
    except metadata.PackageNotFoundError:
        raise ImportError(f"This needs {package} {wanted} or later, which is not installed. {fix}") from None
    if tuple(map(int, re.findall(r"\d+", version)[:2])) < OLDEST[package]:
        raise ImportError(f"This needs {package} {wanted} or later, but {version} is installed. {fix}")
