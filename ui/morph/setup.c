#include "ui/morph/setup.h"

#include "model/document/groups.h"
#include "model/morph/blend.h"
#include "model/options-private.h"

#include <glib/gi18n.h>

const SfkMorphSetup *sfk_workspace_get_setup(const SfkWorkspace *workspace) {
    return sfk_document_get_morph(sfk_session_get_document(workspace->session), 0);
}

const SfkEntry *sfk_workspace_get_source(const SfkWorkspace *workspace, SfkSide side) {
    const SfkMorphSetup *setup = sfk_workspace_get_setup(workspace);
    return setup ? sfk_document_find_entry(sfk_session_get_document(workspace->session),
                                           setup->entry_ids[side])
                 : NULL;
}

void sfk_workspace_set_source(const SfkWorkspace *workspace, SfkSide side, const SfkEntry *entry) {
    guint ids[2];
    ids[side] = sfk_entry_get_sound_id(entry);
    ids[!side] = sfk_entry_get_sound_id(sfk_workspace_get_source(workspace, !side));
    const SfkDocument *document = sfk_session_get_document(workspace->session);
    sfk_session_commit(workspace->session,
                       sfk_document_with_morph_of(document, ids[SFK_SIDE_A], ids[SFK_SIDE_B]),
                       _("Choose Morph Source"), NULL);
}

SfkOptions *sfk_workspace_copy_prepare(const SfkWorkspace *workspace) {
    return sfk_options_copy(sfk_workspace_get_setup(workspace)->prepare);
}

SfkOptions *sfk_workspace_copy_blend(const SfkWorkspace *workspace) {
    return sfk_options_copy(sfk_workspace_get_setup(workspace)->blend);
}

void sfk_workspace_commit_options(const SfkWorkspace *workspace, const SfkOptions *options,
                                  const char *label, gconstpointer gesture) {
    if (!sfk_workspace_get_setup(workspace)) {
        return;
    }
    SfkMorphSetup setup = *sfk_workspace_get_setup(workspace);
    const SfkOptions **place = sfk_options_get_params(options) == sfk_steered_blend_params()
                                   ? &setup.blend
                                   : &setup.prepare;
    if (!sfk_options_equal(*place, options)) {
        *place = options;
        const SfkDocument *document = sfk_session_get_document(workspace->session);
        sfk_session_commit(workspace->session, sfk_document_with_morph(document, &setup), label,
                           gesture);
    }
}

/* The morpher passes on every change of the session, once it has dropped what is out of date. */
void sfk_workspace_follow(const SfkWorkspace *workspace, gpointer widget, GCallback refresh) {
    g_signal_connect_object(workspace->morpher, "changed", refresh, widget, G_CONNECT_SWAPPED);
    ((void (*)(gpointer))refresh)(widget);
}

static void say_refusal(SfkSession *session, const char *reason) {
    sfk_session_say(session, "%s", reason);
}

void sfk_workspace_serve_envelope_lane(const SfkWorkspace *workspace, GtkWidget *lane) {
    g_signal_connect_object(lane, "edit-ended", G_CALLBACK(sfk_session_end_gesture),
                            workspace->session, G_CONNECT_SWAPPED);
    g_signal_connect_object(lane, "refused", G_CALLBACK(say_refusal), workspace->session,
                            G_CONNECT_SWAPPED);
}

void sfk_add_sound(SfkSession *session, const char *name, const GPtrArray *channels,
                   const char *label) {
    g_autofree SfkEntry *entries = g_new0(SfkEntry, channels->len);
    for (guint i = 0; i < channels->len; i++) {
        entries[i].sound = channels->pdata[i];
    }
    sfk_session_add_group(session, name, entries, channels->len, label, NULL);
    g_autofree char *given = sfk_entry_get_group_name(sfk_session_get_selected(session));
    sfk_session_say(session, _("Added “%s” to the sounds"), given);
}
