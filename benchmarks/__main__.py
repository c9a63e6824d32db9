"""Runs the benchmarks. A topic is a module of this package that has a `main`."""

import pkgutil
import sys
from importlib import import_module

import benchmarks

modules = [found.name for found in pkgutil.iter_modules(benchmarks.__path__) if found.name != "__main__"]
topics = {name: module for name in modules if hasattr(module := import_module(f"benchmarks.{name}"), "main")}

if unknown := [name for name in sys.argv[1:] if name not in topics]:
    sys.exit(f"There is no benchmark called {unknown[0]}. The topics are: {', '.join(topics)}.")
for name in sys.argv[1:] or topics:
    print(f"\n## {name}\n", flush=True)
    topics[name].main()
