"""The ways of reading what the paper leaves open, and the probes that test our own method.

Only readings count towards a verdict.
"""

PRIMARY = "prepared-at-160"

READINGS = {
    PRIMARY: "States are prepared at 160 MeV with the centre of mass at rest. Runs are long, and "
             "intervals that the end of a run cuts off are counted. Bound means an antiquark "
             "within 0.3 fm, a return to the last partner is a recombination, and λ_D, λ_R and t₀ "
             "come from one free fit over 100 fm.",
    "prepared-in-place": "States are prepared at the plasma's temperature, where the cuts allow.",
    "printed-scheme": "The update printed in Appendix C, at Δt = 0.02 fm.",
    "coarse-step": "Δt = 0.1 fm, near the limit of stability; the paper gives no Δt. One pair "
                   "takes the printed update, and many pairs ours.",
    "10-fm-capped": "One pair is followed for 10 fm, and a survivor counts as 10 fm.",
    "10-fm-dissolved": "One pair is followed for 10 fm, and survivors are left out.",
    "20-fm-fit": "The rate equation is fitted over 20 fm.",
    "debye-radius": "Bound means an antiquark within r_D.",
    "rate-from-t_rec": "1/λ_R is N·t_rec, as the caption of the paper's fit says.",
    "new-partner": "A return to the last partner is no recombination; in Table 3, 1/λ_R is N "
                   "times that t_rec.",
    "completed-300-fm": "t_rec is averaged over the intervals that end within a run of 300 fm.",
    "completed-1000-fm": "The same for a run of 1000 fm.",
    "first-percent": "t₀ is the time by which 1 % of the pairs have gone.",
    "first-passage": "The lifetime at 600 MeV is the time to reach r_D, as in Table 2.",
    "bottom-at-190": "Charm and bottom are compared at 190 MeV; the text names no temperature.",
    "bottom-at-220": "The same at 220 MeV.",
    "cutoff-at-220": "Λ is varied at 220 MeV instead of 280; the text names no temperature.",
    "no-radius-cut": "Only the depth of the well limits the preparation of J/ψ.",
    "running-coupling": "T_D solves 3T/(g²k) = r_D² with g and m_D taken at T_D.",
}

PROBES = {
    "finer-steps": "Δt = 0.01 fm, and for many pairs mode_damping = 0.005.",
    "longer-run": "A run of 4000 fm instead of 1000 fm.",
    "longer-filter": "An encounter must last 2.5 fm, instead of the calibrated time.",
}

COARSE_STEP = {"dt": 0.1}
FINER_STEPS = {"dt": 0.01, "mode_damping": 0.005}

# The printed scheme needs the whole friction matrix, which is too slow for ten pairs. Its effect in
# a box is measured on one pair at their density.
LONE_PAIR: dict[str, dict[str, object]] = {
    PRIMARY: {"pairs": 1, "box": 1.857},
    "printed-scheme": {"pairs": 1, "box": 1.857, "scheme": "printed"},
}
