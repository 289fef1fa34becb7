#include "ui/widgets/picture.h"

#include "ui/background/background.h"
#include "ui/plot/surface.h"

/* Beyond this an old picture is a blur, and Cairo's coordinates would overflow. */
#define MOST_STRETCH 64.0

typedef struct {
    SfkPainter painter;
    SfkPaintRequest request; /* holds a reference to its scene */
    cairo_surface_t *image;
    SfkPaintResult result;
} Order;

struct SfkPicture {
    SfkPictureReadyFunc ready;
    gpointer user_data;
    Order *shown;
    const Order *running; /* belongs to its task */
    GCancellable *cancellable;
};

static Order *order_new(SfkPainter painter, const SfkPaintRequest *request) {
    Order *order = g_new0(Order, 1);
    order->painter = painter;
    order->request = *request;
    order->request.scene = sfk_scene_ref(request->scene);
    return order;
}

static void order_free(gpointer data) {
    Order *order = data;
    sfk_scene_unref((SfkScene *)order->request.scene);
    cairo_surface_destroy(order->image);
    g_free(order);
}

static gboolean order_matches(const Order *order, SfkPainter painter,
                              const SfkPaintRequest *request) {
    return order && order->painter == painter &&
           sfk_painter_repeats(painter, &order->request, request);
}

SfkPicture *sfk_picture_new(SfkPictureReadyFunc ready, gpointer user_data) {
    SfkPicture *picture = g_new0(SfkPicture, 1);
    picture->ready = ready;
    picture->user_data = user_data;
    return picture;
}

static void cancel(SfkPicture *picture) {
    g_cancellable_cancel(picture->cancellable);
    g_clear_object(&picture->cancellable);
    picture->running = NULL;
}

static void drop(SfkPicture *picture) {
    cancel(picture);
    g_clear_pointer(&picture->shown, order_free);
}

void sfk_picture_free(SfkPicture *picture) {
    drop(picture);
    g_free(picture);
}

static void paint_in_thread(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                            GCancellable *cancellable) {
    Order *order = data;
    const SfkPlotFrame *frame = &order->request.frame;
    g_autoptr(SfkJob) job = sfk_job_new(cancellable);
    sfk_scene_get_survey(order->request.scene);
    order->image = sfk_frame_new_image(frame);
    cairo_t *cr = cairo_create(order->image);
    cairo_scale(cr, frame->pixel_ratio, frame->pixel_ratio);
    order->result = order->painter(cr, &order->request, job);
    cairo_destroy(cr);
    g_task_return_boolean(task, TRUE);
}

static void on_painted(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
    /* Once cancelled, the picture may be gone. */
    if (!g_task_propagate_boolean(G_TASK(result), NULL)) {
        return;
    }
    SfkPicture *picture = data;
    Order *finished = g_task_get_task_data(G_TASK(result));
    drop(picture);
    picture->shown = order_new(finished->painter, &finished->request);
    picture->shown->image = g_steal_pointer(&finished->image);
    picture->shown->result = finished->result;
    picture->ready(picture->user_data);
}

static void start(SfkPicture *picture, SfkPainter painter, const SfkPaintRequest *request,
                  SfkEffort effort) {
    Order *order = order_new(painter, request);
    order->request.effort = effort;
    picture->running = order;
    picture->cancellable = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, picture->cancellable, on_painted, picture);
    g_task_set_task_data(task, order, order_free);
    sfk_task_run_in_background(task, paint_in_thread,
                               effort == SFK_EFFORT_DRAFT ? SFK_URGENCY_DRAFT
                                                          : SFK_URGENCY_PATIENT);
}

/* A draft of the same recording is left to finish, or a long gesture would never see a new one. */
static void update(SfkPicture *picture, SfkPainter painter, const SfkPaintRequest *request) {
    const Order *running = picture->running;
    const Order *shown = picture->shown;
    gboolean current = order_matches(shown, painter, request);
    if (running && !order_matches(running, painter, request) &&
        (current || running->request.effort != SFK_EFFORT_DRAFT ||
         running->request.scene->recording != request->scene->recording)) {
        cancel(picture);
    }
    if (picture->running) {
        return;
    }
    if (!current) {
        start(picture, painter, request, SFK_EFFORT_DRAFT);
    } else if (shown->result == SFK_PAINT_ROUGH && shown->request.effort == SFK_EFFORT_DRAFT) {
        start(picture, painter, request, SFK_EFFORT_SCREEN);
    }
}

static cairo_rectangle_t find_place(const Order *shown, const SfkPlotFrame *frame) {
    const SfkPlotFrame *old = &shown->request.frame;
    cairo_rectangle_t place = {0.0, 0.0, frame->width, frame->height};
    if (shown->painter == sfk_paint_surface || sfk_frame_equal(old, frame)) {
        return place;
    }
    if (sfk_scale_is_log(&old->x) == sfk_scale_is_log(&frame->x)) {
        place.x = sfk_frame_to_x(frame, old->x.low);
        place.width = sfk_frame_to_x(frame, old->x.high) - place.x;
    }
    if (sfk_scale_is_log(&old->y) == sfk_scale_is_log(&frame->y)) {
        place.y = sfk_frame_to_y(frame, old->y.high);
        place.height = sfk_frame_to_y(frame, old->y.low) - place.y;
    }
    return place;
}

static gboolean is_worth_showing(double from, double length, double room) {
    return length >= 1.0 && length <= MOST_STRETCH * room && from < room && from + length > 0.0;
}

void sfk_picture_show(SfkPicture *picture, cairo_t *cr, SfkPainter painter,
                      const SfkPaintRequest *request) {
    if (!painter) {
        drop(picture);
        return;
    }
    update(picture, painter, request);
    if (!picture->shown) {
        return;
    }
    cairo_rectangle_t place = find_place(picture->shown, &request->frame);
    if (is_worth_showing(place.x, place.width, request->frame.width) &&
        is_worth_showing(place.y, place.height, request->frame.height)) {
        /* A stretched picture is replaced in a moment, so it gets the cheapest filter. */
        sfk_paint_image(cr, picture->shown->image, &place, CAIRO_FILTER_NEAREST);
    }
}

const SfkPaintRequest *sfk_picture_get_request(const SfkPicture *picture) {
    return picture->shown ? &picture->shown->request : NULL;
}
