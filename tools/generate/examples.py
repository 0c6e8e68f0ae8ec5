"""One C program of every example in the catalog, and what each should print, for the tests."""

import json

from .c_headers import routine_headers
from .catalog import Catalog
from .output import NOTICE, Files, lines


def files(catalog: Catalog) -> Files:
    headers = ["stdio.h", "stdlib.h", "string.h", "descrip.h", *routine_headers(catalog)]
    headers += [f"{name}.h" for name in catalog.symbols.by_header]
    routines = catalog.routines
    yield "tests/examples.c", lines(
        f"/* {NOTICE} */",
        *(f"#include <{header}>" for header in headers),
        *(
            f"{r.example_support}\nstatic void example_{r.plain_name}(void) {{\n{r.example}\n}}"
            for r in routines
        ),
        "int main(int argc, char **argv) {",
        *(
            f'  if (argc > 1 && !strcmp(argv[1], "{r.name}")) return example_{r.plain_name}(), 0;'
            for r in routines
        ),
        "  return 2;",
        "}",
    )
    yield "tests/examples.json", json.dumps({r.name: r.prints for r in routines}, indent=1)
