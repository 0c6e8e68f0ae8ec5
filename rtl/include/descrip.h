/* OpenVMS descriptors.
 *
 * Field names and order are those of VMS, but pointers are native and naturally aligned: the short
 * form is 16 bytes on a 64-bit system and VMS's exact 8 on a 32-bit one. For descriptors stored as
 * data, see <vmsrtl/descriptor_image.h>. */
#ifndef VMSRTL_DESCRIP_H
#define VMSRTL_DESCRIP_H

#include <dscdef.h>
#include <vmsrtl/detail/base.h>

/* Each defines a class S descriptor for a string literal or a char array, but not for a pointer. */
#define $DESCRIPTOR(name, string) \
  struct dsc$descriptor_s name = {sizeof(string) - 1, DSC$K_DTYPE_T, DSC$K_CLASS_S, (char*)(string)}
#define $DESCRIPTOR64(name, string)                                          \
  struct dsc64$descriptor_s name = {1,  DSC64$K_DTYPE_T,    DSC64$K_CLASS_S, \
                                    -1, sizeof(string) - 1, (char*)(string)}

#define VMSRTL_DSC_ARRAY_FIELDS(dsc, alignment)                                     \
  signed char dsc##$b_scale alignment;                                              \
  unsigned char dsc##$b_digits;                                                     \
  struct {                                                                          \
    __extension__ unsigned char : 3, dsc##$v_fl_binscale : 1, dsc##$v_fl_redim : 1, \
        dsc##$v_fl_column : 1, dsc##$v_fl_coeff : 1, dsc##$v_fl_bounds : 1;         \
  } dsc##$b_aflags;                                                                 \
  unsigned char dsc##$b_dimct

/* Any class. */
struct dsc$descriptor {
  unsigned short dsc$w_length;
  unsigned char dsc$b_dtype;
  unsigned char dsc$b_class;
  char* dsc$a_pointer;
};

/* Class S: a string of fixed length. */
struct dsc$descriptor_s {
  unsigned short dsc$w_length;
  unsigned char dsc$b_dtype;
  unsigned char dsc$b_class;
  char* dsc$a_pointer;
};

/* Class D: a dynamic string. It starts as {0, DSC$K_DTYPE_T, DSC$K_CLASS_D, 0}. */
struct dsc$descriptor_d {
  unsigned short dsc$w_length;
  unsigned char dsc$b_dtype;
  unsigned char dsc$b_class;
  char* dsc$a_pointer;
};

/* Class P: a procedure. */
struct dsc$descriptor_p {
  unsigned short dsc$w_length;
  unsigned char dsc$b_dtype;
  unsigned char dsc$b_class;
  int (*dsc$a_pointer)();
};

/* Class SD: a decimal string. */
struct dsc$descriptor_sd {
  unsigned short dsc$w_length;
  unsigned char dsc$b_dtype;
  unsigned char dsc$b_class;
  char* dsc$a_pointer;
  signed char dsc$b_scale;
  unsigned char dsc$b_digits;
};

/* Class VS: the pointer addresses a 16-bit current length, and the text follows it. */
struct dsc$descriptor_vs {
  unsigned short dsc$w_maxstrlen;
  unsigned char dsc$b_dtype;
  unsigned char dsc$b_class;
  char* dsc$a_pointer;
};

/* Class SB: a string with bounds. */
struct dsc$descriptor_sb {
  unsigned short dsc$w_length;
  unsigned char dsc$b_dtype;
  unsigned char dsc$b_class;
  char* dsc$a_pointer;
  int dsc$l_sb_l1;
  int dsc$l_sb_u1;
};

/* Class A: a contiguous array. The caller appends the origin, multipliers and bounds. */
struct dsc$descriptor_a {
  unsigned short dsc$w_length;
  unsigned char dsc$b_dtype;
  unsigned char dsc$b_class;
  char* dsc$a_pointer;
  VMSRTL_DSC_ARRAY_FIELDS(dsc, );
  unsigned int dsc$l_arsize;
};

/* Class NCA: a noncontiguous array. The caller appends the origin, strides and bounds. */
struct dsc$descriptor_nca {
  unsigned short dsc$w_length;
  unsigned char dsc$b_dtype;
  unsigned char dsc$b_class;
  char* dsc$a_pointer;
  VMSRTL_DSC_ARRAY_FIELDS(dsc, );
  unsigned int dsc$l_arsize;
};

/* Class VSA: an array of varying strings. */
struct dsc$descriptor_vsa {
  unsigned short dsc$w_maxstrlen;
  unsigned char dsc$b_dtype;
  unsigned char dsc$b_class;
  char* dsc$a_pointer;
  VMSRTL_DSC_ARRAY_FIELDS(dsc, );
  unsigned int dsc$l_arsize;
};

/* Class UBS: an unaligned bit string. */
struct dsc$descriptor_ubs {
  unsigned short dsc$w_length;
  unsigned char dsc$b_dtype;
  unsigned char dsc$b_class;
  char* dsc$a_base;
  int dsc$l_pos;
};

/* Class UBSB: an unaligned bit string with bounds. */
struct dsc$descriptor_ubsb {
  unsigned short dsc$w_length;
  unsigned char dsc$b_dtype;
  unsigned char dsc$b_class;
  char* dsc$a_base;
  int dsc$l_pos;
  int dsc$l_ubsb_l1;
  int dsc$l_ubsb_u1;
};

/* Class UBA: an unaligned bit array. */
struct dsc$descriptor_uba {
  unsigned short dsc$w_length;
  unsigned char dsc$b_dtype;
  unsigned char dsc$b_class;
  char* dsc$a_base;
  VMSRTL_DSC_ARRAY_FIELDS(dsc, );
  unsigned int dsc$l_arsize;
};

