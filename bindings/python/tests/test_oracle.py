"""The oracle against right and wrong functions, here and on workers."""

import json
import multiprocessing
import os
import pickle
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import pytest
from dask.distributed import Client, LocalCluster

import sigbasis
from sigbasis.testing import Campaign, assert_groebner, assert_signatures

SMALL = {"cases": 40, "max_variables": 3, "timeout": 60}


def right(system):
    return (f.terms() for f in system.groebner())


def lazy(system):
    return list(system)


def test_a_right_function_passes():
    assert assert_groebner(right, reduced=True, **SMALL).passed > 30
    assert assert_signatures(lambda system: system.signature_basis().elements, **SMALL).passed > 20


def test_a_failure_shows_the_shrunk_input():
    [finding] = Campaign(lazy, **SMALL).run().findings
    assert len(finding.system) == 2
    assert not finding.system.check(finding.system)
    with pytest.raises(AssertionError) as caught:
        assert_groebner(lazy, **SMALL)
    assert all(line in str(caught.value) for line in str(finding.system).splitlines())


def test_missing_signatures_are_found():
    with pytest.raises(AssertionError, match="rewrite"):
        assert_signatures(lambda system: system.signature_basis().elements[: len(system)], **SMALL)


def test_an_exception_is_a_crash_with_its_traceback():
    def divide(system):
        return [1 / f.degree for f in system if f]

    with pytest.raises(AssertionError, match=r"(?s)crash.*Error"):
        assert_groebner(divide, **SMALL)
    with pytest.raises(AssertionError, match=r"(?s)ZeroDivisionError.*test_oracle"):
        assert_groebner(lambda system: 1 / 0, **SMALL)


def test_declining_everything_is_no_pass():
    def decline(system):
        raise NotImplementedError("not today")

    with pytest.raises(AssertionError, match="not today"):
        assert_groebner(decline, **SMALL)


def test_a_hang_is_reported_and_ended():
    ended = threading.Event()

    def spin(system):
        try:
            while True:
                pass
        finally:
            ended.set()

    with pytest.raises(AssertionError, match="hang"):
        assert_groebner(spin, cases=5, timeout=0.2)
    assert ended.wait(60)


def test_other_tasks_and_algebras():
    report = Campaign({"saturate": sigbasis.System.saturate, "reduce": sigbasis.System.reduce}, **SMALL).run()
    assert (report.failed, report.conclusive) == (0, True)
    assert assert_groebner(sigbasis.System.groebner, algebras=["free", "module"], **SMALL).passed > 20


def counts(report):
    return json.loads(report.to_json())["settings"], sorted(map(str, report.findings))


def test_reports_do_not_depend_on_the_workers():
    campaign = Campaign(lazy, keep_going=True, **SMALL)
    with ThreadPoolExecutor(1) as one, ThreadPoolExecutor(3) as three:
        reports = [campaign.run(executor, shards=4) for executor in (one, three)]
    assert counts(reports[0]) == counts(reports[1]) == counts(pickle.loads(pickle.dumps(reports[0])))
    assert counts(reports[0])[0] == counts(campaign.run())[0]
    assert reports[0].cases == 40 > reports[0].failed > 0


def mortal(folder, system):
    """Logs each case, and ends its process at the fifteenth case of the campaign."""
    with (folder / "log").open("a") as log:
        log.write(json.dumps(str(system)) + "\n")
    if len((folder / "log").read_text().splitlines()) >= 15:
        try:
            (folder / "ended").touch(exist_ok=False)
        except FileExistsError:
            pass
        else:
            os._exit(1)
    return system.groebner()


def assert_no_case_is_lost(report, folder):
    seen = set()
    alone = assert_groebner(lambda system: seen.add(str(system)) or system.groebner(), **SMALL)
    assert (folder / "ended").exists()
    assert counts(report) == counts(alone)
    assert set(map(json.loads, (folder / "log").read_text().splitlines())) == seen


def test_dask_loses_a_worker_and_no_case(tmp_path):
    # Without a dashboard the scheduler still serves its health, by default on a fixed port.
    scheduler = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, scheduler_kwargs=scheduler
        ) as cluster,
        Client(cluster) as client,
    ):
        report = Campaign(partial(mortal, tmp_path), **SMALL).run(client, shards=5)
    assert_no_case_is_lost(report, tmp_path)


def test_a_broken_pool_loses_no_case(tmp_path):
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool, pytest.warns(match="executor broke"):
        report = Campaign(partial(mortal, tmp_path), **SMALL).run(pool, shards=5)
    assert_no_case_is_lost(report, tmp_path)


def fatal(system):
    os._exit(1)


def test_shards_that_are_always_lost_are_an_error():
    with ProcessPoolExecutor(1) as pool, pytest.warns(match="broke"), pytest.raises(sigbasis.Error, match="2 of 2"):
        Campaign(fatal, **SMALL).run(pool, shards=2)


def test_bad_settings_are_refused():
    with pytest.raises(TypeError, match="casse"):
        Campaign(right, casse=3).run()
    with ThreadPoolExecutor(1) as pool, pytest.raises(sigbasis.InputError, match="grevlex"):
        Campaign(right, orders=["sideways"]).run(pool)
