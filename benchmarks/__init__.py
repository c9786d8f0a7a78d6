"""Speed and memory, measured against a baseline in the same run. docs/performance.md explains."""
