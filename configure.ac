dnl Finds the compiler and the libraries, and chooses between the fast and the checked build.
AC_PREREQ([2.69])
AC_INIT([pbopt], [0.1.0])
AC_CONFIG_SRCDIR([include/pbopt.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])
dnl Automake reads the lists next.
m4_syscmd([sh tools/list-sources])

dnl Keeps Autoconf's "-g -O2" out. The user's CFLAGS come after ours, so they win.
: ${CFLAGS=""} ${CXXFLAGS=""}
: ${AR_FLAGS="cr"}
AC_SUBST([ARFLAGS], [$AR_FLAGS])
AC_PROG_CC
AC_PROG_CXX
AM_PROG_AR
AC_PROG_RANLIB

AC_ARG_ENABLE([sanitizers],
  [AS_HELP_STRING([--enable-sanitizers@<:@=thread@:>@],
    [build with assertions, and with ASan and UBSan or else TSan])],
  [], [enable_sanitizers=no])
AC_ARG_ENABLE([assertions],
  [AS_HELP_STRING([--enable-assertions], [keep assertions in an optimised build])],
  [], [enable_assertions=$enable_sanitizers])
AC_ARG_ENABLE([trace],
  [AS_HELP_STRING([--enable-trace], [compile in the trace that PBOPT_TRACE switches on])],
  [], [enable_trace=no])
AC_ARG_ENABLE([werror],
  [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])],
  [], [enable_werror=no])
AC_ARG_ENABLE([library],
  [AS_HELP_STRING([--disable-library], [build and install the command without libpbopt])],
  [], [enable_library=check])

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

PBOPT_CFLAGS="-Wall -Wextra -Wconversion"
AS_CASE([$enable_sanitizers],
  [thread],
  [PBOPT_TRY_FLAGS([-O1 -g -fsanitize=thread], [AC_MSG_ERROR([$CC cannot build with TSan])])],
  [yes],
  [PBOPT_TRY_FLAGS(
    [-O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all],
    [AC_MSG_ERROR([$CC cannot build with ASan and UBSan])])],
  [PBOPT_CFLAGS="$PBOPT_CFLAGS -O3"
   PBOPT_TRY_FLAGS([-flto=auto], [PBOPT_TRY_FLAGS([-flto])])])

dnl The library's recipe, in library.mk, is for ELF systems.
have_library=no
AS_IF([test "$enable_library" != no],
  [AC_CHECK_TOOL([OBJCOPY], [objcopy])
   AS_IF([test -n "$OBJCOPY"], [AC_CHECK_DECL([__ELF__], [have_library=yes])])
   AS_CASE([$have_library,$enable_library],
     [no,yes], [AC_MSG_ERROR([libpbopt needs an ELF system and objcopy])],
     [no,*], [AC_MSG_WARN([libpbopt needs an ELF system and objcopy, so it will not be built])])])
AM_CONDITIONAL([HAVE_LIBRARY], [test "$have_library" = yes])
dnl The command shares the library's objects. Link-time optimisation takes back what -fPIC costs.
AS_IF([test "$have_library" = yes],
  [PBOPT_CFLAGS="$PBOPT_CFLAGS -fPIC"
   PBOPT_TRY_FLAGS([-fno-semantic-interposition])
   dnl Unless told otherwise, GCC leaves byte code in a partial link, and Clang a sanitizer's code.
   PARTIAL_LINK_FLAGS="-r -nostdlib"
   for pbopt_flag in -flinker-output=nolto-rel -fno-sanitize-link-runtime; do
     AS_IF([$CC $pbopt_flag -E - </dev/null >&AS_MESSAGE_LOG_FD 2>&1],
       [PARTIAL_LINK_FLAGS="$PARTIAL_LINK_FLAGS $pbopt_flag"])
   done
   dnl A group of C++ sections whose symbols are made local would clash with a user's.
   AS_IF([$CC -Wl,--help 2>/dev/null | grep force-group-allocation >/dev/null],
     [PARTIAL_LINK_FLAGS="$PARTIAL_LINK_FLAGS -Wl,--force-group-allocation"])])
