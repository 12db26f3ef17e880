import pytest

from command import ROOT, summary


@pytest.mark.large
def test_an_optimum_that_narrowly_fails_verification_is_polished_and_not_solved_again():
    found = summary("optimize", ROOT / "examples/county/hydro.yaml")
    assert (found["status"], found["solver"]["method"], found["solver"]["takeover"]) == ("optimal", "staged", None)
