AC_PREREQ([2.69])
AC_INIT([onium], [0.1.0])
AC_CONFIG_SRCDIR([src/onium.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
LT_INIT([disable-static])
PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [ONIUM_MISSING([pkg-config], [pkg-config])])
ONIUM_OPENMP

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
AS_IF([test "x$enable_werror" = xyes], [AC_SUBST([WERROR_CFLAGS], [-Werror])])
AC_ARG_ENABLE([sanitizers], [AS_HELP_STRING([--enable-sanitizers], [build with ASan and UBSan])])
AS_IF([test "x$enable_sanitizers" = xyes],
      [AC_SUBST([SANITIZER_CFLAGS], ["-fsanitize=address,undefined -fno-sanitize-recover=all"])])

AM_CONDITIONAL([X86_64], [test "x$host_cpu" = xx86_64])
AS_IF([test "x$host_cpu" = xx86_64], [AC_DEFINE([HAVE_X86_LANES], [1])])

ONIUM_SYSTEM
ONIUM_REQUIRED_LIBRARIES
ONIUM_OPTIONAL_MPI
ONIUM_TEST_LIBRARIES
ONIUM_OPTIONAL_ARB
ONIUM_PYTHON

# PYTHONPATH=python then works in a separate build folder too.
m4_foreach_w([file], [python/onium/__init__.py python/onium/_callbacks.py python/onium/_errors.py
                      python/onium/_library.py python/onium/_result.py python/onium/_run.py
                      python/onium/_settings.py python/onium/_statics.py python/onium/_stepper.py
                      python/onium/_fireball.py python/onium/py.typed], [AC_CONFIG_LINKS(file:file)])
AC_CONFIG_FILES([Makefile onium.pc])
AC_OUTPUT

AC_MSG_NOTICE([threads (OpenMP): $have_openmp; ranks (MPI): $have_mpi])
AS_IF([test -n "$TESTS_LACK"], [AC_MSG_NOTICE([make check will need $TESTS_LACK])])
