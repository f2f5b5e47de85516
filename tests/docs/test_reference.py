import argparse
import runpy
from pathlib import Path

_ROOT = Path(__file__).parents[2]
reference = runpy.run_path(str(_ROOT / "scripts/write_reference.py"))


def test_the_committed_pages_are_current(monkeypatch):
    monkeypatch.setenv("COLUMNS", "37")  # they were written at some other width
    wanted = reference["pages"]()
    found = {page.name: page.read_text("utf-8") for page in reference["FOLDER"].glob("*.md")}
    stale = sorted(name for name in wanted | found if wanted.get(name) != found.get(name))
    assert not stale, f"docs/reference is out of date: run `{reference['COMMAND']}`"


def test_every_released_name_is_described():
    released = runpy.run_path(str(_ROOT / "tests/test_public_paths.py"))["RELEASED"]
    described = {module.__name__: names for module, names in reference["PUBLIC"].items()}
    for module, names in released.items():
        if not module.endswith(".cli"):
            assert set(names.split()) <= set(described[module])


def _parse(arguments):
    parser = argparse.ArgumentParser(prog="shop")
    command = parser.add_subparsers().add_parser("sell", description="sell <things>")
    command.add_argument("-o", "--output", required=True, metavar="A|B", help="100%% of it")
    command.add_argument("things", nargs="*", metavar="THING")
    command.add_argument("--size", choices=["s", "m"], default="m")
    command.add_argument("--hidden", help=argparse.SUPPRESS)
    payment = command.add_mutually_exclusive_group(required=True)
    payment.add_argument("--cash", action="store_true")
    payment.add_argument("--card", nargs=2, metavar=("NUMBER", "NAME"))
    return parser.parse_args(arguments)


def test_each_kind_of_argument_is_described():
    assert "\n".join(reference["commands"](_parse)).splitlines()[4:] == [
        "## shop sell",
        r"Sell \<things>.",
        "```sh",
        "shop sell [THING...] -o A|B (--cash | --card NUMBER NAME) [OPTIONS]",
        "```",
        "| Argument | Meaning |",
        "|---|---|",
        "| `[THING...]` |  |",
        r"| `-o`, `--output A\|B` | Required. 100% of it. |",
        "| `--size SIZE` | One of `s`, `m`. Default: `m`. |",
        "| `--cash` |  |",
        "| `--card NUMBER NAME` |  |",
    ]
