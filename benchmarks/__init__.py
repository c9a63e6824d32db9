"""`python -m benchmarks [TOPIC]...` prints the measurements."""
