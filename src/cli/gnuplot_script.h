/* A figure as a gnuplot script, with its data inline, that draws to standard output. */
#ifndef ONIUM_CLI_GNUPLOT_SCRIPT_H
#define ONIUM_CLI_GNUPLOT_SCRIPT_H

#include "cli/figure.h"

#include <stdio.h>

enum picture_format { PICTURE_PNG, PICTURE_SVG, PICTURE_PDF };

/* Blank panels are left out; at least one must remain. */
void gnuplot_script(FILE *script, const struct figure *figure, enum picture_format format);

#endif
