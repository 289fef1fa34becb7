#include "model/job-private.h"
#include "model/ops/operation-private.h"
#include "model/options-private.h"
#include "model/source-rate.h"

#include <glib/gi18n-lib.h>

const SfkParam sfk_no_params[] = {{NULL}};

const SfkOperation *sfk_operation_get(gsize index) {
    const SfkOperation *const lists[] = {sfk_spectrum_operations, sfk_time_operations,
                                         sfk_reduce_operations, sfk_edit_operations,
                                         sfk_label_operations};
    for (gsize list = 0; list < G_N_ELEMENTS(lists); list++) {
        for (const SfkOperation *operation = lists[list]; operation->name; operation++) {
            if (index-- == 0) {
                return operation;
            }
        }
    }
    return NULL;
}

const SfkOperation *sfk_operation_find(const char *name) {
    const SfkOperation *operation = sfk_operation_get(0);
    for (gsize i = 1; operation && !g_str_equal(operation->name, name); i++) {
        operation = sfk_operation_get(i);
    }
    return operation;
}

const char *sfk_operation_get_name(const SfkOperation *operation) {
    return operation->name;
}

const char *sfk_operation_get_label(const SfkOperation *operation) {
    return operation->label;
}

const char *sfk_operation_get_help(const SfkOperation *operation) {
    return operation->help;
}

const SfkParam *sfk_operation_get_params(const SfkOperation *operation) {
    return operation->params;
}

gboolean sfk_operation_takes_second_sound(const SfkOperation *operation) {
    return operation->takes_second_sound;
}

SfkSound *sfk_operation_run(const SfkOperation *operation, SfkOperands operands, GError **error) {
    if (operation->takes_second_sound && !operands.second) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("%s: a second sound is needed"),
                    operation->name);
        return NULL;
    }
    if (!sfk_job_check(operands.job, error)) {
        return NULL;
    }
    g_autoptr(SfkOptions) settled = sfk_options_copy_or_new(operands.options, operation->params);
    operands.options = settled;
    operands.whole = operands.whole ? operands.whole : operands.sound;
    operands.whole_second = operands.whole_second ? operands.whole_second : operands.second;
    g_autoptr(SfkSound) result = operation->apply(&operands, error);
    if (!result || !operation->takes_second_sound) {
        return g_steal_pointer(&result);
    }
    return sfk_sound_with_source_rate(result, sfk_find_higher_rate_hz(result, operands.second));
}
