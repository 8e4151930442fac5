#!/usr/bin/env python3
"""Evaluates the recordings under ISOLINE_DATA, and rewrites the accuracy floors and the figures in docs/accuracy.md."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
TEST_RESOURCES = ROOT / "lab/src/test/resources/org/isoline/lab/evaluation"
FLOORS = TEST_RESOURCES / "floors.json"
SETS = (TEST_RESOURCES / "sets.txt").read_text("utf-8").split()
PAGE = ROOT / "docs/accuracy.md"
MARK = "<!-- lab/refresh-accuracy.py writes the rest of this page. -->"

# Kept out of the tuning of QRS detection and V beats. The model of S beats is fitted on them.
BEATS_ASIDE = "109 116 122 205 215 e0303 e0406 e0409 e0603 e0606 e0607 e0612".split()
FITTED_ON_ASIDE = {"sSensitivity", "sPredictivity"}
# The page gives this check on patients left out instead.
NOT_ON_PAGE = "Atrial fibrillation by recording"

Json = dict[str, Any]


def floor(figure: Json) -> Json:
    """A figure with decimals gets room of two in its last digit, as another processor may round differently."""
    higher = figure["better"] == "higher"
    room = 2 * 10 ** -figure["decimals"] if figure["decimals"] else 0
    limit = figure["value"] - room if higher else figure["value"] + room
    return {"atLeast" if higher else "atMost": round(limit, figure["decimals"] or 6)}


def floors_of(report: Json) -> Json:
    floors = {}
    for check, result in report["checks"].items():
        floors[f"{check}.records"] = {"exactly": result["recordCount"]}
        for name, figure in result["figures"].items():
            if figure["value"] is not None:
                floors[f"{check}.{name}"] = floor(figure)
    return floors


def report_loosened(old: Json, new: Json) -> None:
    for name, was in old.items():
        now = new.get(name)
        if now is None or now.get("atLeast", 0) < was.get("atLeast", 0) or now.get("atMost", 0) > was.get("atMost", 0):
            print(f"Loosened: {name}, from {was} to {now}")


def number(value: float | None, decimals: int) -> str:
    return "" if value is None else f"{value:.{decimals}f}"


def estimate(figure: Json, decimals: int) -> str:
    value, low, high = (number(figure[key], decimals) for key in ("value", "low", "high"))
    return value + (f" ({low}–{high})" if low != high else "")


def table(headings: list[str], rows: list[list[str]]) -> str:
    """Figures of one database make a list."""
    if len(headings) == 2:
        return f"{headings[1]}:\n\n" + "\n".join(f"- {label}: {value}" for label, value in rows)
    first, *rest = ("| " + " | ".join(row) + " |" for row in [headings, *rows])
    return "\n".join([first, "|" + "---|" * len(headings), *rest])


def check_section(results: list[Json]) -> str:
    """One check's method, and its figures with a column for each database."""
    first = results[0]
    columns = {}
    for result in results:
        figures = result["figures"]
        heading = f"{result['database']}, {result['recordCount']:,} records"
        columns[heading] = {name: estimate(figure, figure["decimals"]) for name, figure in figures.items()}
        aside = {
            name: number(figure["aside"]["value"], figure["decimals"])
            for name, figure in figures.items()
            if "aside" in figure and name not in FITTED_ON_ASIDE
        }
        if aside:
            columns[f"{result['database']}, aside"] = aside
    rows = [
        [figure["label"], *(column.get(name, "") for column in columns.values())]
        for name, figure in first["figures"].items()
    ]
    return f"### {first['check']}\n\n{first['method']}\n\n{table(['', *columns], rows)}"


def detectors_section(comparisons: list[Json], checks: Json) -> str:
    """How well the other QRS detectors find beats. The report has the rest of the comparison."""
    methods = [method for method in comparisons[0]["methods"] if method != comparisons[0]["chosen"]]
    rows = []
    for comparison in comparisons:
        for name in comparison["methods"][methods[0]]:
            figure = checks[comparison["check"]]["figures"][name]
            values = (comparison["methods"][method][name]["value"] for method in methods)
            if figure["label"].startswith(("QRS Se", "QRS +P")):
                rows.append([figure["label"], *(number(value, figure["decimals"]) for value in values)])
    heading = "### Other QRS detectors\n\nThe same checks, with `analysis.qrsMethod` changed."
    return f"{heading}\n\n{table(['', *methods], rows)}"


def grouped(items: list[Json], key: str) -> dict[str, list[Json]]:
    groups: dict[str, list[Json]] = {}
    for item in items:
        groups.setdefault(item[key], []).append(item)
    return groups


def page_of(report: Json) -> str:
    checks = report["checks"]
    by_check = grouped(list(checks.values()), "check")
    blocks = [check_section(results) for check, results in by_check.items() if check != NOT_ON_PAGE]
    blocks.append(detectors_section(grouped(report["comparisons"], "setting")["qrs-method"], checks))
    return "\n\n".join(blocks) + "\n"


def evaluate(data: Path) -> Json:
    with tempfile.TemporaryDirectory() as scratch:
        sets, out = Path(scratch, "sets"), Path(scratch, "out")
        sets.mkdir()
        for name in SETS:
            if not (data / name).is_dir():
                sys.exit(f"{data} lacks the folder {name}.")
            (sets / name).symlink_to(data / name)
        launcher = os.environ.get("ISOLINE", ROOT / "isoline")
        aside = ",".join(f"beats:{record}" for record in BEATS_ASIDE)
        if subprocess.run([launcher, "evaluate", sets, "--aside", aside, "--out", out]).returncode:
            sys.exit("The evaluation failed, so nothing was rewritten.")
        return json.loads((out / "evaluation.json").read_text("utf-8"))


def main() -> None:
    if "ISOLINE_DATA" not in os.environ:
        sys.exit("Set ISOLINE_DATA to the folder of recordings that the tests use.")
    report = evaluate(Path(os.environ["ISOLINE_DATA"]).resolve())
    floors, figures = floors_of(report), page_of(report)
    report_loosened(json.loads(FLOORS.read_text("utf-8")), floors)
    lines = ",\n".join(f"  {json.dumps(name)}: {json.dumps(limit)}" for name, limit in floors.items())
    FLOORS.write_text("{\n" + lines + "\n}\n", "utf-8")
    PAGE.write_text(PAGE.read_text("utf-8").split(MARK)[0] + MARK + "\n\n" + figures, "utf-8")
    print(f"Rewrote {FLOORS.relative_to(ROOT)} and {PAGE.relative_to(ROOT)}.")


if __name__ == "__main__":
    main()
