"""Checks that at each case's proven least power, the best margin is zero.

Usage: check-margins.py IRSD SOLVER PROBLEMS.jsonl, with the optima beside the problems in PROBLEMS.optima.json.
"""
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path

TOLERANCE_DB = 0.01


def at_least_power(problems: Path) -> dict[str, str]:
    """Each feasible case by name, as a line that asks for the best margin at its least power."""
    optima = json.loads(problems.with_suffix(".optima.json").read_text())
    lines = {}
    for problem in map(json.loads, problems.read_text().splitlines()):
        power_w = optima[problem["name"]]["power_w"]
        if power_w:
            problem.update(objective="max_margin", max_power_dbm=10 * math.log10(power_w) + 30)
            lines[problem["name"]] = json.dumps(problem)
    return lines


def main(irsd: str, solver: str, problems: Path) -> int:
    cases = at_least_power(problems)
    with tempfile.NamedTemporaryFile("w", suffix=".jsonl") as file:
        print(*cases.values(), sep="\n", file=file, flush=True)
        output = subprocess.check_output([irsd, "solve", file.name, "--solver", solver, "--json"], text=True)
    decisions = {decision["name"]: decision for decision in map(json.loads, output.splitlines())}
    misses = 0
    for name in cases:
        decision = decisions.get(name, {})
        status, margin_db = decision.get("status"), decision.get("common_margin_db")
        if status != "optimal" or margin_db is None or abs(margin_db) > TOLERANCE_DB:
            print(f"{name}: {status}, with a margin of {margin_db} dB")
            misses += 1
    print(f"{problems.name}: {len(cases) - misses} of {len(cases)} proven margins are within {TOLERANCE_DB} dB of 0")
    return 1 if misses or not cases else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2], Path(sys.argv[3])))
