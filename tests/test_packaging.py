"""The wheel, and the one-way imports that the architecture page describes."""

import ast
import os
import subprocess
import sys
import zipfile

from running import ROOT

LAYERS = ["algebra", "model", "reading", "analysis", "methods", "checking", "report", "api", "cli"]


def test_the_wheel_makes_a_pdf_outside_the_checkout_with_no_tex(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site"), "PATH": str(tmp_path)}

    def python(*arguments):
        return subprocess.check_output(
            [sys.executable, *arguments], cwd=tmp_path, env=environment, text=True
        )

    assert str(tmp_path / "site") in python("-c", "import mdmsym; print(mdmsym.__file__)")
    python("-m", "mdmsym", "new", "--schema")
    python("-m", "mdmsym", "new", "propped_frame")
    assert "engine: typst" in python("-m", "mdmsym", "sheet", "propped_frame.toml")
    assert (tmp_path / "out" / "propped_frame.pdf").read_bytes().startswith(b"%PDF")


def test_imports_point_one_way():
    for rank, layer in enumerate(LAYERS):
        for path in (ROOT / "mdmsym" / layer).rglob("*.py"):
            nodes = ast.walk(ast.parse(path.read_text("utf-8")))
            modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
            used = {module.split(".")[1] for module in modules if module.startswith("mdmsym.")}
            assert not used & set(LAYERS[rank + 1 :]), path
