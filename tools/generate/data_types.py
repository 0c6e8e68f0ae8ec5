"""The catalog's data types, and how each language spells them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Scalar:
    """A number, which can be passed by value, passed by reference, or returned."""

    description: str
    cpp: str
    c: str  # by value or as a result; never narrower than int, so a K&R declaration agrees
    fortran: str  # as a result


_INT = "integer(c_int)"
_QUAD = "integer(c_int64_t)"

SCALARS = {
    "status": Scalar("condition value", "std::uint32_t", "unsigned int", _INT),
    "byte": Scalar("byte", "std::int8_t", "int", _INT),
    "byte_unsigned": Scalar("unsigned byte", "std::uint8_t", "unsigned int", _INT),
    "word": Scalar("word", "std::int16_t", "int", _INT),
    "word_unsigned": Scalar("unsigned word", "std::uint16_t", "unsigned int", _INT),
    "longword": Scalar("longword", "std::int32_t", "int", _INT),
    "longword_unsigned": Scalar("unsigned longword", "std::uint32_t", "unsigned int", _INT),
    "quadword": Scalar("quadword", "std::int64_t", "vmsrtl_int64", _QUAD),
    "quadword_unsigned": Scalar("unsigned quadword", "std::uint64_t", "vmsrtl_uint64", _QUAD),
    # As wide as a pointer: a user's parameter, which may be a number or an address.
    "user_value": Scalar("any value", "std::uintptr_t", "unsigned long", "integer(c_intptr_t)"),
    # The same, for a Fortran callback that may declare it CHARACTER*(*): see fortran_module.py.
    "callback_value": Scalar("any value", "std::uintptr_t", "unsigned long", "integer(c_intptr_t)"),
    "address": Scalar("address", "void*", "void *", "integer(c_intptr_t)"),
    "time": Scalar("quadword time", "std::int64_t", "vmsrtl_int64", _QUAD),
    "float": Scalar("single-precision number", "float", "float", "real(c_float)"),
    "double": Scalar("double-precision number", "double", "double", "real(c_double)"),
}

# Fortran passes these untouched, whatever the variable's kind. A time, for one, is often given as
# the first element of an INTEGER*4 array.
UNCONVERTED_SCALARS = {"time", "float", "double"}

# These are always passed as an address.
ADDRESSED = {
    "string": "string",
    "descriptor": "descriptor",  # one that the routine allocates or frees, so never a CHARACTER
    "buffer": "bytes",  # an array, record, table or item list
    "procedure": "routine",
}


def describe(type_name: str) -> str:
    return ADDRESSED.get(type_name) or SCALARS[type_name].description
