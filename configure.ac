dnl Finds the compiler and the libraries, and chooses between the fast and the checked build.
AC_PREREQ([2.69])
AC_INIT([pbopt], [0.1.0])
AC_CONFIG_SRCDIR([include/pbopt.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

dnl Keeps Autoconf's "-g -O2" out. The user's CFLAGS come after ours, so they win.
: ${CFLAGS=""}
: ${AR_FLAGS="cr"}
AC_SUBST([ARFLAGS], [$AR_FLAGS])
AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB

AC_ARG_ENABLE([sanitizers],
  [AS_HELP_STRING([--enable-sanitizers], [build with ASan, UBSan and assertions])],
  [], [enable_sanitizers=no])
AC_ARG_ENABLE([assertions],
  [AS_HELP_STRING([--enable-assertions], [keep assertions in an optimised build])],
  [], [enable_assertions=$enable_sanitizers])
AC_ARG_ENABLE([werror],
  [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])],
  [], [enable_werror=no])
AC_ARG_WITH([lzma],
  [AS_HELP_STRING([--without-lzma], [do not read xz files, even if liblzma is present])],
  [], [with_lzma=check])

dnl PBOPT_TRY_FLAGS(FLAGS, IF-REFUSED) adds FLAGS if a program links with them.
AC_DEFUN([PBOPT_TRY_FLAGS], [
  AC_MSG_CHECKING([whether $CC accepts $1])
  pbopt_user_cflags=$CFLAGS
  CFLAGS="$1 $CFLAGS"
  AC_LINK_IFELSE([AC_LANG_PROGRAM()], [pbopt_accepted=yes], [pbopt_accepted=no])
  CFLAGS=$pbopt_user_cflags
  AC_MSG_RESULT([$pbopt_accepted])
  AS_IF([test "$pbopt_accepted" = yes], [PBOPT_CFLAGS="$PBOPT_CFLAGS $1"], [$2])
])

PBOPT_CFLAGS="-std=c11 -Wall -Wextra -Wconversion"
AS_IF([test "$enable_sanitizers" = yes],
  [PBOPT_TRY_FLAGS(
    [-O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all],
    [AC_MSG_ERROR([$CC cannot build with ASan and UBSan])])],
  [PBOPT_CFLAGS="$PBOPT_CFLAGS -O3"
   PBOPT_TRY_FLAGS([-flto=auto], [PBOPT_TRY_FLAGS([-flto])])])
AS_IF([test "$enable_werror" = yes], [PBOPT_CFLAGS="$PBOPT_CFLAGS -Werror"])
AS_IF([test "$enable_assertions" = no], [PBOPT_CPPFLAGS=-DNDEBUG])
AC_SUBST([PBOPT_CFLAGS])
AC_SUBST([PBOPT_CPPFLAGS])

AC_CHECK_TYPE([__int128], [], [AC_MSG_ERROR([pbopt needs GCC or Clang on a 64-bit system])])

dnl PBOPT_FIND(HEADER, LIBRARY, FUNCTION, IF-FOUND, IF-MISSING)
AC_DEFUN([PBOPT_FIND], [
  pbopt_found=no
  AC_CHECK_HEADER([$1], [AC_CHECK_LIB([$2], [$3], [pbopt_found=yes])], [], [
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
])
  AS_IF([test "$pbopt_found" = yes], [$4], [$5])
])
dnl PBOPT_REQUIRE(HEADER, LIBRARY, FUNCTION, DEBIAN-PACKAGE)
AC_DEFUN([PBOPT_REQUIRE], [PBOPT_FIND([$1], [$2], [$3], [LIBS="-l$2 $LIBS"],
  [AC_MSG_ERROR([pbopt needs lib$2 and $1 (on Debian, install $4)])])])

AC_SEARCH_LIBS([fmin], [m])
PBOPT_REQUIRE([gmp.h], [gmp], [__gmpz_init], [libgmp-dev])
PBOPT_REQUIRE([mpfr.h], [mpfr], [mpfr_init2], [libmpfr-dev])
PBOPT_REQUIRE([zlib.h], [z], [inflate], [zlib1g-dev])

have_lzma=no
AS_IF([test "$with_lzma" != no],
  [PBOPT_FIND([lzma.h], [lzma], [lzma_stream_decoder],
    [have_lzma=yes
     LIBS="-llzma $LIBS"
     AC_DEFINE([HAVE_LZMA], [1], [Define to 1 to read xz files with liblzma.])],
    [AS_IF([test "$with_lzma" = yes],
      [AC_MSG_ERROR([--with-lzma needs liblzma and lzma.h (on Debian, install liblzma-dev)])],
      [AC_MSG_WARN([liblzma was not found, so pbopt will not read xz files])])])])
AC_SUBST([have_lzma])

dnl Only "make check" and "make bench" need these two.
PBOPT_FIND([cmocka.h], [cmocka], [_cmocka_run_group_tests], [have_cmocka=yes], [have_cmocka=no])
AM_CONDITIONAL([HAVE_CMOCKA], [test "$have_cmocka" = yes])
AC_ARG_VAR([PYTHON], [Python 3, for the tests and benchmarks])
dnl The system's comes first, because it is the one that sees the system's matplotlib.
AC_PATH_PROG([PYTHON], [python3], [python3], [/usr/bin$PATH_SEPARATOR$PATH])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
