"""Running and timing commands, and the rows that a series gives."""

import os
import re
import shutil
import subprocess
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional, Sequence, Union

Word = Union[str, int, Path]
MIB = 1 << 20
GROWTH_ALLOWED = 1.5


class BenchError(Exception):
    """A command failed, so there is no figure."""


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int = 0

    def per(self, units: float) -> "Cost":
        return Cost(self.seconds / units, self.peak_bytes)


@dataclass(frozen=True)
class Row:
    work: str
    ours: str
    beside: str
    ratio: str
    target: str
    met: Optional[bool]  # None where there is no target


@dataclass
class Bench:
    build: Path
    scratch: Path
    runs: int
    megabytes: float
    parts: int
    file: Optional[Path] = None
    schema: Optional[Path] = None
    made: dict[str, Path] = field(default_factory=dict)

    @property
    def plib31(self) -> Path:
        return self.build / "plib31"

    @property
    def peer(self) -> Path:
        return self.build / "bench" / "occt_peer"

    def once(self, words: Sequence[Word], *, findings: bool = False, one_core: bool = False) -> Cost:
        """Runs a command. Its time is that of the whole process, unless it prints "seconds N" first.

        With `findings`, exit status 1 is no failure. Linux counts this script's own peak memory, about
        15 MiB, into that of its children, so keep large data out of it.
        """
        cores = os.sched_getaffinity(0)
        with tempfile.TemporaryFile(dir=self.scratch) as log:
            os.sched_setaffinity(0, {min(cores)} if one_core else cores)
            try:
                start = time.perf_counter()
                child = subprocess.Popen([str(word) for word in words], stdin=subprocess.DEVNULL, stdout=log, stderr=log)
                _, status, usage = os.wait4(child.pid, 0)
                seconds = time.perf_counter() - start
            except OSError as error:
                raise BenchError(str(error)) from error
            finally:
                os.sched_setaffinity(0, cores)
            child.returncode = os.waitstatus_to_exitcode(status)
            log.seek(0)
            printed = log.read(2000).decode(errors="replace")
        if child.returncode != 0 and not (findings and child.returncode == 1):
            raise BenchError(f"{' '.join(map(str, words))} ended with status {child.returncode}:\n{printed}")
        own = re.match(r"seconds (\S+)", printed)
        return Cost(float(own.group(1)) if own else seconds, usage.ru_maxrss * 1024)

    def best(self, words: Sequence[Word], *, findings: bool = False, one_core: bool = False, repeats: int = 1,
             output: Optional[Path] = None) -> Cost:
        """The fastest of `runs` times `repeats` runs. The file or folder `output` is removed before each."""
        costs = []
        for _ in range(self.runs * repeats):
            if output and output.is_dir():
                shutil.rmtree(output)
                output.mkdir()
            elif output:
                output.unlink(missing_ok=True)
            costs.append(self.once(words, findings=findings, one_core=one_core))
        return min(costs, key=lambda cost: cost.seconds)


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:.2f} s"
    return f"{seconds * 1e3:.3g} ms" if seconds < 0.1 else f"{seconds * 1e3:.0f} ms"


def shown(cost: Cost, size: int) -> str:
    return duration(cost.seconds) + (f", {size / 1e6 / cost.seconds:.1f} MB/s" if size else "")


def speed_row(work: str, ours: Cost, peer_name: str, peer: Cost, at_least: float, size: int = 0) -> Row:
    """We are to be `at_least` times as fast as the peer; 1/2 allows twice its time. `size` is of the bytes handled."""
    ratio = peer.seconds / ours.seconds
    if at_least >= 1:
        result, target = f"{ratio:.1f}x as fast", f"at least {at_least:g}x"
    else:
        result, target = f"{1 / ratio:.2f}x the time", f"at most {1 / at_least:g}x"
    return Row(work, shown(ours, size), f"{peer_name}: {shown(peer, size)}", result, target, ratio >= at_least)


def memory_row(work: str, ours: Cost, peer: Cost, size: int, at_most: float) -> Row:
    """A small file has no verdict, since the process itself outweighs it."""
    ratio = ours.peak_bytes / size
    return Row(work, f"{ours.peak_bytes / MIB:.0f} MiB", f"Open CASCADE: {peer.peak_bytes / MIB:.0f} MiB",
               f"{ratio:.2f}x the file", f"under {at_most:g}x", ratio < at_most if size > 16 * MIB else None)


def growth_row(work: str, small: Cost, large: Cost, factor: float = 10) -> Row:
    """How time and memory per unit grow when the work is `factor` times as large."""
    seconds, memory = large.seconds / small.seconds / factor, large.peak_bytes / small.peak_bytes / factor
    return Row(work, f"{duration(large.seconds)}, {large.peak_bytes / MIB:.0f} MiB",
               f"a tenth: {duration(small.seconds)}, {small.peak_bytes / MIB:.0f} MiB",
               f"per unit: time {seconds:.2f}x, memory {memory:.2f}x", f"at most {GROWTH_ALLOWED:g}x",
               max(seconds, memory) <= GROWTH_ALLOWED)
