"""True certificates are accepted, and no damage makes a false claim pass."""

import ast
import copy
import gzip
import itertools
import json
import random
import sys
import tracemalloc
from collections import Counter
from functools import cache
from pathlib import Path

import networkx as nx
import pytest

from tests import oracle
from tests.sweeps import sweep
from twoclub.certificates import checker, file
from twoclub.cli import main
from twoclub.core.control import Control
from twoclub.core.errors import InputError
from twoclub.core.question import Question
from twoclub.core.solution import Outcome
from twoclub.solvers.api import answer
from twoclub.solvers.backends import jit
from twoclub.solvers.packing import pricer, search, settings
from twoclub.solvers.vertices.certifying import certify

PROBLEMS = "2cvd", "cvd"


@pytest.fixture(autouse=True)
def kernels():
    jit.warm_up()


def made(question, control=None):
    known = answer(question, "maxsat", 0, None, Control())
    return file.read(certify(question, known, control or Control()).data)


def small_question(seed):
    graph, permanent = oracle.random_case(seed, 11)
    return Question(graph, PROBLEMS[seed % 2], "weight", permanent)


@cache
def larger_cases():
    """Trees, and pricing with every kind of step. Optima come from MaxSAT."""
    cases = []
    for seed in range(10):
        graph = nx.gnm_random_graph(16 + seed, 40 + 4 * seed, seed)
        graph.add_edges_from((f"twin of {v}", u) for v in (0, 1) for u in list(graph[v]))
        question = Question(graph, PROBLEMS[seed % 2], {2: 3}, [3])
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(settings, "DEAR_ROW", 1)
            cases.append((question, made(question)))
    return cases


def accepts(question, certificate):
    try:
        return bool(file.verdict(question, certificate))
    except checker.RefutedError:
        return False


