#include "model/job-private.h"
#include "ui/widgets/picture.h"

#define WIDTH 100
#define PAINTED 0xff000000U

typedef struct {
    SfkPicture *picture;
    SfkScene *scene;
    int ready;
} Fixture;

/* Painters take no data of their own. */
static gint paint_calls;
static gint cancelled_calls;

/* Fills the first second. */
static SfkPaintResult paint_block(cairo_t *cr, const SfkPaintRequest *request,
                                  SfkJob *job G_GNUC_UNUSED) {
    g_atomic_int_inc(&paint_calls);
    cairo_rectangle(cr, 0.0, 0.0, sfk_frame_to_x(&request->frame, 1.0), request->frame.height);
    cairo_fill(cr);
    return SFK_PAINT_DONE;
}

/* Its draft is rough, and its second attempt lasts until it is cancelled. */
static SfkPaintResult paint_endlessly(cairo_t *cr G_GNUC_UNUSED, const SfkPaintRequest *request,
                                      SfkJob *job) {
    if (request->effort == SFK_EFFORT_DRAFT) {
        return SFK_PAINT_ROUGH;
    }
    while (sfk_job_check(job, NULL)) {
        g_usleep(1000);
    }
    g_atomic_int_inc(&cancelled_calls);
    return SFK_PAINT_CANCELLED;
}

static void on_ready(gpointer data) {
    ((Fixture *)data)->ready++;
}

static void set_up(Fixture *fixture, gconstpointer data G_GNUC_UNUSED) {
    *fixture = (Fixture){sfk_picture_new(on_ready, fixture), sfk_scene_new(NULL, NULL, NULL, NULL)};
    g_atomic_int_set(&paint_calls, 0);
}

static void tear_down(Fixture *fixture, gconstpointer data G_GNUC_UNUSED) {
    g_clear_pointer(&fixture->picture, sfk_picture_free);
    sfk_scene_unref(fixture->scene);
}

/* Shows the times from zero, and counts the pixels that get painted. */
static int show(Fixture *fixture, SfkPainter painter, double end_s) {
    guint32 pixels[WIDTH] = {0};
    cairo_surface_t *image = cairo_image_surface_create_for_data(
        (guchar *)pixels, CAIRO_FORMAT_ARGB32, WIDTH, 1, sizeof pixels);
    cairo_t *cr = cairo_create(image);
    SfkPlotFrame frame = {
        {SFK_SCALE_SECONDS, 0.0, end_s}, {SFK_SCALE_NONE, 0.0, 1.0}, WIDTH, 1.0, 1.0};
    sfk_picture_show(fixture->picture, cr, painter, &(SfkPaintRequest){fixture->scene, frame});
    cairo_destroy(cr);
    cairo_surface_destroy(image);
    int painted = 0;
    for (int x = 0; x < WIDTH; x++) {
        painted += pixels[x] == PAINTED;
    }
    return painted;
}

static void wait_for_picture(Fixture *fixture) {
    for (int before = fixture->ready; fixture->ready == before;) {
        g_main_context_iteration(NULL, TRUE);
    }
}

static void test_old_picture_stands_in(Fixture *fixture, gconstpointer data G_GNUC_UNUSED) {
    g_assert_cmpint(show(fixture, paint_block, 10.0), ==, 0);
    wait_for_picture(fixture);
    g_assert_cmpint(show(fixture, paint_block, 10.0), ==, 10);
    g_assert_cmpint(show(fixture, paint_block, 5.0), ==, 20);
    g_assert_cmpint(show(fixture, paint_block, 4.0), ==, 25);
    g_assert_cmpint(show(fixture, paint_block, 2.0), ==, 50);

    /* The first of those three is finished, and then only the last is painted. */
    for (int i = 0; i < 2; i++) {
        wait_for_picture(fixture);
        g_assert_cmpint(show(fixture, paint_block, 2.0), ==, 50);
    }
    g_assert_cmpfloat(sfk_picture_get_request(fixture->picture)->frame.x.high, ==, 2.0);
    g_assert_cmpint(g_atomic_int_get(&paint_calls), ==, 3);
    g_assert_cmpint(show(fixture, NULL, 2.0), ==, 0);
}

static void wait_for_cancellations(int count) {
    while (g_atomic_int_get(&cancelled_calls) < count) {
        g_usleep(1000);
    }
}

static void test_refining_gives_way(Fixture *fixture, gconstpointer data G_GNUC_UNUSED) {
    show(fixture, paint_endlessly, 10.0);
    wait_for_picture(fixture);
    show(fixture, paint_endlessly, 10.0);
    show(fixture, paint_endlessly, 5.0);
    wait_for_cancellations(1);
    wait_for_picture(fixture);
    g_assert_cmpfloat(sfk_picture_get_request(fixture->picture)->frame.x.high, ==, 5.0);

    show(fixture, paint_endlessly, 5.0);
    g_clear_pointer(&fixture->picture, sfk_picture_free);
    wait_for_cancellations(2);
    while (g_main_context_iteration(NULL, FALSE)) {
    }
    g_assert_cmpint(fixture->ready, ==, 2);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add("/picture/stand-in", Fixture, NULL, set_up, test_old_picture_stands_in, tear_down);
    g_test_add("/picture/cancel", Fixture, NULL, set_up, test_refining_gives_way, tear_down);
    return g_test_run();
}