AC_SUBST([PARTIAL_LINK_FLAGS])

AS_IF([test "$enable_werror" = yes], [PBOPT_CFLAGS="$PBOPT_CFLAGS -Werror"])
AS_IF([test "$enable_assertions" = no], [PBOPT_CPPFLAGS=-DNDEBUG])
AS_IF([test "$enable_trace" = yes], [PBOPT_CPPFLAGS="$PBOPT_CPPFLAGS -DPBOPT_WITH_TRACE"])
AC_SUBST([enable_trace])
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
dnl PBOPT_DECOMPRESSOR(NAME, FORMAT, HEADER, LIBRARY, FUNCTION, DEBIAN-PACKAGE) offers
dnl --without-NAME, and gives HAVE_NAME to C and have_NAME to the Makefile.
AC_DEFUN([PBOPT_DECOMPRESSOR], [
  AC_ARG_WITH([$1],
    [AS_HELP_STRING([--without-$1], [do not read $2 files, even if lib$4 is present])],
    [], [with_$1=check])
  have_$1=no
  AS_IF([test "$with_$1" != no],
    [PBOPT_FIND([$3], [$4], [$5],
      [have_$1=yes
       LIBS="-l$4 $LIBS"
       AC_DEFINE(m4_toupper([HAVE_$1]), [1], [Define to 1 to read $2 files with lib$4.])],
      [AS_IF([test "$with_$1" = yes],
        [AC_MSG_ERROR([--with-$1 needs lib$4 and $3 (on Debian, install $6)])],
        [AC_MSG_WARN([lib$4 was not found, so pbopt will not read $2 files])])])])
  AC_SUBST([have_$1])
])

AC_SEARCH_LIBS([fmin], [m])
AC_SEARCH_LIBS([pthread_create], [pthread], [], [AC_MSG_ERROR([pbopt needs POSIX threads])])
PBOPT_REQUIRE([gmp.h], [gmp], [__gmpz_init], [libgmp-dev])
PBOPT_REQUIRE([mpfr.h], [mpfr], [mpfr_init2], [libmpfr-dev])
PBOPT_REQUIRE([zlib.h], [z], [inflate], [zlib1g-dev])

PBOPT_DECOMPRESSOR([lzma], [xz], [lzma.h], [lzma], [lzma_stream_decoder], [liblzma-dev])
PBOPT_DECOMPRESSOR([bzip2], [bzip2], [bzlib.h], [bz2], [BZ2_bzDecompressInit], [libbz2-dev])
PBOPT_DECOMPRESSOR([zstd], [zstd], [zstd.h], [zstd], [ZSTD_decompressStream], [libzstd-dev])

dnl Solvers in different threads can share nauty only if it keeps its state in thread-local storage.
AC_ARG_WITH([nauty],
  [AS_HELP_STRING([--without-nauty], [do not break symmetries, even if libnauty is present])],
  [], [with_nauty=check])
