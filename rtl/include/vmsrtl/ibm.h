/* The z/OS and IBM i calls of libvmsrtl-ibm. With that library's compiler flags, <errno.h>,
 * <sys/socket.h>, <sys/ioctl.h> and <__ftp.h> include this, as those systems' programs expect.
 * gethostname, sethostname, gethostid and sethostid are declared by <unistd.h>. */
#ifndef VMSRTL_IBM_H
#define VMSRTL_IBM_H

#include <vmsrtl/detail/base.h>

/* The errno values that Linux lacks. */
#define EIBMBADTCPNAME 1011
#define EUNKNOWN 3474

#define IBMTCP_IMAGE 1

struct ibm_tcpimage {
  unsigned short status;
  unsigned short version;
  char name[8]; /* in upper case, padded with blanks; all blanks for no transport */
};

/* Ties the process's future sockets, and its gethostname(), to one stack. */
VMSRTL_C_API int setibmopt(int command, struct ibm_tcpimage* image);

/* For ioctl: ties one socket to the stack whose 8-character name is the argument. */
#define SIOCSETRTTD 0x8008C981

/* The HOSTNAME in the caller's TCPIP.DATA, or "". It lasts until the thread's next call. */
VMSRTL_C_API char* __iphost(void);

/* The callable services. Each sets *return_value to -1 if it fails, and only then sets
 * *return_code, to an errno, and *reason_code. */

/* gethostname, or gethostid if *name_length is 0. */
VMSRTL_C_API void BPX1HST(const int* domain, int* name_length, char* name, int* return_value,
                          int* return_code, int* reason_code);

/* Commands for BPX1PCT, whose `transport` has 8 characters. */
#define PC_SETIBMOPTCMD 0xC0000005 /* as setibmopt */
#define PC_DIRGETHOST 0xC0000006   /* directs the thread's next gethostname or gethostid */

VMSRTL_C_API void BPX1PCT(const char* transport, const int* command, const int* argument_length,
                          void* argument, int* return_value, int* return_code, int* reason_code);

/* Dimensions for BPX1SOC. */
#define SOCK_DIM_SOCKET 1
#define SOCK_DIM_SOCKETPAIR 2
#define SOCK_DIM_SOCKETWAFFINITY 3 /* on entry, socket_vector holds an 8-character name */

VMSRTL_C_API void BPX1SOC(const int* domain, const int* type, const int* protocol,
                          const int* dimension, int* socket_vector, int* return_value,
                          int* return_code, int* reason_code);

#endif
