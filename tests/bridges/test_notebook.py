"""The notebook and the manual's examples for PyPSA."""

import re

import pytest

from command import ROOT

pytestmark = [pytest.mark.python_module, pytest.mark.large]


def test_the_notebook_shows_both_routes(tmp_path):
    import nbclient
    import nbformat

    notebook = nbformat.read(ROOT / "examples/pypsa.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    shown = str([cell.get("outputs") for cell in notebook.cells])
    assert all(part in shown for part in ("The staged solver took the model", "image/png", "<iframe"))


@pytest.mark.filterwarnings("ignore")
def test_the_manuals_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for example in re.findall(r"```python\n(.*?)```", (ROOT / "docs/reference/pypsa.md").read_text(), re.DOTALL):
        exec(example, names)
    assert names["network"].objective == pytest.approx(names["result"].objective)
