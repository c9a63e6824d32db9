# What the CPU uses of Cython's pure-Python mode, for mypy. Cython's own `cython` module has no types.

from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

_T = TypeVar("_T")

bint: TypeAlias = bool
longlong: TypeAlias = int
uchar: TypeAlias = int
ushort: TypeAlias = int
void: TypeAlias = None
p_char: TypeAlias = Any
p_longlong: TypeAlias = Any
p_void: TypeAlias = Any
compiled: bool

def cclass(definition: _T) -> _T: ...
def ccall(definition: _T) -> _T: ...
def cfunc(definition: _T) -> _T: ...
def final(definition: _T) -> _T: ...
def cast(kind: Any, value: Any) -> Any: ...
def array(kind: Callable[..., _T], length: int) -> type[list[_T]]: ...
def declare(kind: Callable[..., _T], visibility: str = ...) -> _T: ...
