"""How objects lie in core. compiler/runtime/cpl relies on the same offsets.

An object, whether on the heap, on the stack or among the constants, begins with the address of its shape. Its
pointers come last. A shape is a constant that tells the collector, and a `general`, what the object is.
"""

# The words of a shape.
FIXED_SIZE = 0  # Or zero, if each object holds its own size.
FIRST_POINTER = 1
DESCRIPTION = 2  # The address of a text, for failures.
TYPE_CODE = 3
NUMBER = 4  # By which the panel finds what the compiler knew of it.
ARITY = 5  # Only a closure has this and the next.
ENTRY = 6

# The words of an object.
SHAPE = 0
CONTENTS = 1  # Of a box, a cell or a closure.
LINK = 1  # Of a frame: index register 4, as the call left it.
SIZE = 1  # Of a list, an array or a string.
MEMBERS = 2
BOUNDS = 2  # A lower and an upper for each dimension. The elements follow, the last subscript moving fastest.
LENGTH = 2
CHARACTERS = 3  # Six to a word, and the last word filled with zeros.

NO_POINTERS = 2**15 - 1
NO_ARITY = -1  # Of a function or routine variable that has not been set.
