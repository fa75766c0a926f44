"""One job for each of several files, on all the cores. A bad file does not stop the rest."""

import multiprocessing
import os
import signal
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TypeVar

from mdmsym.cli.console import complain, progress
from mdmsym.errors import InputError, UserError

T = TypeVar("T")
Job = Callable[[Path, Namespace], T]


def each_file(job: Job[T], arguments: Namespace) -> Iterator[tuple[Path, T | UserError]]:
    """In the order given. An error is reported here, and then yielded in place of the result."""
    files = list(dict.fromkeys(arguments.files))
    attempt = partial(_attempt, job, arguments)
    workers = min(len(files), os.cpu_count() or 1)
    if workers == 1:
        yield from _collect(files, map(attempt, files))
        return
    # The workers inherit a deaf ear to Ctrl-C, and are ended as this process leaves the block.
    # They are spawned because a fork would copy Typst's locks without its threads.
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        pool = multiprocessing.get_context("spawn").Pool(workers, _tidy_up_when_ended)
    finally:
        signal.signal(signal.SIGINT, handler)
    with pool:
        yield from _collect(files, pool.imap(attempt, files))


def _tidy_up_when_ended() -> None:
    """By unwinding, a worker stops its LaTeX and removes its scratch folder."""
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())


def _attempt(job: Job[T], arguments: Namespace, file: Path) -> T | UserError:
    try:
        return job(file, arguments)
    except UserError as error:
        return error


def _collect(
    files: Sequence[Path], results: Iterator[T | UserError]
) -> Iterator[tuple[Path, T | UserError]]:
    for number, file in enumerate(files, 1):
        with progress(f"[{number}/{len(files)}] {file.name}"):
            result = next(results)
        if isinstance(result, UserError):
            complain(result, file)
        yield file, result


def refuse_shared_names(files: Sequence[Path]) -> None:
    """Output is named after its file, so two files of one name would overwrite each other's."""
    seen: dict[str, Path] = {}
    for file in files:
        if seen.setdefault(file.stem.casefold(), file) != file:
            raise InputError(
                f"{seen[file.stem.casefold()]} and {file} would write to the same place; "
                "rename one, or run them apart with different -o folders"
            )
