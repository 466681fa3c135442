/* audit: the size of each approximation at a study's parameters. */
#include "audit/audit.h"
#include "cli/arguments.h"
#include "cli/compare.h"
#include "cli/print.h"
#include "cli/text_output.h"
#include "input/number.h"
#include "study/parameters.h"

#include <stdio.h>
#include <string.h>

static void print_audit_as_text(const struct audit *audit) {
    const char *assumption = "";
    for (const struct audit_row *row = audit->row; row < audit->row + audit->count; row++) {
        if (strcmp(row->assumption, assumption) != 0)
            printf("%sThe assumption of %s\n", *assumption ? "\n" : "", row->assumption);
        assumption = row->assumption;
        printf("  %-30s %10.4g  %s\n", row->name, row->value, verdict_name(audit_verdict(row)));
        text_wrap(row->explanation, 6, text_line_width());
        text_wrap(limits_text(row->limits).text, 6, text_line_width());
    }
}

static void print_audit(const struct audit *audit) {
    puts("name\tvalue\tverdict\tthreshold\texplanation");
    for (size_t i = 0; i < audit->count; i++) {
        const struct audit_row *const row = &audit->row[i];
        printf("%s\t%s\t%s\t%s\t%s\n", row->name, number_format(row->value).text,
               verdict_name(audit_verdict(row)), limits_text(row->limits).text, row->explanation);
    }
}

static onium_status list_approximations(const struct study *study, struct notes *notes,
                                        onium_error *error) {
    struct audit audit;
    const struct langevin_parameters classical = study_langevin(study);
    const struct lindblad_parameters quantum = study_lindblad(study);
    TRY(study->settings.method == METHOD_LINDBLAD
            ? audit_lindblad(&audit, &quantum, notes, error)
            : audit_langevin(&audit, &classical, notes, error));
    print_notes(notes);
    (print_is_text() ? print_audit_as_text : print_audit)(&audit);
    return ONIUM_OK;
}

static onium_status audit_settings(const struct arguments *arguments, onium_error *error) {
    const bool compare = arguments_has(arguments, "compare");
    if (!compare && arguments_has(arguments, "models"))
        return FAIL(error, ONIUM_BAD_INPUT, "--models needs --compare");
    struct settings settings;
    struct study study;
    struct notes notes = {0};
    TRY(arguments_settings(arguments, &settings, error));
    if (settings.method == METHOD_RAA)
        return FAIL(error, ONIUM_BAD_INPUT,
                    "each path of method = raa has its own history: audit one with --method "
                    "lindblad --quark bottom");
    TRY(study_load(&study, &settings, &notes, error));
    const onium_status status = compare ? compare_models(&study, arguments, &notes, error)
                                        : list_approximations(&study, &notes, error);
    study_free(&study);
    print_notes(&notes);
    return status;
}

const struct command AUDIT_COMMAND = {
    .name = "audit",
    .usage = "[FILE.ini] [--compare [--models LIST]] [flags]",
    .summary = "measure the model's approximations at a run's settings",
    .details = "Takes the settings of run, and prints a row for each approximation of its method: "
               "the measure, a verdict (holds, marginal or violated), the thresholds behind the "
               "verdict, and an explanation. In a plasma whose temperature varies, each row is the "
               "worst of five temperatures that span the range. The exit status is 0 whatever the "
               "verdicts.",
    .most_operands = 1,
    .flags =
        (const struct flag[]){
            {"compare", NULL,
             "Print instead how long one pair lives in each model, from the paper's to the "
             "quantum one with SU(3) colour; takes up to a minute"},
            {"models", "LIST",
             "Only these of langevin, quantum, no_cutoff, su3, static, dipole and cornell"},
            {0}},
    .all_settings = true,
    .run = audit_settings,
};