have_nauty=no
AS_IF([test "$with_nauty" != no],
  [PBOPT_FIND([nauty/nauty.h], [nauty], [nauty_freedyn],
    [AC_COMPILE_IFELSE(
      [AC_LANG_PROGRAM([#include <nauty/nauty.h>], [_Static_assert(HAVE_TLS, "");])],
      [have_nauty=yes])])])
AS_CASE([$have_nauty,$with_nauty],
  [yes,*], [LIBS="-lnauty $LIBS"
            AC_DEFINE([HAVE_NAUTY], [1], [Define to 1 to find symmetries with libnauty.])],
  [no,yes],
    [AC_MSG_ERROR([--with-nauty needs a thread-safe libnauty (on Debian, install libnauty2-dev)])],
  [no,check],
    [AC_MSG_WARN([no thread-safe libnauty was found, so pbopt will not break symmetries])])
AC_SUBST([have_nauty])

dnl Programs link with the C compiler, so the test does too.
AC_ARG_WITH([clp],
  [AS_HELP_STRING([--without-clp], [solve linear relaxations without Clp, even if it is present])],
  [], [with_clp=check])
have_clp=no
AS_IF([test "$with_clp" != no],
  [AC_LANG_PUSH([C++])
   AC_CHECK_HEADER([coin/ClpSimplex.hpp], [have_clp=yes], [], [/* on its own */])
   AC_LANG_POP([C++])])
AS_IF([test "$have_clp" = yes],
  [AC_CHECK_LIB([Clp], [Clp_newModel], [:], [have_clp=no], [-lCoinUtils -lstdc++])])
AS_CASE([$have_clp,$with_clp],
  [yes,*], [LIBS="-lClp -lCoinUtils -lstdc++ $LIBS"
            AC_DEFINE([HAVE_CLP], [1], [Define to 1 to have Clp as a second solver of linear relaxations.])],
  [no,yes],
    [AC_MSG_ERROR([--with-clp needs Clp and C++ (on Debian, install coinor-libclp-dev and g++)])],
  [no,check],
    [AC_MSG_WARN([Clp or a C++ compiler was not found, so pbopt has only its own LP solver])])
dnl A static Clp also needs LAPACK, whose own needs no pkg-config file lists.
AS_IF([test "$have_clp" = yes],
  [for pbopt_library in lapack blas gfortran quadmath m; do
     AC_CHECK_LIB([$pbopt_library], [main], [STATIC_LIBS="$STATIC_LIBS -l$pbopt_library"])
   done])
AC_SUBST([STATIC_LIBS])
AM_CONDITIONAL([HAVE_CLP], [test "$have_clp" = yes])

dnl Open MPI's compiler wrapper tells the flags, so that the rest of pbopt is built without it.
AC_ARG_WITH([mpi],
  [AS_HELP_STRING([--without-mpi], [do not build pbopt-mpi, even if Open MPI is present])],
  [], [with_mpi=check])
AC_ARG_VAR([MPI_CFLAGS], [compiler flags for MPI; by default those of Open MPI's mpicc])
AC_ARG_VAR([MPI_LIBS], [linker flags for MPI; by default those of Open MPI's mpicc])
have_mpi=no
AS_IF([test "$with_mpi" != no],
  [AS_IF([test -z "$MPI_CFLAGS$MPI_LIBS"],
     [MPI_CFLAGS=`mpicc --showme:compile 2>&AS_MESSAGE_LOG_FD`
      MPI_LIBS=`mpicc --showme:link 2>&AS_MESSAGE_LOG_FD`])
   AC_MSG_CHECKING([for MPI])
   pbopt_user_cppflags=$CPPFLAGS pbopt_libs=$LIBS
   CPPFLAGS="$CPPFLAGS $MPI_CFLAGS" LIBS=$MPI_LIBS
   AC_LINK_IFELSE([AC_LANG_PROGRAM([#include <mpi.h>], [MPI_Finalize();])], [have_mpi=yes])
   CPPFLAGS=$pbopt_user_cppflags LIBS=$pbopt_libs
   AC_MSG_RESULT([$have_mpi])])
AS_CASE([$have_mpi,$with_mpi],
  [no,yes], [AC_MSG_ERROR([--with-mpi needs Open MPI (on Debian, install libopenmpi-dev)])],
  [no,check], [AC_MSG_WARN([Open MPI was not found, so pbopt-mpi will not be built])])
AM_CONDITIONAL([HAVE_MPI], [test "$have_mpi" = yes])

dnl Only "make check" and "make bench" need these two.
PBOPT_FIND([cmocka.h], [cmocka], [_cmocka_run_group_tests], [have_cmocka=yes], [have_cmocka=no])
AM_CONDITIONAL([HAVE_CMOCKA], [test "$have_cmocka" = yes])
AC_ARG_VAR([PYTHON], [Python 3, for the tests and benchmarks])
dnl The system's comes first, because it is the one that sees the system's matplotlib.
AC_PATH_PROG([PYTHON], [python3], [python3], [/usr/bin$PATH_SEPARATOR$PATH])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
