"""`--server` treats the folder of `--out` as a local run does."""

from command import saved
from service import tiny


def test_inputs_stay_and_earlier_results_go(user, tmp_path):
    path = saved(tmp_path, tiny())
    user.run("sweep", path, "--vary=assets.load.power=1,2", "--out", tmp_path)
    user.run("optimize", path, "--out", tmp_path)
    assert [table.name for table in tmp_path.glob("*.csv")] == ["dispatch.csv"]
    refused = user.run("optimize", path, "--sizes", tmp_path / "summary.json", "--out", tmp_path, status=2)
    assert "would overwrite the input" in refused.stderr
