"""The twins of twins.cpp and of our own plugins, which must give the same trials."""

import numpy as np

import srmab


class PyTwin(srmab.Policy):
    weight: float = 0.5
    pull_above = 0.05

    class State:
        since: int = -1
        trust: float = 1

    def start(self, trial):
        self.gone = 0

    def arrive(self, arms, state):
        state.since = arms.day

    def observe(self, arms, good, state):
        state.trust *= np.where(good, 0.5, 2)

    def hear(self, arms, steps, state):
        state.since = np.where(steps.answered, arms.day, state.since)

    def depart(self, arms):
        self.gone += len(arms)

    def score(self, arms, state):
        random = arms.random()
        luck = random.uniform() * random.uniform()
        return (arms.index("linear", 0.9) * state.trust + arms.gain() * arms.drift()
                + self.weight * luck * (arms.day - state.since + arms.group))

    def report(self, numbers):
        numbers.add("gone", self.gone)


class PyExact(srmab.Policy):
    def decide(self, today):
        today.pull_highest("exact")


class PyLinear(srmab.Policy):
    pull_above = 0

    def decide(self, today):
        today.scores()[:] = today.index("linear")


class PyRoundRobin(srmab.Policy):
    class State:
        joined: float = 0

    def arrive(self, arms, state):
        state.joined = arms.day

    def hear(self, arms, steps, state):
        state.joined[steps.action != 0] = arms.day + 0.5

    def score(self, arms, state):
        return arms.day - state.joined


class PyCohort(srmab.Arrivals):
    size: int

    def start(self, trial):
        self.batches = [srmab.Arrival(day, self.size) for day in range(0, trial.days, 3)]

    def next(self, trial):
        return self.batches.pop(0) if self.batches else None


class PyPulls(srmab.Measure):
    class State:
        pulls: int = 0
        by_parity = np.zeros(2)

    def start(self, trial):
        self.counts = []
        self.reward = 0

    def measure(self, today, state):
        state.pulls[today.pulled] += 1
        state.by_parity[:, today.day % 2] += today.reward
        self.counts += state.pulls[today.leaving].tolist()
        self.reward += state.by_parity[today.leaving].sum()

    def report(self, numbers):
        numbers.add("py_never_pulled", self.counts.count(0) / len(self.counts))
        numbers.add("py_reward", self.reward)
