# Sets have_hdf5 from HDF5_CFLAGS and HDF5_LIBS.
AC_DEFUN([ONIUM_TRY_HDF5], [
  ONIUM_LINKS([$HDF5_CFLAGS], [$HDF5_LIBS], [
@%:@include <hdf5.h>
@%:@if !H5_VERSION_GE(1, 10, 0)
@%:@error too old
@%:@endif
], [return H5Fopen("", H5F_ACC_RDONLY, H5P_DEFAULT) < 0;], [have_hdf5=yes], [have_hdf5=no])])

# ONIUM_HDF5_UNDER(DIR, IF-ABSENT)
# Sets HDF5_CFLAGS and HDF5_LIBS for the installation in that prefix.
AC_DEFUN([ONIUM_HDF5_UNDER], [
  hdf5_prefix=$(cd "$1" 2>/dev/null && pwd)
  AS_IF([test ! -f "$hdf5_prefix/include/hdf5.h"], [$2])
  hdf5_libdir=$hdf5_prefix/lib
  AS_IF([ls "$hdf5_prefix"/lib64/libhdf5.* >/dev/null 2>&1], [hdf5_libdir=$hdf5_prefix/lib64])
  HDF5_CFLAGS=-I$hdf5_prefix/include HDF5_LIBS="-L$hdf5_libdir -lhdf5"])

# Sets HDF5_CFLAGS and HDF5_LIBS from what the wrapper shows; the latter is empty if it does not.
# Those of CMake builds want -show first, and some do not know -shlib.
AC_DEFUN([ONIUM_ASK_H5CC], [
  for hdf5_question in "-show -shlib" -show; do
    dnl Some wrappers name the include folder only when they compile.
    ONIUM_WRAPPER_FLAGS([HDF5], [${H5CC:-h5cc} $hdf5_question -c])
    hdf5_includes=$HDF5_CFLAGS
    ONIUM_WRAPPER_FLAGS([HDF5], [${H5CC:-h5cc} $hdf5_question])
    HDF5_CFLAGS="$HDF5_CFLAGS $hdf5_includes"
    dnl The rest is the high-level library, and what a shared libhdf5 brings along itself.
    HDF5_LIBS=$(for word in $HDF5_LIBS; do
      AS_CASE([$word], [-l*_hl*], [], [-L* | -lhdf5*], [printf '%s ' "$word"])
    done)
    AS_CASE([" $HDF5_LIBS"], [*" -lhdf5"*], [break], [HDF5_LIBS=])
  done])

AC_DEFUN([ONIUM_HDF5], [
  AC_ARG_WITH([hdf5], [AS_HELP_STRING([--with-hdf5=DIR], [the prefix of HDF5 1.10 or later])])
  AC_ARG_VAR([H5CC], [HDF5's compiler wrapper, to take its flags from])
  AC_ARG_VAR([HDF5_CFLAGS], [C compiler flags for HDF5])
  AC_ARG_VAR([HDF5_LIBS], [linker flags for HDF5])
  AC_MSG_CHECKING([for HDF5])

  dnl What the user names is the only route: another HDF5 must not stand in for it unnoticed.
  AS_CASE([$with_hdf5],
    [no], [AC_MSG_ERROR([onium cannot be built without HDF5])],
    ["" | yes], [routes=${HDF5_LIBS:+flags}; routes=${routes:-${H5CC:+h5cc beside-h5cc}}],
    [routes=prefix])
  for route in ${routes:-pkg-config h5cc beside-h5cc default}; do
    AS_CASE([$route],
      [prefix], [
        ONIUM_HDF5_UNDER([$with_hdf5],
                         [AC_MSG_ERROR([--with-hdf5: there is no $with_hdf5/include/hdf5.h])])],
      [pkg-config], [
        HDF5_CFLAGS=$($PKG_CONFIG --cflags hdf5 2>/dev/null) || continue
        HDF5_LIBS=$($PKG_CONFIG --libs hdf5)],
      [h5cc], [
        ONIUM_ASK_H5CC
        AS_IF([test -z "$HDF5_LIBS"], [continue])],
      [beside-h5cc], [
        dnl A wrapper without -show still lies in the bin/ of its installation.
        hdf5_wrapper=$(command -v "${H5CC:-h5cc}") || continue
        hdf5_wrapper=$(readlink -f "$hdf5_wrapper" 2>/dev/null || echo "$hdf5_wrapper")
        ONIUM_HDF5_UNDER([$(dirname "$hdf5_wrapper")/..], [continue])],
      [default], [HDF5_CFLAGS= HDF5_LIBS=-lhdf5])
    ONIUM_TRY_HDF5
    AS_IF([test $have_hdf5 = yes], [break])
  done
  AS_IF([test "x$have_hdf5" != xyes], [
    AC_MSG_RESULT([no])
    ONIUM_MISSING([HDF5 1.10 or later], [libhdf5-dev],
                  [Or give --with-hdf5=DIR. A parallel HDF5 needs CC=mpicc.])])
  AC_MSG_RESULT([$HDF5_LIBS])

  dnl Such a folder is seldom on the loader's path.
  AS_CASE([$route], [prefix | *h5cc], [
    for word in $HDF5_LIBS; do
      AS_CASE([$word], [-L/usr/lib*], [], [-L*], [LDFLAGS="$LDFLAGS -Wl,-rpath,${word@%:@-L}"])
    done])])
