"""Writes community.lp: ten households that share solar roofs and batteries for a day.

The figures are made up. Energy is in kWh, for eight periods of three hours, and money
is in cents. Run it with PuLP installed, and then `nucleon solve community.lp`.
"""

import pulp

BUY = [18, 18, 30, 30, 30, 34, 34, 22]
SELL = 7
SUN = [0, 0, 0.6, 1.9, 2.1, 0.9, 0.1, 0]
BY_DAY = [0.4, 0.4, 1.3, 1.9, 2.0, 1.6, 0.8, 0.5]
BY_NIGHT = [0.7, 0.6, 1.2, 0.6, 0.7, 1.3, 2.4, 1.5]
# For each household: its pattern of use, its size, its panels and its battery.
HOUSEHOLDS = {
    "Aspen": (BY_NIGHT, 1.0, 3, 0),
    "Beech": (BY_NIGHT, 1.6, 4, 5),
    "Cherry": (BY_DAY, 1.2, 0, 0),
    "Elm": (BY_NIGHT, 0.8, 0, 0),
    "Fir": (BY_DAY, 2.5, 1, 0),
    "Hazel": (BY_NIGHT, 1.1, 5, 0),
    "Larch": (BY_NIGHT, 1.3, 0, 8),
    "Maple": (BY_DAY, 0.9, 2, 3),
    "Oak": (BY_NIGHT, 2.0, 2, 0),
    "Rowan": (BY_DAY, 1.4, 0, 0),
}

periods = range(len(BUY))
member = pulp.LpVariable.dicts("member", HOUSEHOLDS, cat="Binary")
buy, sell, charge, draw, stored = (
    pulp.LpVariable.dicts(name, periods, lowBound=0)
    for name in ["buy", "sell", "charge", "draw", "stored"]
)

model = pulp.LpProblem("community", pulp.LpMinimize)
model += pulp.lpSum(BUY[t] * buy[t] - SELL * sell[t] for t in periods)
# Each household's data counts only if its switch is on.
batteries = pulp.lpSum(kwh * member[h] for h, (*_, kwh) in HOUSEHOLDS.items())
for t in periods:
    need = pulp.lpSum(
        (size * use[t] - panels * SUN[t]) * member[h]
        for h, (use, size, panels, _) in HOUSEHOLDS.items()
    )
    model += buy[t] - sell[t] + draw[t] - charge[t] == need
    model += stored[t] == stored[(t - 1) % len(periods)] + 0.9 * charge[t] - draw[t]
    model += stored[t] <= batteries
model.writeLP("community.lp")
