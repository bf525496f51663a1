"""ogasp beside hand-written models. Run `python -m benchmarks`; see docs/performance.md."""
