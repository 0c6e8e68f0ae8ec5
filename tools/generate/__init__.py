"""Turns the catalog and the symbol tables into headers, Fortran modules and documents."""
