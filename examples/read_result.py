"""Reads a result with h5py: python3 read_result.py OUT.h5"""

import sys

import h5py

with h5py.File(sys.argv[1], "r") as result:
    if not result.attrs["complete"]:
        print("partial result")
    print("seed", result["parameters/settings"].attrs["seed"])
    for name, row in result["summary"].items():
        print(name, row[()], "+-", row.attrs["error"], row.attrs["unit"])

    if "series" in result:
        time, bound = result["series/t_fm"][:], result["series/bound_fraction"][:]
        print(f"bound fraction {bound[-1]:.3f} at {time[-1]:g} fm")

    for event in result.get("particles", {}).values():
        position = event["position/value"][:]  # [frame, quark, axis]
        if "edges" in event["box"]:
            position += event["image/value"][:] * event["box/edges/value"][0].diagonal()
        msd = ((position[-1] - position[0]) ** 2).sum(axis=1).mean()
        print(f"event {event.attrs['event']}: mean square displacement {msd:.3f} fm^2")
