"""Times PyPSA's `optimize` on the network of `network.js`. Reads JSON on standard input, and writes JSON to a file."""

import json
import sys
import time

import highspy
import pandas as pd
import pypsa


def build(given):
    network = pypsa.Network()
    network.set_snapshots(range(given["hours"]))
    for component, rows in given["parts"].items():
        table = pd.DataFrame(rows).set_index("name").fillna({"e_sum_max": float("inf")})
        fields = {
            field: pd.DataFrame(column.to_dict()) if isinstance(column.iloc[0], list) else column
            for field, column in table.items()
        }
        network.add(component, table.index, **fields)
    return network


def add_margins(model, given):
    """PyPSA has no limit that may be passed at a price."""
    margins = pd.DataFrame(given["margins"]).set_index("name").to_xarray()
    flow = model["Line-s"].sel(name=margins["name"])
    overload = model.add_variables(lower=0, coords=flow.coords, name="overload")
    model.add_constraints(flow - overload <= margins["forward"], name="margin-forward")
    model.add_constraints(-flow - overload <= margins["backward"], name="margin-backward")
    model.objective = model.objective.expression + given["overloadCost"] * overload.sum()


def optimize(given, segments, method, most_seconds):
    network = build(given)
    built = None

    def finish_model(*_):
        nonlocal built
        add_margins(network.model, given)
        built = time.perf_counter()

    started = time.perf_counter()
    _, condition = network.optimize(
        transmission_losses={"mode": "tangents", "segments": segments} if segments else False,
        extra_functionality=finish_model,
        include_objective_constant=False,
        solver_name="highs",
        solver_options={"threads": 1, "solver": method, "time_limit": most_seconds, "output_flag": False},
        # Quicker than the default, which passes the model through a file.
        io_api="direct",
    )
    seconds = time.perf_counter() - started
    times = {"seconds": seconds, "building": built - started, "solver": network.model.solver_model.getRunTime()}
    if condition != "optimal":
        return {**times, "failure": condition}
    return {
        **times,
        "objective": network.objective,
        "losses": float((network.lines_t.p0 + network.lines_t.p1).sum().sum()),
    }


if __name__ == "__main__":
    order = json.load(sys.stdin)
    given = order["network"]
    # The first call imports more of PyPSA, which is part of Python's start.
    optimize(given, 0, "simplex", 0.01)
    runs = [
        [optimize(given, row["segments"], row["method"], order["mostSeconds"]) for _ in range(order["repeats"])]
        for row in order["rows"]
    ]
    with open(sys.argv[1], "w", encoding="utf8") as out:
        json.dump({"pypsa": pypsa.__version__, "highs": highspy.Highs().version(), "runs": runs}, out)
