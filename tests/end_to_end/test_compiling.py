"""What GCC and Clang tell a plugin's author about a slip."""

import re
import unittest
from pathlib import Path

from harness import BUILD, Case

NAMED = 'static constexpr auto name = "n", summary = "s";'
SCORE = "double score(const Arm&) const;"
POLICY = NAMED + SCORE
TABULAR = NAMED + "double score(const TabularArm&) const;"
STATEFUL = POLICY + "struct State { int n; };"
COLUMNS = NAMED + "double score(const AnyArm&) const;"
WORLD = NAMED + "struct State { int n; };"
STEPPED = WORLD + "double step(WorldArm&, State&, Random&);"

# A type's members, and the one thing that must be said of them.
WRONG = [
    (SCORE, "needs a name and a summary"),
    (SCORE + 'const char *name = "n", *summary = "s";', "needs a name and a summary"),
    (POLICY + "TYPE(int);", "made without arguments"),
    (POLICY + "std::unique_ptr<int> p;", "runs on a copy"),
    (POLICY + "struct State { std::string s; };", "plain numbers only"),
    (POLICY + "void declare();", "void declare(srmab::Parameters&)"),
    (POLICY + "void prepare(Setup&);", "void prepare(const srmab::Setup&)"),
    (POLICY + "void start(int);", "void start(const srmab::Trial&)"),
    (POLICY + 'static constexpr auto pull_above = "0";', "double pull_above"),
    (NAMED, "double score(const srmab::Arm&), or void decide"),
    (NAMED + "double score(Arm&);", "double score(const srmab::Arm&)"),
    (NAMED + "void score(const Arm&);", "double score(const srmab::Arm&)"),
    (NAMED + "struct State {}; double score(State&);", "double score(const srmab::Arm&, State&)"),
    (NAMED + "void decide(Today&, int);", "decide must be: void decide(srmab::Today&)"),
    (POLICY + "void arrive();", "void arrive(const srmab::Arm&)"),
    (POLICY + "void observe(const Arm&);", "void observe(const srmab::Arm&, bool good)"),
    (POLICY + "void depart(int);", "void depart(const srmab::Arm&)"),
    (STATEFUL + "void arrive(const Arm&);", "void arrive(const srmab::Arm&, State&)"),
    (STATEFUL + "void observe(const Arm&, State&, bool);", "bool good, State&)"),
    (STATEFUL + "void depart(const Arm&);", "void depart(const srmab::Arm&, State&)"),
    (NAMED + "int count(int);", "int count(int day, srmab::Random&)"),
    (NAMED + "int next(const Trial&);", "next must be: std::optional<srmab::Arrival> next("),
    (NAMED + "double score(TabularArm&);", "double score(const srmab::TabularArm&)"),
    (TABULAR + "void hear(const TabularArm&, int);", "hear must be"),
    (TABULAR + "void observe(const TabularArm&, bool);", "observe is for two-state arms"),
    (TABULAR + "struct State {}; void arrive(const auto&);", "with State& last"),
    (NAMED + "double score(AnyArm&);", "double score(const srmab::AnyArm&)"),
    (COLUMNS + "void hear(const AnyArm&, int);", "const srmab::AnyStep&"),
    (WORLD + "double step(WorldArm&, State, Random&);", "a world needs a public double step("),
    (WORLD + "double step(WorldArm, State&, Random&);", "a world needs a public double step("),
    (STEPPED + "void arrive(const WorldArm&, State&);", "arrive must be"),
    (STEPPED + "private: void draw(const WorldArm&, State&, Random&);", "draw must be"),
    (STEPPED + "bool allowed(const WorldArm&, int);", "allowed must be"),
    (STEPPED + "static constexpr int costs = 2;", "costs must be"),
    (STEPPED + "static constexpr bool hidden = true;", "hidden must be"),
]
DOUBTFUL = [
    (STATEFUL + "void observe(const Arm&, bool, State);", "observe takes State by value"),
    (STATEFUL + "static void observe(Arm, bool, State) noexcept;", "observe takes State by value"),
    (STATEFUL + "void arrive(const Arm&, State) const;", "arrive takes State by value"),
    (NAMED + "using State = int; double score(Arm, int) &;", "score takes State by value"),
    (POLICY + "void observe(const auto&, bool);", "observe or depart that is private"),
    (POLICY + "void depart(Arm); void depart(int);", "observe or depart that is private"),
    (NAMED + "int count(int, Random&); private: void start(Trial);", "start that is private"),
    (STATEFUL + "void hear(const Arm&, const ArmStep&, State);", "hear takes State by value"),
    (STATEFUL + "void hear(const Arm&, const ArmStep&);", "hear is never called"),
    (POLICY + "void report();", "report is never called"),
    (POLICY + "auto report(auto& mine) { return mine.size(); }", None),
    (STATEFUL + "void observe(const Arm&, bool, State&); void depart(Arm, State);", None),
    (STATEFUL + "void arrive(const Arm&, const State&);", None),
    (POLICY + "using State = bool; void observe(const Arm&, bool, bool&);", None),
]


class Compiling(Case):
    def assert_says(self, cases, level, status):
        """All cases share one file, in which each must earn its own line and no other."""
        lines = [f"#include <srmab/{name}.hpp>" for name in ("tabular", "columns", "world")]
        lines += ["#include <cmath>", "using namespace srmab;"]
        for i, (members, _) in enumerate(cases):
            macro = "SRMAB_ARRIVALS" if re.search(r"count\(|next\(", members) else "SRMAB_POLICY"
            macro = "SRMAB_TABULAR_POLICY" if "TabularArm" in members else macro
            macro = "SRMAB_COLUMN_POLICY" if "AnyArm" in members else macro
            export = f"SRMAB_WORLD(T{i}, n)" if "WorldArm" in members else f"{macro}(T{i})"
            lines += [f"namespace n{i} {{ struct T{i} {{ {members.replace('TYPE', f'T{i}')} }};"]
            lines += [f"#define srmab_plugin_entry entry_{i}", export, "}"]
            lines += ["#undef srmab_plugin_entry"]
        Path("slips.cpp").write_text("\n".join(lines) + "\n")

        # CMake gives the SDK to the compiler as system headers, whose warnings are hidden.
        flags = ["-std=c++20", "-fsyntax-only", "slips.cpp"]
        flags += ["-Wall", "-Wextra", "-Wshadow", "-Wpedantic", "-Werror"]
        for compiler in (["g++"], ["clang++", "-ferror-limit=0"]):
            with self.subTest(compiler[0]):
                output = self.call(*compiler, *flags, "-isystem", BUILD / "include", status=status,
                                   variables={"LC_ALL": "C"}).stderr
                said = re.findall(r": (error|warning): (.*)", output)
                for wanted in filter(None, (message for _, message in cases)):
                    found = [line for line in said if line[0] == level and wanted in line[1]]
                    self.assertTrue(found, f"nothing says {wanted} in\n{output}")
                    said.remove(found[0])
                self.assertEqual(said, [])

    def test_a_wrong_signature_gets_one_line(self):
        self.assert_says(WRONG, "error", status=1)

    def test_a_doubtful_one_gets_a_warning_and_compiles(self):
        self.assert_says(DOUBTFUL, "warning", status=0)


if __name__ == "__main__":
    unittest.main()
