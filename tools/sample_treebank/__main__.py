"""`python -m tools.sample_treebank` rewrites the profiles in fixtures/sample/tsdb/gold."""

from tools.sample_treebank.profiles import SAMPLE, write_profiles

write_profiles(SAMPLE / "tsdb" / "gold")
