"""The twins of ward.cpp and nurse.cpp."""

import numpy as np

import srmab


class Ward(srmab.World):
    name = "python_ward"
    secret: float = 0
    costs = (0, 1, 2)
    hidden = ["frailty"]

    class State:
        fever: int = 1
        frailty: float = 0
        awake: bool = True
        readings = np.zeros(2)

    def start(self, trial):
        self.weather = trial.random(-1).between(0, 2)

    def draw(self, arms, state, random):
        state.frailty = self.secret + random.gaussian(arms["age"] / 100, 0.1)

    def arrive(self, arms, state, random):
        state.fever = random.between(0, 3) + arms.group

    def step(self, arms, state, random):
        rewards = (-state.frailty * state.fever - arms.tenure / (state.fever.sum() + 1)
                   + arms.horizon)
        state.fever += random.pick([2, 1 + self.weather]) - arms.action
        state.fever[state.fever < 0] = 0
        state.awake = random.chance(0.7)
        state.readings = random.gaussian(state.readings / 2, 1)
        arms.leave((state.fever == 0) & state.awake)
        self.weather = arms.trial.random(arms.day).pick([1, 1, 2])
        return rewards

    def report(self, numbers):
        numbers.add("weather", self.weather)


class StrictWard(Ward):
    name = "python_strict_ward"

    def allowed(self, arms, state, action):
        return [arms.id != 0, True, state.awake][action]


class Nurse(srmab.Policy):
    name = "python_nurse"

    class State:
        rise: float = 0

    def start(self, trial):
        self.heard = self.gone = 0

    def arrive(self, arms, state):
        state.rise = arms["fever"]

    def depart(self, arms):
        self.gone += (arms["fever"] + 1).sum()

    def hear(self, arms, steps, state):
        state.rise = steps["fever"] - arms["fever"]
        self.heard += np.isfinite(steps.reward).sum()

    def decide(self, today, state):
        left = today.budget - 1
        for row, action in enumerate(np.where(today["readings"][:, 1] > 0, 2, 1)):
            cost = today.costs[row, action]
            if state.rise[row] > 0 and today.allowed[row, action] and cost <= left:
                left -= cost
                today.act(row, action)

    def report(self, numbers):
        numbers.add("heard", self.heard)
        numbers.add("gone", self.gone)
