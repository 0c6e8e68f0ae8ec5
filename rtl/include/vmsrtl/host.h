/* Host-name providers for C: where LIB$GET_HOSTNAME and its family get their answers. */
#ifndef VMSRTL_HOST_H
#define VMSRTL_HOST_H

#include <vmsrtl/detail/base.h>

#define VMSRTL_HOST_NAME_MAX 1024

/* A callback gets this zeroed. Both strings end with NUL. */
struct vmsrtl_host_reply {
  char name[VMSRTL_HOST_NAME_MAX + 1]; /* in network usable form */
  char reason[512];                    /* for people; may stay empty */
  unsigned int lifetime_ms; /* how long LIB$GET_HOSTNAME may reuse the name without asking again */
};

/* Each callback returns a condition value, and several threads may be in them at once.
 *
 * A success with an empty name, or LIB$_NOHOSNAM, means "no answer": the library goes on to its
 * next source. Any other failure ends the search. Only host_name is required. */
struct vmsrtl_host_provider {
  void* context;
  unsigned int (*host_name)(void* context, struct vmsrtl_host_reply* reply);
  unsigned int (*expand)(void* context, const char* name, struct vmsrtl_host_reply* reply);
  unsigned int (*compress)(void* context, const char* full_name, struct vmsrtl_host_reply* reply);
  void (*release)(void* context); /* runs once the provider is replaced and no call is using it */
};

/* Copies `provider` and makes it answer from now on; null goes back to VMSRTL_HOST.
 * Returns SS$_NORMAL, LIB$_INSVIRMEM, or LIB$_INVARG if host_name is null. */
VMSRTL_C_API unsigned int vmsrtl_host_install(const struct vmsrtl_host_provider* provider);

/* Installs the provider that a value of VMSRTL_HOST names, such as "node" or "fixed:VAX1".
 * Returns SS$_NORMAL, or LIB$_INVARG and changes nothing. */
VMSRTL_C_API unsigned int vmsrtl_host_select(const char* choice);

/* Stores the reason for LIB$GET_HOSTNAME's answer through a string descriptor.
 * Returns what LIB$SCOPY_DXDX would. */
VMSRTL_C_API unsigned int vmsrtl_host_explain(void* reason);

#endif
