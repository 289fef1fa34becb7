#include "model/job-private.h"
#include "model/parallel.h"
#include "tests/support/check.h"

enum {
    COUNT = 1000,
    THREADS = 4
};

typedef struct {
    int visits[COUNT];
    double progress;
    GCancellable *cancel_at_ten;
} Record;

static void visit(gsize index, guint worker, gpointer data) {
    Record *record = data;
    g_assert_cmpuint(worker, <, THREADS);
    record->visits[index]++;
    if (index == 10) {
        g_cancellable_cancel(record->cancel_at_ten);
    }
}

static void note_progress(double fraction, gpointer data) {
    Record *record = data;
    g_assert_cmpfloat(fraction, >, record->progress);
    record->progress = fraction;
}

static void test_stage_visits_everything_once(void) {
    Record record = {0};
    g_autoptr(SfkJob) job = sfk_job_new(NULL);
    sfk_job_set_threads(job, THREADS);
    sfk_job_on_progress(job, note_progress, &record);
    SfkJob second_half = sfk_job_stage(job, 0.5, 1.0);
    SfkJob third_quarter = sfk_job_stage(&second_half, 0.0, 0.5);
    g_assert_true(sfk_parallel_for(&third_quarter, COUNT, visit, &record, NULL));
    assert_near(record.progress, 0.75, 0);
    for (gsize i = 0; i < COUNT; i++) {
        g_assert_cmpint(record.visits[i], ==, 1);
    }
}

static void test_cancelling_stops(void) {
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Record record = {.cancel_at_ten = cancellable};
    g_autoptr(SfkJob) job = sfk_job_new(cancellable);
    sfk_job_set_threads(job, 1);
    g_autoptr(GError) error = NULL;
    g_assert_false(sfk_parallel_for(job, COUNT, visit, &record, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmpint(record.visits[11], ==, 0);
}

static gsize count_awaited(gsize index, G_GNUC_UNUSED gpointer data) {
    return index - MIN(index, index % 7);
}

static void visit_in_order(gsize index, guint worker, gpointer data) {
    const Record *record = data;
    for (gsize i = 0; i < count_awaited(index, NULL); i++) {
        g_assert_cmpint(record->visits[i], ==, 1);
    }
    /* Gives later steps the chance to overtake. */
    g_usleep(index % 100 ? 0 : 1000);
    visit(index, worker, data);
}

static void test_ordered_steps_wait(void) {
    Record record = {0};
    g_autoptr(SfkJob) job = sfk_job_new(NULL);
    sfk_job_set_threads(job, THREADS);
    g_assert_true(
        sfk_parallel_for_ordered(job, COUNT, count_awaited, visit_in_order, &record, NULL));
    for (gsize i = 0; i < COUNT; i++) {
        g_assert_cmpint(record.visits[i], ==, 1);
    }
}

static void test_cancelling_frees_those_that_wait(void) {
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Record record = {.cancel_at_ten = cancellable};
    g_autoptr(SfkJob) job = sfk_job_new(cancellable);
    sfk_job_set_threads(job, THREADS);
    g_assert_false(
        sfk_parallel_for_ordered(job, COUNT, count_awaited, visit_in_order, &record, NULL));
    g_assert_cmpint(record.visits[14], ==, 0);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/job/stage-visits-everything-once", test_stage_visits_everything_once);
    g_test_add_func("/job/cancelling-stops", test_cancelling_stops);
    g_test_add_func("/job/ordered-steps-wait", test_ordered_steps_wait);
    g_test_add_func("/job/cancelling-frees-those-that-wait", test_cancelling_frees_those_that_wait);
    return g_test_run();
}
