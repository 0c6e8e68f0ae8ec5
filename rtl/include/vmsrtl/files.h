/* From a VMS file specification to a path that open() takes. */
#ifndef VMSRTL_FILES_H
#define VMSRTL_FILES_H

#include <stddef.h>
#include <vmsrtl/detail/base.h>

/* Translates `spec`, which is in VMS form or is a path, in any letter case. `defaults`, which may
 * be null, supplies the parts left off. The absolute path and a NUL are stored for two results
 * only:
 *
 *   RMS$_NORMAL    the file exists; or no file was named, and this is the folder, with a final
 * slash RMS$_FNF       the folder exists, and this is where to create the file
 *
 * The others are RMS$_WLD for a wildcard, SS$_RESULTOVF if `size` is too small, and the errors of
 * LIB$FIND_FILE. */
VMSRTL_C_API unsigned int vmsrtl_translate_filespec(const char* spec, const char* defaults,
                                                    char* path, size_t size);

#endif
