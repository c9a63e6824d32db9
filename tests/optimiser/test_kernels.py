"""The figures, and the values that the further kernels print, are those of the real FORTRAN II."""

from statistics import geometric_mean

import pytest

from benchmarks.measuring import KERNELS
from benchmarks.optimiser import FURTHER, cost, fortran_cycles
from compiler import Options


@pytest.mark.parametrize("folder", [KERNELS, FURTHER], ids=lambda folder: folder.name)
def test_kernels_print_what_fortran_printed_in_fewer_cycles(folder):
    ratios = []
    for kernel, fortran in fortran_cycles(folder).items():
        plain, checked, unchecked = (
            cost(kernel, o) for o in (Options(optimise=False), Options(), Options(checks=False))
        )
        assert float(plain.output) == pytest.approx(float(kernel.with_suffix(".expected").read_text()), rel=2e-5)
        assert plain.output == checked.output == unchecked.output, kernel.name
        assert unchecked.cycles <= fortran, kernel.name
        assert checked.cycles <= 1.5 * fortran, kernel.name
        ratios.append(unchecked.cycles / fortran)
    assert geometric_mean(ratios) <= 0.75
