"""kmpx.dask on a cluster of worker processes, against the command."""
import gzip
import logging
import os
import pickle
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path
from random import Random

import dask
from distributed import Client, LocalCluster

import kmpx.dask

WORDS = ["straße", "école", "中文", "disk full", "full"]
BLOCKSIZE = 10007


def count_compilations():
    """Runs on each worker."""
    import kmpx._pickles
    kmpx.compilations = []

    def compile_and_count(*patterns, **options):
        kmpx.compilations.append(1)
        return kmpx.Matcher(*patterns, **options)

    kmpx._pickles.Matcher = compile_and_count


def die_once(matches, marker):
    """Kills the worker that first gets here, with the results that it holds."""
    try:
        os.close(os.open(marker, os.O_CREAT | os.O_EXCL))
    except FileExistsError:
        return matches
    os.kill(os.getpid(), signal.SIGKILL)


class Cluster(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        pieces = [*WORDS, "ÉCOLE", "fully", " ", " ", "\n", "x"]
        text = "".join(Random(1).choices(pieces, k=80000)).encode()
        cls.paths = [str(cls.folder / name) for name in ("a.log", "b.log.gz")]
        Path(cls.paths[0]).write_bytes(text)
        Path(cls.paths[1]).write_bytes(gzip.compress(text))

        cluster = LocalCluster(n_workers=2, threads_per_worker=2, processes=True, host="127.0.0.1",
                               dashboard_address=None, silence_logs=logging.CRITICAL,
                               local_directory=scratch.name)
        cls.addClassCleanup(cluster.close)
        cls.client = Client(cluster)
        cls.addClassCleanup(cls.client.close)

    def command_count(self, *arguments):
        out = subprocess.run([os.environ["KMPX"], "count", *arguments, *self.paths], check=True,
                             capture_output=True, text=True).stdout
        return sum(int(line.rpartition(":")[2]) for line in out.splitlines())

    def test_counts_are_those_of_the_command(self):
        for options, flags in [({}, []), ({"ignore_case": True, "whole_words": True},
                                          ["-i", "--word-cjk"])]:
            counts = kmpx.dask.count_by_pattern(kmpx.Matcher(WORDS, **options),
                                                self.folder / "*.log*", BLOCKSIZE)
            self.assertEqual(counts.compute(), [self.command_count(*flags, word) for word in WORDS])

    def test_a_matcher_is_sent_once_and_compiled_once_for_each_worker(self):
        self.client.wait_for_workers(2)
        self.client.run(count_compilations)
        counts = kmpx.dask.count_by_pattern(kmpx.Matcher(["full", "sent once"]), self.paths,
                                            BLOCKSIZE)
        self.assertEqual(counts.compute(), [self.command_count("full"), 0])
        compilations = self.client.run(lambda: len(kmpx.compilations))
        self.assertEqual(max(compilations.values()), 1)

        bag = kmpx.dask.find(kmpx.Matcher("sent once"), self.paths, BLOCKSIZE)
        for collection in dask.optimize(counts) + dask.optimize(bag):
            tasks = map(pickle.dumps, dict(collection.dask).values())
            self.assertEqual(sum(b"sent once" in task for task in tasks), 1)

    def test_a_killed_worker_changes_nothing(self):
        matcher, marker = kmpx.Matcher(WORDS), self.folder / "killed"
        parts = kmpx.dask.find(matcher, self.paths, BLOCKSIZE).to_delayed()
        middle = len(parts) // 2
        parts[middle] = dask.delayed(die_once)(parts[middle], str(marker))
        found = [match for part in dask.compute(*parts) for match in part]
        self.assertTrue(marker.exists())
        self.assertEqual(len(found), self.command_count(*(f"-e{word}" for word in WORDS)))
        self.assertEqual(found, kmpx.dask.find(matcher, self.paths).compute(scheduler="sync"))

    def test_a_file_that_goes_missing_is_named(self):
        path = self.folder / "brief"
        path.write_text("full")
        counts = kmpx.dask.count_by_pattern(kmpx.Matcher("full"), path)
        path.unlink()
        self.assertRaisesRegex(FileNotFoundError, str(path), counts.compute)
