"""Batches that are designed at the same time."""

import staadcheck
from staadcheck import threads
from staadcheck.design import batches, beams
from tests.helpers import design_block, grid


def test_threads_change_no_result(saved, monkeypatch):
    loads = "SELFWEIGHT Y -1\nFLOOR LOAD\nYRANGE 1 99 FLOAD -12 GY\nJOINT LOAD\n100 FX 150"
    model = saved(grid(4, 3, 4, loads, tail=design_block()))
    monkeypatch.setattr(batches, "_LARGEST_BATCH", 1)
    monkeypatch.setattr(beams, "worth_threads", lambda *_: True)
    reports = []
    for count in (1, 4):
        monkeypatch.setattr(threads, "thread_limit", lambda count=count: count)
        reports.append(staadcheck.check(model, only="beams").to_dict())
    assert len(reports[0]["beams"]) == 124
    assert reports[0] == reports[1]