/* Class BFA: a BASIC file array. */
struct dsc$descriptor_bfa {
  unsigned short dsc$w_length;
  unsigned char dsc$b_dtype;
  unsigned char dsc$b_class;
  char* dsc$a_pointer;
  VMSRTL_DSC_ARRAY_FIELDS(dsc, );
  unsigned int dsc$l_arsize;
};

/* The 64-bit forms of the same classes. MBO must be 1 and MBMO must be -1.
 *
 * MBMO is as wide as a pointer, so that it overlays the short form's pointer as it does on VMS.
 * A 32-bit MBMO would overlay the short form's padding, where stack garbage could make a
 * one-character string look like a 64-bit descriptor. */
#define VMSRTL_DSC64_HEAD      \
  unsigned short dsc64$w_mbo;  \
  unsigned char dsc64$b_dtype; \
  unsigned char dsc64$b_class; \
  long dsc64$l_mbmo

struct dsc64$descriptor {
  VMSRTL_DSC64_HEAD;
  vmsrtl_uint64 dsc64$q_length;
  char* dsc64$pq_pointer VMSRTL_QUAD_ALIGNED;
};

struct dsc64$descriptor_s {
  VMSRTL_DSC64_HEAD;
  vmsrtl_uint64 dsc64$q_length;
  char* dsc64$pq_pointer VMSRTL_QUAD_ALIGNED;
};

struct dsc64$descriptor_d {
  VMSRTL_DSC64_HEAD;
  vmsrtl_uint64 dsc64$q_length;
  char* dsc64$pq_pointer VMSRTL_QUAD_ALIGNED;
};

struct dsc64$descriptor_p {
  VMSRTL_DSC64_HEAD;
  vmsrtl_uint64 dsc64$q_length;
  int (*dsc64$pq_pointer)() VMSRTL_QUAD_ALIGNED;
};

struct dsc64$descriptor_sd {
  VMSRTL_DSC64_HEAD;
  vmsrtl_uint64 dsc64$q_length;
  char* dsc64$pq_pointer VMSRTL_QUAD_ALIGNED;
  signed char dsc64$b_scale VMSRTL_QUAD_ALIGNED;
  unsigned char dsc64$b_digits;
};

struct dsc64$descriptor_vs {
  VMSRTL_DSC64_HEAD;
  vmsrtl_uint64 dsc64$q_maxstrlen;
  char* dsc64$pq_pointer VMSRTL_QUAD_ALIGNED;
};

struct dsc64$descriptor_sb {
  VMSRTL_DSC64_HEAD;
  vmsrtl_uint64 dsc64$q_length;
  char* dsc64$pq_pointer VMSRTL_QUAD_ALIGNED;
  vmsrtl_int64 dsc64$q_sb_l1;
  vmsrtl_int64 dsc64$q_sb_u1;
};

struct dsc64$descriptor_a {
  VMSRTL_DSC64_HEAD;
  vmsrtl_uint64 dsc64$q_length;
  char* dsc64$pq_pointer VMSRTL_QUAD_ALIGNED;
  VMSRTL_DSC_ARRAY_FIELDS(dsc64, VMSRTL_QUAD_ALIGNED);
  unsigned int dsc64$l_mbz;
  vmsrtl_uint64 dsc64$q_arsize;
};

struct dsc64$descriptor_nca {
  VMSRTL_DSC64_HEAD;
  vmsrtl_uint64 dsc64$q_length;
  char* dsc64$pq_pointer VMSRTL_QUAD_ALIGNED;
  VMSRTL_DSC_ARRAY_FIELDS(dsc64, VMSRTL_QUAD_ALIGNED);
  unsigned int dsc64$l_mbz;
  vmsrtl_uint64 dsc64$q_arsize;
};

struct dsc64$descriptor_vsa {
  VMSRTL_DSC64_HEAD;
  vmsrtl_uint64 dsc64$q_maxstrlen;
  char* dsc64$pq_pointer VMSRTL_QUAD_ALIGNED;
  VMSRTL_DSC_ARRAY_FIELDS(dsc64, VMSRTL_QUAD_ALIGNED);
  unsigned int dsc64$l_mbz;
  vmsrtl_uint64 dsc64$q_arsize;
};

struct dsc64$descriptor_ubs {
  VMSRTL_DSC64_HEAD;
  vmsrtl_uint64 dsc64$q_length;
  char* dsc64$pq_base VMSRTL_QUAD_ALIGNED;
  vmsrtl_int64 dsc64$q_pos;
};

struct dsc64$descriptor_ubsb {
  VMSRTL_DSC64_HEAD;
  vmsrtl_uint64 dsc64$q_length;
  char* dsc64$pq_base VMSRTL_QUAD_ALIGNED;
  vmsrtl_int64 dsc64$q_pos;
  vmsrtl_int64 dsc64$q_ubsb_l1;
  vmsrtl_int64 dsc64$q_ubsb_u1;
};

struct dsc64$descriptor_uba {
  VMSRTL_DSC64_HEAD;
  vmsrtl_uint64 dsc64$q_length;
  char* dsc64$pq_base VMSRTL_QUAD_ALIGNED;
  VMSRTL_DSC_ARRAY_FIELDS(dsc64, VMSRTL_QUAD_ALIGNED);
  unsigned int dsc64$l_mbz;
  vmsrtl_uint64 dsc64$q_arsize;
};

#undef VMSRTL_DSC64_HEAD
#undef VMSRTL_DSC_ARRAY_FIELDS

#endif
