"""Simulated cards of crews who depart from the procedure, with their true stations, and a score for our grouping.

It is written from the procedure, and shares no code or weight with the model of a crew in `pfwd.core.drop.crew`.
Each card draws its own plate, weight, pace, scatter and ground.
"""

import math
import random
from collections import Counter
from datetime import datetime, timedelta
from itertools import combinations

from reference.cards import k_pfwd

# Habits on one line exclude one another.
KINDS = [
    ["settling drops"],
    ["three drops", "four drops"],
    ["one height", "four heights", "five heights"],
    ["descending", "middle first"],
    ["seventh drop"],
    ["bad drops"],
    ["redone height"],
    ["abandoned start"],
    ["long pause"],
    ["a minute apart"],
]
HABITS = [habit for kind in KINDS for habit in kind]
PAIRS = [pair for pair in combinations(HABITS, 2) if not any(set(pair) <= set(kind) for kind in KINDS)]
GROUPING_CODES = {"grouping_uncertain", "grouping_unusual", "trial_or_height"}


class Day:
    def __init__(self, seed, habits):
        self.rng = rng = random.Random(f"{seed} {sorted(habits)}")
        self.habits = set(habits)
        self.plate = rng.choice([90, 100, 150, 150, 200, 300])
        self.mass, self.power = rng.choice([5, 10, 15, 15, 25]), rng.uniform(0.5, 0.8)
        self.load_cv, self.deflection_cv = rng.uniform(0.0015, 0.009), rng.uniform(0.006, 0.028)
        self.pace = rng.uniform(0.6, 1.6)
        self.site_cm, self.variety = rng.uniform(22, 44), rng.choice([0.08, 0.18, 0.18, 0.3])
        self.seating = rng.choice([(0.97, 1.12), (0.97, 1.12), (0.97, 1.04), (1.02, 1.18)])
        self.sinking = rng.uniform(0.08, 0.35)
        self.often = rng.choice([0.4, 0.7, 1.0])  # the share of stations at which an occasional habit shows
        self.keeps_heights = rng.random() < 0.25
        self.drops = 3 if "three drops" in habits else 4 if "four drops" in habits else 6
        self.now, self.wait, self.rows, self.truth = datetime(2026, 5, 12, 9), 0, [], []

    def does(self, habit):
        return habit in self.habits and self.rng.random() < self.often

    def drop(self, load, deflection):
        rng = self.rng
        self.now += timedelta(seconds=round(self.wait or self.pace * rng.uniform(6, 25)))
        self.wait = 0
        load, deflection = load * rng.gauss(1, self.load_cv), deflection * rng.gauss(1, self.deflection_cv)
        self.rows.append((self.now, round(load), round(deflection, 3)))
        return len(self.rows)

    def change_height(self):
        self.wait = self.pace * self.rng.uniform(20, 80)

    def move(self):
        self.wait = self.rng.uniform(40, 90) if "a minute apart" in self.habits else self.rng.uniform(150, 900)

    def load_at(self, height_cm):
        return 7644 * (self.mass * height_cm / 562.5) ** self.power

    def height(self, load, deflection, pause_at=None):
        """The numbers of the drops that count towards the mean."""
        rng = self.rng
        count = self.drops + ("seventh drop" in self.habits and rng.random() < 0.6 * self.often)
        bad_at = rng.randrange(1, count) if rng.random() < (0.5 if "bad drops" in self.habits else 0.04) else None
        numbers = []
        for at in range(count):
            if at == pause_at:
                self.wait = rng.uniform(420, 780)
            if at == bad_at:
                rebound = rng.uniform(0.5, 0.85)
                scales = rng.choice([(1, rng.uniform(1.25, 1.9)), (1, rng.uniform(0.45, 0.78)), (rebound, rebound)])
                self.drop(load * scales[0], deflection * scales[1])
            if at == 0:
                self.drop(load * rng.uniform(0.985, 1), deflection * rng.uniform(*self.seating))
            else:
                numbers.append(self.drop(load, deflection))
        return numbers

    def spoiled(self, load, deflection, count):
        rng = self.rng
        off, scatter = rng.uniform(0.95, 1.3), rng.choice([0.0, 0.05, 0.09])
        for _ in range(count):
            self.drop(load, deflection * off * rng.lognormvariate(0, scatter))
        self.wait = rng.uniform(40, 200)

    def station(self, first):
        rng, habits = self.rng, self.habits
        ideal = min(52, max(16, self.site_cm * rng.lognormvariate(0, self.variety)))
        bend, curve, firm = rng.uniform(0.62, 1.35), rng.gauss(0, 0.1), rng.gauss(1, 0.01)

        def at(height_cm):
            x = math.log(self.load_at(height_cm) / self.load_at(ideal))
            return firm * self.load_at(height_cm), self.plate / 240 * math.exp(bend * x + curve * x * x)

        if rng.random() < (0.7 if first else 0.2):
            nearby, tried = rng.lognormvariate(0, 0.08), rng.sample(range(10, 60, 5), rng.randint(2, 4))
            for height_cm in sorted(tried) if rng.random() < 0.6 else tried:
                for _ in range(rng.randint(1, 3)):
                    self.drop(at(height_cm)[0], at(height_cm)[1] * nearby * rng.gauss(1, 0.015))
                self.change_height()
            self.move()
        count = 1 if "one height" in habits else 4 if "four heights" in habits else 5 if "five heights" in habits else 3
        count += count == 3 and rng.random() < 0.1
        step = rng.choice([5, 5, 7.5, 10]) if ideal > 25 else 5
        aim = self.site_cm if self.keeps_heights else ideal + rng.uniform(-0.6, 0.6) * step
        lowest = max(7.5, round((aim - step * ((count - 1) // 2)) / 2.5) * 2.5)
        heights = [lowest + level * step for level in range(count)]
        if count > 2 and rng.random() < 0.1:
            heights[-1] += 2.5
        if "descending" in habits:
            heights.reverse()
        elif "middle first" in habits:
            middle = heights.pop(rng.choice([(count - 1) // 2, count // 2]))
            heights = [middle, *(heights if rng.random() < 0.7 else heights[::-1])]
        if "settling drops" in habits:
            load, deflection = at(rng.choice([10, 12.5, 15]))
            decay = rng.uniform(0.3, 0.7)
            for n in range(rng.randint(4, 6)):
                self.drop(load, deflection * (1 + self.sinking * decay**n))
            self.change_height()
        if self.does("abandoned start"):
            if count > 1 and rng.random() < 0.25:
                self.height(*at(heights[0]))
                self.change_height()
                self.spoiled(*at(heights[1]), rng.randint(1, self.drops - 1))
            else:
                self.spoiled(*at(heights[0]), rng.randint(2, self.drops - 1))
        redone = rng.randrange(count) if self.does("redone height") else None
        paused = rng.randrange(count) if self.does("long pause") else None
        used = []
        for level, height_cm in enumerate(heights):
            load, deflection = at(height_cm)
            if level == redone:
                self.spoiled(load, deflection, self.drops)
            pause_at = rng.randrange(0 if level else 1, self.drops) if level == paused else None
            used.append(self.height(load, deflection * rng.gauss(1, 0.006), pause_at))
            self.change_height()
        self.move()
        groups = [[self.rows[no - 1][1:] for no in height] for height in used]
        stiffness = sum(load / deflection for load, deflection in groups[0]) / len(groups[0])
        k = k_pfwd(groups, self.plate) if count > 1 else None
        self.truth.append({"used": {no for height in used for no in height}, "k": k, "n_per_mm": stiffness})


def card(seed, habits=(), clock=True, stations=None):
    """One card's text, and for each true station its used drops, and its K or (for one height) its load per mm."""
    day = Day(seed, habits)
    for index in range(stations or day.rng.choice([1, 2, 3, 4, 5, 6, 8, 12])):
        day.station(first=index == 0)
    lines = [f"Diameter,{day.plate}", "Poisson's,0.300", f"No.,{'Date,Time,' if clock else ''}P0 [N],D0 [mm]"]
    for no, (when, load, deflection) in enumerate(day.rows, 1):
        lines.append(f"{no},{f'{when:%Y/%m/%d,%H:%M:%S},' if clock else ''}{load},{deflection:.3f}")
    return "\r\n".join(lines) + "\r\n", day.truth


def _error(station, true):
    if true["k"] is None:
        used = station.heights[0].used
        if len(station.heights) > 1 or not used:
            return math.inf
        return abs(sum(d.load_n / d.deflection_mm for d in used) / len(used) / true["n_per_mm"] - 1)
    if station.k_regression_mn_m3 is None:
        return 0 if "line_falls" in [w.code for w in station.warnings] else math.inf
    return abs(station.k_regression_mn_m3 / true["k"] - 1)


def score(result, truth):
    """Counts of the true stations: all, right, right but warned of, lost in silence, and over 2 % off in silence.

    A station is right if four fifths of its used drops and the true ones are common to both, and K is within 1 %.
    """
    tally = Counter(cards=1, held=bool(result.possible_stations))
    found = [(station, {d.no for d in station.drops if d.role == "used"}) for station in result.stations]
    possible = {no for other in result.possible_stations for height in other.heights for no in height}
    for true in truth:
        tally["stations"] += 1
        station, used = max(found, key=lambda entry: len(entry[1] & true["used"]), default=(None, set()))
        if not used & true["used"]:
            tally["lost in silence"] += not possible & true["used"]
            continue
        warned = any(warning.code in GROUPING_CODES for warning in station.warnings)
        error = _error(station, true)
        if error <= 0.01 and len(used & true["used"]) >= 0.8 * max(len(used), len(true["used"])) - 0.5:
            tally["right"] += 1
            tally["right, warned"] += warned
        elif error > 0.02 and not warned:
            tally["off in silence"] += 1
    return tally
