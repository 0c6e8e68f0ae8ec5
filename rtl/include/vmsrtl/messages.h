/* An application's own messages. `vmsrtl message --compile` writes code that calls this. */
#ifndef VMSRTL_MESSAGES_H
#define VMSRTL_MESSAGES_H

#include <vmsrtl/detail/base.h>

struct vmsrtl_message {
  unsigned int value; /* the condition; its severity and control bits are ignored */
  const char* facility;
  const char* ident;
  const char* text; /* with FAO directives */
  unsigned char fao_count;
  unsigned char user_value;
};

/* Copies the messages, each replacing any with its number. Returns SS$_NORMAL, LIB$_INSVIRMEM, or
 * LIB$_INVARG if a pointer is null. */
VMSRTL_C_API unsigned int vmsrtl_register_messages(const struct vmsrtl_message* messages,
                                                   unsigned int count);

#endif
