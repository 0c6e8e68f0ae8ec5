/* The part of <chfdef.h> that is not a constant: the arrays that a condition handler is given. They
 * are laid out as on Alpha. */
#ifndef VMSRTL_DETAIL_CHFDEF_H
#define VMSRTL_DETAIL_CHFDEF_H

/* Unnamed unions are an extension in the older language modes. */
#pragma GCC system_header

/* Further arguments follow, then the PC and PS. An address is cut to 32 bits here. */
struct chf$signal_array {
  __extension__ union {
    unsigned int chf$l_sig_args; /* how many longwords follow */
    int chf$is_sig_args;
  };
  __extension__ union {
    unsigned int chf$l_sig_name;
    int chf$is_sig_name;
  };
  __extension__ union {
    unsigned int chf$l_sig_arg1;
    int chf$is_sig_arg1;
  };
};

/* The same signal with whole addresses. */
struct chf64$signal_array {
  unsigned int chf64$l_sig_args;
  unsigned int chf64$l_signal64; /* SS$_SIGNAL64 */
  vmsrtl_int64 chf64$q_sig_name;
  vmsrtl_int64 chf64$q_sig_arg1;
};

struct chf$mech_array {
  int chf$is_mch_args; /* how many quadwords follow */
  int chf$is_mch_flags;
  void* chf$ph_mch_frame;
  __extension__ union {
    int chf$is_mch_depth; /* how many frames lie below the establisher's */
    int chf$l_mch_depth;
  } VMSRTL_QUAD_ALIGNED;
  void* chf$ph_mch_daddr VMSRTL_QUAD_ALIGNED;
  void* chf$ph_mch_esf_addr VMSRTL_QUAD_ALIGNED;
  struct chf$signal_array* chf$ph_mch_sig_addr VMSRTL_QUAD_ALIGNED;
  __extension__ union {
    vmsrtl_int64 chf$ih_mch_retval; /* the result after an unwind */
    vmsrtl_int64 chf$ih_mch_savr0;
    vmsrtl_int64 chf$q_mch_savr0;
    unsigned int chf$l_mch_savr0;
  } VMSRTL_QUAD_ALIGNED;
  __extension__ union {
    vmsrtl_int64 chf$ih_mch_retval2;
    vmsrtl_int64 chf$ih_mch_savr1;
    vmsrtl_int64 chf$q_mch_savr1;
    unsigned int chf$l_mch_savr1;
  };
  vmsrtl_int64 vmsrtl_alpha_registers[36]; /* zero */
  struct chf64$signal_array* chf$ph_mch_sig64_addr;
};

#endif
