#!/usr/bin/env python3
"""Evaluates the recordings under ISOLINE_DATA, and rewrites the accuracy floors and the figures in docs/accuracy.md."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FLOORS = ROOT / "lab/src/test/resources/org/isoline/lab/evaluation/floors.json"
PAGE = ROOT / "docs/accuracy.md"
MARK = "<!-- lab/refresh-accuracy.py writes the rest of this page. -->"

# Kept out of the tuning of beat detection and typing.
BEATS_ASIDE = "109 116 122 205 215 e0303 e0406 e0409 e0603 e0606 e0607 e0612".split()


def floor(figure):
    """A figure with decimals gets room of two in its last digit, as another processor may round differently."""
    higher = figure["better"] == "higher"
    room = 2 * 10 ** -figure["decimals"] if figure["decimals"] else 0
    limit = figure["value"] - room if higher else figure["value"] + room
    return {"atLeast" if higher else "atMost": round(limit, figure["decimals"] or 6)}


def floors_of(report):
    floors = {}
    for check, result in report["checks"].items():
        floors[f"{check}.records"] = {"exactly": result["recordCount"]}
        for name, figure in result["figures"].items():
            if figure["value"] is not None:
                floors[f"{check}.{name}"] = floor(figure)
    return floors


def report_loosened(old, new):
    for name, was in old.items():
        now = new.get(name)
        if now is None or now.get("atLeast", 0) < was.get("atLeast", 0) or now.get("atMost", 0) > was.get("atMost", 0):
            print(f"Loosened: {name}, from {was} to {now}")


def main():
    if "ISOLINE_DATA" not in os.environ:
        sys.exit("Set ISOLINE_DATA to the folder of recordings that the tests use.")
    with tempfile.TemporaryDirectory() as out:
        launcher = os.environ.get("ISOLINE", ROOT / "isoline")
        aside = ",".join(f"beats:{record}" for record in BEATS_ASIDE)
        command = [launcher, "evaluate", os.environ["ISOLINE_DATA"], "--aside", aside, "--out", out]
        if subprocess.run(command).returncode:
            sys.exit("The evaluation failed, so nothing was rewritten.")
        floors = floors_of(json.loads(Path(out, "evaluation.json").read_text("utf-8")))
        figures = Path(out, "evaluation.md").read_text("utf-8")
    report_loosened(json.loads(FLOORS.read_text("utf-8")), floors)
    lines = ",\n".join(f"  {json.dumps(name)}: {json.dumps(limit)}" for name, limit in floors.items())
    FLOORS.write_text("{\n" + lines + "\n}\n", "utf-8")
    PAGE.write_text(PAGE.read_text("utf-8").split(MARK)[0] + MARK + "\n\n" + figures, "utf-8")
    print(f"Rewrote {FLOORS.relative_to(ROOT)} and {PAGE.relative_to(ROOT)}.")


if __name__ == "__main__":
    main()
