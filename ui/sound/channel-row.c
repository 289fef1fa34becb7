#include "ui/sound/channel-row.h"

#include "model/audio-mix.h"
#include "model/document/groups.h"
#include "ui/controls/controls.h"
#include "ui/signals.h"

#include <glib/gi18n.h>

enum {
    MIX_POSITION,
    EACH_POSITION,
};

struct _SfkChannelRow {
    GtkBox parent_instance;
    SfkSession *session;
    GtkDropDown *drop_down;
    gsize listed_channels;
    gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(SfkChannelRow, sfk_channel_row, GTK_TYPE_BOX)

static guint choosing_signal;

static void list_choices(SfkChannelRow *self, gsize channels) {
    GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(self->drop_down));
    const char *const stereo[] = {C_("noun", "Mix"), _("Stereo"), _("Left"), _("Right"), NULL};
    const char *const many[] = {C_("noun", "Mix"), _("Each"), NULL};
    gtk_string_list_splice(list, 0, g_list_model_get_n_items(G_LIST_MODEL(list)),
                           channels == 2 ? stereo : many);
    for (guint i = 1; channels != 2 && i <= channels; i++) {
        gtk_string_list_take(list, g_strdup_printf(_("Channel %u"), i));
    }
    self->listed_channels = channels;
}

static guint find_position(int choice) {
    return choice == SFK_CHANNEL_MIX ? MIX_POSITION : EACH_POSITION + MAX(choice, 0);
}

static void update(SfkChannelRow *self) {
    const SfkEntry *entry = sfk_session_get_selected(self->session);
    const SfkAudio *source = entry ? sfk_entry_get_source(entry) : NULL;
    gsize channels = source ? sfk_audio_count_channels(source) : 1;
    gtk_widget_set_visible(GTK_WIDGET(self), channels > 1);
    if (channels == 1) {
        return;
    }
    self->is_updating = TRUE;
    if (channels != self->listed_channels) {
        list_choices(self, channels);
    }
    gtk_drop_down_set_selected(self->drop_down, find_position(sfk_entry_get_channel_choice(entry)));
    self->is_updating = FALSE;
}

static void on_chosen(SfkChannelRow *self) {
    if (self->is_updating) {
        return;
    }
    guint position = gtk_drop_down_get_selected(self->drop_down);
    int choice = position == MIX_POSITION ? SFK_CHANNEL_MIX : (int)position - EACH_POSITION;
    const SfkEntry *entry = sfk_session_get_selected(self->session);
    guint id = sfk_entry_get_sound_id(entry);
    g_signal_emit(self, choosing_signal, 0);
    sfk_session_commit(
        self->session,
        sfk_document_with_channel_choice(sfk_session_get_document(self->session), id,
                                         position == EACH_POSITION ? SFK_CHANNEL_EACH : choice),
        _("Choose Channels"), NULL);
    sfk_session_select(self->session, id);
}

static void sfk_channel_row_class_init(SfkChannelRowClass *class) {
    choosing_signal = sfk_signal_new(class, "choosing");
}

static void sfk_channel_row_init(SfkChannelRow *self) {
    GtkWidget *drop_down = sfk_drop_down_new(G_LIST_MODEL(gtk_string_list_new(NULL)));
    GtkWidget *row = sfk_labelled_row_new(_("Channels"), NULL, drop_down);
    gtk_widget_set_tooltip_text(row, _("Analyse the mix of the channels, each of them, or one"));
    gtk_box_append(GTK_BOX(self), row);
    self->drop_down = GTK_DROP_DOWN(drop_down);
    g_signal_connect_swapped(drop_down, "notify::selected", G_CALLBACK(on_chosen), self);
}

GtkWidget *sfk_channel_row_new(SfkSession *session) {
    SfkChannelRow *self =
        g_object_new(SFK_TYPE_CHANNEL_ROW, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    self->session = session;
    g_signal_connect_object(session, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    update(self);
    return GTK_WIDGET(self);
}
