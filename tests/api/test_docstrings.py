"""Every public name explains itself in help(), and its example runs."""

import doctest
import inspect
import re
from functools import cached_property

import pytest
import sympy

import mdmsym
from mdmsym.model.loads import LOADS
from mdmsym.reading import keywords


def public_things():
    for name in mdmsym.__all__:
        yield name, (thing := getattr(mdmsym, name))
        ours = [x for x in getattr(thing, "__mro__", ()) if x.__module__.startswith("mdmsym")]
        for owner in ours:
            for member, value in vars(owner).items():
                is_code = callable(value) or isinstance(value, property | cached_property)
                if is_code and not member.startswith("_"):
                    yield f"{name}.{member}", value


PUBLIC = dict(public_things())


@pytest.mark.parametrize("name", ["mdmsym", *PUBLIC])
def test_its_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = PUBLIC.get(name, mdmsym).__doc__
    test = doctest.DocTestParser().get_doctest(
        text, {"mdmsym": mdmsym, "sympy": sympy}, name, "", 0
    )
    assert any(example.want for example in test.examples)
    assert not doctest.DocTestRunner().run(test).failed


@pytest.mark.parametrize("name", [x for x in PUBLIC if inspect.isfunction(PUBLIC[x])] + ["Frame"])
def test_its_arguments_and_its_result_are_described(name):
    text = PUBLIC[name].__doc__
    arguments = set(inspect.signature(PUBLIC[name]).parameters) - {"self"}
    assert arguments <= set(re.findall(r"^\s+\**(\w+): ", text, re.MULTILINE))
    assert "Returns:" in text or name == "Frame"


def test_the_results_are_public_types_whose_attributes_are_described(tmp_path):
    frame = mdmsym.example("two_span_beam")
    solution, lines = frame.solve(), frame.influence("V_b")
    results = [solution, solution.working(), solution.member("ab"), solution.diagram()]
    results += [frame.check(), lines, lines["V_b"], solution.sheet(tmp_path / "a", engine="typst")]
    for result in results:
        assert getattr(mdmsym, type(result).__name__) is type(result)
        attributes = {name for name in vars(result) if not name.startswith("_")}
        assert attributes <= set(re.findall(r"^\s+(\w+): ", result.__doc__, re.MULTILINE))


def test_the_help_of_a_frame_lists_every_key():
    keys = {*keywords.TOP_LEVEL, *keywords.MEMBER_KEYS, *keywords.SUPPORT_KEYS, *LOADS}
    keys |= {key.name for load in LOADS.values() for key in load.keys}
    assert keys - set(re.findall(r"\w+(?:-udl)?", mdmsym.Frame.__doc__)) == {"format"}
