"""Solves a MATPOWER case with PYPOWER. Prints its losses and the seconds of each solve as JSON."""
import json
import re
import sys
import time

import numpy
from pypower.api import ppoption, runpf
from pypower.idx_brch import PF, PT

path, repeats = sys.argv[1], int(sys.argv[2])
with open(path, encoding="latin-1") as file:
    text = re.sub(r"%.*", "", file.read())

case = {"version": "2", "baseMVA": float(re.search(r"mpc\.baseMVA = (.*);", text)[1])}
for name in ("bus", "gen", "branch"):
    rows = re.search(rf"mpc\.{name} = \[(.*?)\]", text, re.S)[1].split(";")
    case[name] = numpy.array([row.split() for row in rows if row.strip()], dtype=float)

seconds = []
for _ in range(repeats):
    start = time.perf_counter()
    result, converged = runpf(case, ppoption(VERBOSE=0, OUT_ALL=0))
    seconds.append(time.perf_counter() - start)
    assert converged
print(json.dumps({"lossesMw": result["branch"][:, [PF, PT]].sum(), "seconds": seconds}))
