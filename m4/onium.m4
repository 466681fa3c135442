# ONIUM_MISSING(WHAT, DEBIAN-PACKAGE)
AC_DEFUN([ONIUM_MISSING],
  [AC_MSG_ERROR([$1 was not found: install $2 (its name on Debian), or run build-aux/setup])])

# ONIUM_LIBRARY(WHAT, DEBIAN-PACKAGE, HEADER, FUNCTION, LIBRARIES)
# For a library that has no pkg-config file on every system. Adds it to LIBS.
AC_DEFUN([ONIUM_LIBRARY], [
  AC_CHECK_HEADER([$3], [], [ONIUM_MISSING([$1], [$2])])
  AC_SEARCH_LIBS([$4], [$5], [], [ONIUM_MISSING([$1], [$2])])])

AC_DEFUN([ONIUM_REQUIRED_LIBRARIES], [
  AC_SEARCH_LIBS([cos], [m])
  PKG_CHECK_MODULES([GSL], [gsl >= 2.5], [], [ONIUM_MISSING([GSL], [libgsl-dev])])
  PKG_CHECK_MODULES([HDF5], [hdf5 >= 1.10], [], [ONIUM_MISSING([HDF5], [libhdf5-dev])])
  PKG_CHECK_MODULES([INIH], [inih], [], [ONIUM_MISSING([inih], [libinih-dev])])
  PKG_CHECK_MODULES([CRITERION], [criterion], [], [ONIUM_MISSING([Criterion], [libcriterion-dev])])
  ONIUM_LIBRARY([Cubature], [libcubature-dev], [cubature.h], [hcubature], [cubature])
  AC_SEARCH_LIBS([dsyevd_], [openblas lapack], [], [ONIUM_MISSING([LAPACK], [libopenblas-dev])])
  ONIUM_LIBRARY([LAPACKE], [liblapacke-dev], [lapacke.h], [LAPACKE_dsyevd_work], [lapacke])
  AC_CHECK_FUNCS([openblas_set_num_threads])
  AC_CHECK_HEADER([Random123/philox.h], [], [ONIUM_MISSING([Random123], [librandom123-dev])])])

AC_DEFUN([ONIUM_OPTIONAL_MPI], [
  AC_ARG_WITH([mpi], [AS_HELP_STRING([--with-mpi], [spread events over MPI ranks])])
  AS_IF([test "x$with_mpi" = xyes], [
    PKG_CHECK_MODULES([MPI], [mpi-c], [], [ONIUM_MISSING([MPI], [libopenmpi-dev])])])
  AM_CONDITIONAL([WITH_MPI], [test "x$with_mpi" = xyes])])

AC_DEFUN([ONIUM_OPTIONAL_ARB], [
  AC_ARG_WITH([arb],
    [AS_HELP_STRING([--with-arb], [certify the kernels in make check (default: if found)])])
  have_arb=no
  AS_IF([test "x$with_arb" != xno], [
    AC_CHECK_HEADER([arb.h], [
      AC_CHECK_LIB([flint-arb], [acb_calc_integrate], [have_arb=yes], [], [-lflint])])])
  AS_IF([test "x$with_arb$have_arb" = xyesno], [ONIUM_MISSING([Arb], [libflint-arb-dev])])
  AC_SUBST([ARB_LIBS], ["-lflint-arb -lflint"])
  AM_CONDITIONAL([WITH_ARB], [test "x$have_arb" = xyes])])

# The first python3 on PATH may be a private one that cannot see the system's packages.
AC_DEFUN([ONIUM_PYTHON], [
  AC_ARG_VAR([PYTHON], [Python 3 with pytest, NumPy and h5py, for end-to-end tests and validation])
  AC_MSG_CHECKING([for a Python with pytest, NumPy and h5py])
  AS_IF([test -z "$PYTHON"], [
    PYTHON=python3
    for candidate in python3 /usr/bin/python3; do
      AS_IF(["$candidate" -c 'import pytest, numpy, h5py' 2>/dev/null], [PYTHON=$candidate; break])
    done])
  AC_MSG_RESULT([$PYTHON])])
