"""Running a grammar: the unification kernel, tokens, morphology, the chart and MRS."""
