/* ==== What the IEEE unit's formats share. */

#ifdef DEKATRON_HOST
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>
#endif

#if defined __cplusplus && __cplusplus >= 201103L
#define DEKATRON_CONSTANT_ constexpr
#ifdef __has_include
extern "C++" {
#if __has_include(<limits>)
#include <limits>
#define DEKATRON_HAS_LIMITS_
#endif
#if __STDC_HOSTED__ && __has_include(<string>)
#include <iosfwd>
#include <string>
#define DEKATRON_HAS_STREAMS_
#endif
}
#endif
#else
#define DEKATRON_CONSTANT_
#endif

/* APART_ keeps a long way out of a short one's function. LEFT_OUT_ makes a call of a function an error. */
#ifdef __GNUC__
#define DEKATRON_APART_ __attribute__((noinline, unused))
#else
#define DEKATRON_APART_ inline
#endif
#if defined __has_attribute
#if __has_attribute(error)
#define DEKATRON_LEFT_OUT_(name) __attribute__((error("this header was made with --only, which leaves out " name)))
#endif
#endif
#ifndef DEKATRON_LEFT_OUT_
#define DEKATRON_LEFT_OUT_(name)
#endif

/* Before braces, a value of this type. */
#ifdef __cplusplus
#define DEKATRON_MAKE_(type) type
#else
#define DEKATRON_MAKE_(type) (type)
#endif

/* The bits of the widest format. */
typedef struct {
    uint64_t low, high;
} dekatron_uint128;
