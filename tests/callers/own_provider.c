/* A provider written in C. */
#include <descrip.h>
#include <lib$routines.h>
#include <libdef.h>
#include <ssdef.h>
#include <vmsrtl/host.h>

#include "support/checks.h"

static unsigned int host_name(void* context, struct vmsrtl_host_reply* reply) {
  (void)context;
  snprintf(reply->name, sizeof reply->name, "MINE");
  snprintf(reply->reason, sizeof reply->reason, "because");
  return SS$_NORMAL;
}

static unsigned int expand(void* context, const char* name, struct vmsrtl_host_reply* reply) {
  (void)context;
  snprintf(reply->name, sizeof reply->name, "SITE:.%s", name);
  return strcmp(name, "GONE") == 0 ? SS$_NOSUCHNODE : SS$_NORMAL;
}

static void release(void* context) { ++*(int*)context; }

int main(void) {
  int releases = 0;
  struct vmsrtl_host_provider provider = {&releases, host_name, expand, NULL, release};
  struct dsc$descriptor_d text = {0, DSC$K_DTYPE_T, DSC$K_CLASS_D, 0};
  $DESCRIPTOR(other, "OTHER");
  $DESCRIPTOR(gone, "GONE");

  CHECK(vmsrtl_host_install(&provider) == SS$_NORMAL);
  CHECK(lib$get_hostname(&text) == SS$_NORMAL && HOLDS(text, "MINE"));
  CHECK(vmsrtl_host_explain(&text) == SS$_NORMAL && HOLDS(text, "because"));
  CHECK(lib$expand_nodename(&other, &text) == SS$_NORMAL && HOLDS(text, "SITE:.OTHER"));
  CHECK(lib$expand_nodename(&gone, &text) == SS$_NOSUCHNODE);

  provider.host_name = NULL;
  CHECK(vmsrtl_host_install(&provider) == LIB$_INVARG);
  CHECK(vmsrtl_host_select("nonsense") == LIB$_INVARG);
  CHECK(releases == 0);
  CHECK(vmsrtl_host_install(NULL) == SS$_NORMAL);
  CHECK(releases == 1);
  lib$sfree1_dd(&text);
  return checks_failed != 0;
}
