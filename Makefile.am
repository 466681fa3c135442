ACLOCAL_AMFLAGS = -I m4

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src -I$(srcdir) \
	$(GSL_CFLAGS) $(HDF5_CFLAGS) $(INIH_CFLAGS) $(CRITERION_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-fvisibility=hidden $(OPENMP_CFLAGS) $(WERROR_CFLAGS) $(SANITIZER_CFLAGS)

# libcore holds everything but the program. libonium exports its onium_* part; the program and the
# tests link all of it.
noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES =
libcore_la_LIBADD = $(GSL_LIBS) $(HDF5_LIBS) $(INIH_LIBS)
LDADD = libcore.la
TEST_LIBS = libcore.la $(CRITERION_LIBS)

bin_PROGRAMS =
check_PROGRAMS =
check_LTLIBRARIES =
EXTRA_PROGRAMS =
TESTS =
CLEANFILES = $(EXTRA_PROGRAMS)
EXTRA_DIST = CITATION.cff LICENSE autogen.sh build-aux/setup build-aux/run-pytest docs

# A Python test file is one automake test.
TEST_EXTENSIONS = .py
PY_LOG_COMPILER = $(srcdir)/build-aux/run-pytest
AM_TESTS_ENVIRONMENT = export PYTHON='$(PYTHON)' ONIUM='$(abs_builddir)/onium' \
	ONIUM_SRCDIR='$(abs_srcdir)' ONIUM_BUILDDIR='$(abs_builddir)' OPENBLAS_NUM_THREADS=1 \
	OMP_WAIT_POLICY=passive ASAN_OPTIONS=abort_on_error=1;

include quad/Local.am
include src/base/Local.am
include src/text/Local.am
include src/settings/Local.am
include src/medium/Local.am
include src/tables/Local.am
include src/htl/Local.am
include src/dynamics/Local.am
include src/states/Local.am
include src/model/Local.am
include src/observables/Local.am
include src/ensemble/Local.am
include src/audit/Local.am
include src/io/Local.am
include src/api/Local.am
include src/cli/Local.am
include tests/support/Local.am
include tests/quad/Local.am
include tests/base/Local.am
include tests/text/Local.am
include tests/settings/Local.am
include tests/medium/Local.am
include tests/tables/Local.am
include tests/htl/Local.am
include tests/dynamics/Local.am
include tests/states/Local.am
include tests/model/Local.am
include tests/observables/Local.am
include tests/ensemble/Local.am
include tests/audit/Local.am
include tests/io/Local.am
include tests/api/Local.am
include tests/cli/Local.am
include tests/derivation/Local.am
include tests/certified/Local.am
include tests/mutants/Local.am
include tests/validation/Local.am
include validation/Local.am
include validation/integrator/Local.am
include validation/published/Local.am
include validation/assumptions/Local.am
include validation/modes/Local.am
include validation/bench/Local.am
include paper/Local.am
include examples/Local.am
