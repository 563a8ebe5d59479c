# The table of the kinds of arm, by folder: the only place outside a kind that names it. The first is
# the default. docs/contributing.md says how to add one.
srmab_kind(arms/two_state)
srmab_kind(arms/tabular)
srmab_kind(arms/world)
srmab_kind(../tests/engine/arms/toy FOR_TESTS)
