import os

from command import ROOT

# The programs and notebooks that tests start find the Python package where the build lays it out.
os.environ["PYTHONPATH"] = str(ROOT / "build/python")