def test_the_checker_stands_alone():
    tree = ast.parse(Path(checker.__file__).read_text("utf-8"))
    imported = [node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    imported += [
        n.name for node in ast.walk(tree) if isinstance(node, ast.Import) for n in node.names
    ]
    assert {name.partition(".")[0] for name in imported} <= sys.stdlib_module_names
    assert not any(isinstance(node, ast.Div) for node in ast.walk(tree))


@pytest.mark.parametrize("way", ["as usual", "by the tree alone", "pausing at every step"])
def test_a_certificate_proves_what_brute_force_finds(way, monkeypatch):
    if way == "by the tree alone":
        monkeypatch.setattr(search.BranchAndPrice, "solve_root", lambda _: iter(()))
        monkeypatch.setattr(settings, "MARGIN", 2)
    if way == "pausing at every step":
        monkeypatch.setattr(pricer, "_STEPS_PER_CALL", 1)
        monkeypatch.setattr(pricer, "_FIRST_LOG", 1)
    claims = Counter()
    for seed in sweep(range(70)):
        question = small_question(seed)
        certificate, best = made(question), oracle.optimum(question.instance, question.problem)
        file.verdict(question, certificate)
        assert (certificate["cost"], certificate["infeasible"]) == (best, best is None)
        assert certificate["lower_bound"] == (best or 0)
        claims[best is None] += 1
    assert len(claims) == 2


def test_the_larger_cases_use_every_kind_of_step():
    nodes = [n for _, each in larger_cases() for part in each["parts"] for n in part["tree"]]
    kinds = {step[0] for node in nodes for step in node.get("steps", ())}
    assert kinds == {"pay", "drop", "rivals", "split", "meet", "done"}
    assert any("split" in node for node in nodes)
    assert all(accepts(*case) for case in larger_cases())


def places(value):
    """Every list or object inside, with each of its keys."""
    keys = value if isinstance(value, dict) else range(len(value))
    for key in keys:
        yield value, key
        if isinstance(value[key], dict | list):
            yield from places(value[key])


def damage(certificate, rng):
    part = rng.choice(certificate["parts"])
    holder, key = rng.choice(list(places(rng.choice([part, rng.choice(part["tree"])]) or part)))
    old = holder[key]
    odd = [
        None,
        0,
        -1,
        1.5,
        True,
        "done",
        ["done"],
        [],
        {},
        copy.deepcopy(rng.choice(list(places(part)))[0]),
    ]
    if isinstance(old, int) and rng.random() < 0.8:
        holder[key] = rng.choice([old + 1, old - 1, old // 2, 2 * old, 0, -old, old + 2**16])
    elif isinstance(holder, list) and rng.random() < 0.7:
        holder[key : key + 1] = [copy.deepcopy(old) for _ in range(rng.choice([0, 2]))]
    else:
        holder[key] = rng.choice(odd)


@pytest.mark.parametrize("few", [2, checker._FEW], ids=["as if large", "as usual"])
def test_no_damage_proves_a_bound_above_the_optimum(few, monkeypatch):
    monkeypatch.setattr(checker, "_FEW", few)
    rng, harmless = random.Random(0), 0
    cases = [
        case for seed in range(30) if (case := (q := small_question(seed), made(q)))[1]["parts"]
    ]
    for question, original in [*cases, *larger_cases()[:4]]:
        if original["infeasible"]:
            continue
        assert accepts(question, original)
        text = json.dumps(original)
        for _ in sweep(range(60)):
            certificate = json.loads(text)
            damage(certificate, rng)
            harmless += accepts(question, certificate)
            for lie in {"lower_bound": original["cost"] + 1}, {"infeasible": True}:
                assert not accepts(question, certificate | lie)
    assert harmless


def test_cheaper_prices_prove_nothing():
    """The one damage that would raise the bound, were the steps not checked."""
    for question, original in larger_cases():
        for place in range(3):
            certificate = copy.deepcopy(original) | {"lower_bound": original["cost"] + 1}
            for leaf in (node for part in certificate["parts"] for node in part["tree"]):
                for entry in leaf.get("prices", ())[place::3]:
                    entry[1] //= 2
            assert not accepts(question, certificate)


def test_for_another_graph_it_passes_only_if_its_claim_holds_there_too():
    rng, verdicts = random.Random(1), Counter()
    for seed in range(50):
        question = small_question(seed)
        certificate = made(question)
        for _ in range(8):
            graph = question.graph.copy()
            for pair in rng.sample(list(itertools.combinations(graph, 2)) or [(0, 0)], 1):
                (graph.remove_edge if graph.has_edge(*pair) else graph.add_edge)(*pair)
            permanent = [question.instance.names[v] for v in question.instance.permanent]
            other = Question(graph, question.problem, "weight", permanent)
            # Without its solution, only the proof stands in the way.
            bound_only = certificate | {"deleted": None, "cost": None}
            best = oracle.optimum(other.instance, other.problem)
            if accepts(other, certificate):
                assert best == certificate["cost"]
            verdicts[accepted := accepts(other, bound_only)] += 1
            if accepted and best is not None:
                assert best >= certificate["lower_bound"]
                assert not certificate["infeasible"]
    assert len(verdicts) == 2


@pytest.mark.parametrize(
    "lie",
    [
        lambda c: {"cost": c["cost"] - 1},
        lambda c: {"deleted": c["deleted"][1:], "cost": c["cost"] - 1, "lower_bound": 0},
        lambda c: {"deleted": None},
        lambda c: {"parts": c["parts"] * 2, "lower_bound": c["cost"] + 1},
        lambda c: {"weights": {}},
        lambda c: {"permanent": []},
        lambda c: {"problem": "cvd"},
        lambda c: {"lower_bound": c["cost"] + 0.0},
    ],
)
def test_a_false_claim_is_refuted(lie):
    question, certificate = larger_cases()[0]
    assert not accepts(question, certificate | lie(certificate))


@pytest.mark.parametrize("problem", PROBLEMS)
def test_exactly_the_valid_solutions_pass(problem, monkeypatch):
    monkeypatch.setattr(checker, "_FEW", 2)
    verdicts = Counter()
    for seed in range(300):
        question = Question(nx.gnp_random_graph(9, 0.1 + seed % 9 / 10, seed), problem)
        deleted = random.Random(seed).sample(range(9), seed % 5)
        verdicts[valid := oracle.is_valid(question.instance, deleted, problem)] += 1
        assert accepts(question, without_proof(question, deleted)) == valid
    assert min(verdicts[True], verdicts[False]) > 20


def without_proof(question, deleted=()):
    solution = {"deleted": list(map(str, deleted)), "cost": len(deleted)}
    claim = {"lower_bound": 0, "infeasible": False, "parts": []}
    return file.question_fields(question) | solution | claim


def test_each_missing_or_mistyped_field_is_named():
    impossible = Question(nx.path_graph(4), permanent=range(4))
    for question, original in (impossible, made(impossible)), larger_cases()[0]:
        certificate = copy.deepcopy(original)
        part = certificate["parts"][0]
        fields = [(certificate, key) for key in ("deleted", "cost", "lower_bound", "infeasible")]
        fields += [(certificate, "parts"), *((part, key) for key in part)]
        for leaf in [node for node in part["tree"] if "prices" in node][:1]:
            fields += [(leaf, key) for key in ("scale", "bonuses", "steps")]
        for holder, key in fields:
            right = holder.pop(key)
            with pytest.raises(checker.RefutedError, match=f"the field '{key}' is missing"):
                file.verdict(question, certificate)
            for wrong in None, "", "1", 0, 1.0, True, [], {}, [[]], [None]:
                if type(wrong) is not type(right):
                    holder[key] = wrong
                    assert not accepts(question, certificate)
            holder[key] = right
        assert accepts(question, certificate)


def test_an_unknown_step_is_named():
    question, certificate = larger_cases()[0]
    with pytest.raises(checker.RefutedError, match=r"no known kind: \['Pay'"):
        file.verdict(question, json.loads(json.dumps(certificate).replace('"pay"', '"Pay"')))


def peak_memory(function, *arguments):
    tracemalloc.start()
    try:
        function(*arguments)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def chain_of_p4s(size):
    """A path, and the proof that each four of its vertices lose one."""
    question = Question(nx.path_graph(size))
    steps = []
    for root in reversed(range(size)):
        free = range(max(root - 2, 0), root)
        payments = [[root - 1, root - 2, 2], [root - 2, root - 2, 1]] if root > 1 else []
        payments += [[v, v - 1 if v else size - 1, 3] for v in free[:1]]
        steps += [["pay", *itertools.chain(*payments)], ["done"]]
    cliques = [[v, v + 1] for v in range(size - 1)] + [[0], [size - 1]]
    prices = [[clique, 3] for clique in range(len(cliques))]
    leaf = {"scale": 4, "bonuses": [], "prices": prices, "steps": steps}
    part = {"vertices": list(map(str, range(size))), "twins": [], "cliques": cliques}
    proof = {"lower_bound": size // 4 - 1, "parts": [part | {"tree": [leaf]}]}
    return question, without_proof(question, range(3, size, 4)) | proof


def one_cluster(graph):
    return (question := Question(graph)), without_proof(question)


@pytest.mark.parametrize(
    "case",
    [
        lambda size: one_cluster(nx.star_graph(size)),
        lambda size: one_cluster(nx.complete_bipartite_graph(size, 2)),
        lambda size: one_cluster(
            nx.Graph(
                [
                    *nx.cycle_graph("abc").edges,
                    *((v, "abc"[(v + k) % 3]) for v in range(size) for k in (0, 1)),
                ]
            )
        ),
        chain_of_p4s,
    ],
    ids=["star", "two hubs", "three hubs", "path"],
)
def test_memory_grows_no_faster_than_a_large_component(case, monkeypatch):
    monkeypatch.setattr(checker, "_FEW", 256)
    small, large = (peak_memory(file.verdict, *case(size)) for size in (2_500, 10_000))
    assert large < 5 * small


@pytest.mark.parametrize("item", [b"[],", b"{},", b'"ab",', b"1e1,", b"    "])
def test_a_small_file_that_swells_is_refused_before_it_is_parsed(item):
    data = gzip.compress(b'{"parts": [') + gzip.compress(item * 2**20) * 100

    def refuse():
        with pytest.raises(InputError, match="too much for a file of its size"):
            file.read(data)

    assert peak_memory(refuse) < 300 * len(data)


def test_when_time_runs_out_it_proves_the_bound_reached_and_says_so():
    question, whole = larger_cases()[-2]
    bounds, pauses = set(), itertools.count()
    made(question, Control(should_stop=lambda: next(pauses) < 0))
    needed = next(pauses)
    for allowed in 0, needed // 2, needed * 3 // 4, needed * 9 // 10:
        calls = itertools.count()
        certificate = made(question, Control(should_stop=lambda: next(calls) >= allowed))  # noqa: B023
        claim = file.verdict(question, certificate)
        assert ("not a proof of optimality" in claim) == (
            certificate["lower_bound"] < whole["cost"]
        )
        bounds.add(certificate["lower_bound"])
    assert any(0 < bound < whole["cost"] for bound in bounds)


def test_a_poor_solution_is_improved_on_the_way():
    question = Question(nx.karate_club_graph())
    poor = question.answer(Outcome(frozenset(range(1, 34))), 0.0)
    assert certify(question, poor, Control()).claim == "the optimum of 2CVD is 6"


def test_the_commands(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    nx.write_edgelist(nx.karate_club_graph(), "karate.txt", data=False)
    nx.write_edgelist(nx.path_graph(34), "path.txt", data=False)
    for name in "proof.gz", "plain.json":
        assert main(["solve", "karate.txt", "--problem", "cvd", "--certificate", name]) == 0
    data = Path("proof.gz").read_bytes()
    assert Path("plain.json").read_bytes() == gzip.decompress(data)
    Path("odd.json").write_text('{"format": "twoclub-certificate", "version": "1"}')
    Path("cut.gz").write_bytes(data[:-20])
    Path("newer.json").write_text('{"format": "twoclub-certificate", "version": 2}')
    capsys.readouterr()
    for words, code, said in [
        ("check karate.txt proof.gz", 0, "Proven: the optimum of CVD is 11."),
        ("check karate.txt plain.json", 0, "Proven"),
        ("check path.txt proof.gz", 1, "Not proven for this graph: the solution leaves"),
        ("check karate.txt cut.gz", 2, "damaged"),
        ("check karate.txt karate.txt", 2, "no certificate"),
        ("check karate.txt newer.json", 2, "update twoclub"),
        ("check karate.txt odd.json", 2, "damaged: its version is '1'"),
        ("check karate.txt missing", 2, "Cannot read 'missing'"),
        ("solve karate.txt --problem editing --certificate x", 2, "but not for editing"),
        ("solve karate.txt --certificate nowhere/x", 2, "its folder does not exist"),
    ]:
        assert main(words.split()) == code
        assert said in "".join(capsys.readouterr())
