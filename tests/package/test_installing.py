"""Each way to install, used from an empty folder outside the checkout."""

import json
import os
import subprocess
import sys

import pytest

from command import ROOT

pytestmark = pytest.mark.packaging


def call(*words, **options):
    # Only the installed package may be found.
    env = {name: value for name, value in options.pop("env", os.environ).items() if name != "PYTHONPATH"}
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, env=env, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def solves_a_template(program, folder):
    folder.mkdir()
    call(program, "init", "site", cwd=folder, env={})
    return json.loads(call(program, "optimize", "site.yaml", "--json", cwd=folder, env={}))["status"] == "optimal"


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_pip_gives_the_module_and_the_command(origin, tmp_path):
    if origin == "git" and not (ROOT / ".git").exists():
        pytest.skip("this is not a clone")
    call(sys.executable, "-m", "venv", tmp_path / "venv")
    wanted = next(ROOT.glob("dist/*.whl")) if origin == "wheel" else f"git+file://{ROOT}"
    # With the compiler and flags of the release preset, ccache has it all.
    call(
        tmp_path / "venv/bin/pip",
        "install",
        "--no-compile",
        "--config-settings=cmake.define.CMAKE_COMPILE_WARNING_AS_ERROR=ON",
        wanted,
        env={"CXX": "c++", **os.environ},
    )
    assert solves_a_template(tmp_path / "venv/bin/gridwright", tmp_path / "empty")
    script = "import gridwright; print(gridwright.optimize('site.yaml').status)"
    assert call(tmp_path / "venv/bin/python", "-c", script, cwd=tmp_path / "empty") == "optimal\n"
    package = next(tmp_path.glob("venv/lib/*/site-packages/gridwright"))
    for binary in (package / "gridwright", next(package.glob("_engine*.so"))):
        outside = {
            line.split(".")[0].strip()
            for line in call("ldd", binary).splitlines()
            if "=>" in line and str(package) not in line
        }
        assert outside <= {"libc", "libm", "libdl", "librt", "libpthread", "libgcc_s", "libstdc++"}


def test_the_extra_at_its_oldest_versions_and_beside_flixopt(tmp_path):
    call(sys.executable, "-m", "venv", tmp_path / "venv")
    wheel = next(ROOT.glob("dist/*.whl"))
    oldest = ["pypsa==1.1.2", "linopy==0.8.0", "flixopt==9.1.0", "pytest==8.4.2"]
    call(tmp_path / "venv/bin/pip", "install", "--no-compile", f"{wheel}[pypsa]", *oldest)
    # Without the project's settings, pytest finds the installed package and not the one in the build folder.
    (tmp_path / "pytest.ini").write_text(f"[pytest]\npythonpath = {ROOT}/tests/support {ROOT}/bench\n")
    chosen = ["-m", "not (long or large)", "-k", "not random_networks", ROOT / "tests/bridges"]
    printed = call(tmp_path / "venv/bin/pytest", "-c", tmp_path / "pytest.ini", "-rs", *chosen, cwd=tmp_path)
    assert "test_flixopt.py .." in printed


def test_the_debian_package(tmp_path):
    call("make", "-C", ROOT, "deb")
    package = max(ROOT.glob("dist/*.deb"), key=lambda path: path.stat().st_mtime)
    call("dpkg-deb", "--extract", package, tmp_path)
    assert "libyaml-cpp" in call("dpkg-deb", "--field", package, "Depends")
    assert str(ROOT) not in call("ldd", tmp_path / "usr/bin/gridwright")
    assert solves_a_template(tmp_path / "usr/bin/gridwright", tmp_path / "empty")


def test_another_program_finds_the_library(tmp_path):
    call("cmake", "--install", ROOT / "build", "--prefix", tmp_path / "prefix")
    call(
        "cmake",
        "-G",
        "Ninja",
        "-S",
        ROOT / "examples/library",
        "-B",
        tmp_path / "build",
        f"-DCMAKE_PREFIX_PATH={tmp_path}/prefix",
    )
    call("cmake", "--build", tmp_path / "build")
    assert call(tmp_path / "build/cost") == "3\n"
