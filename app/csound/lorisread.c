/* lorisread ktimpnt, ifilcod, istoreidx, kfreqenv, kampenv, kbwenv [, ifadetime] */
#include "app/csound/plugin.h"

typedef struct {
    OPDS opcode;
    MYFLT *time_s;
    void *name; /* a STRINGDAT or a MYFLT */
    MYFLT *index;
    ScaleArguments scale;
    MYFLT *fade_s;

    const ShelfFile *file;
    SfkReader *reader;
    Store *store;
    double last_time_s;
} Read;

static int end_note(CSOUND *csound, void *data) {
    Read *self = data;
    stores_close(&plugin_get(csound)->stores, &self->store);
    shelf_file_return_reader(self->file, g_steal_pointer(&self->reader));
    return OK;
}

static void warn(const char *message, gpointer data) {
    CSOUND *csound = data;
    csound->Warning(csound, "%s", message);
}

static const ShelfFile *find_file(CSOUND *csound, const char *name, double fade_s, GError **error) {
    g_autoptr(SfkJob) job = sfk_job_new(NULL);
    sfk_job_on_warning(job, warn, csound);
    /* Where Csound finds nothing, reading the name as it is gives the reason. */
    char *path = csound->FindInputFile(csound, name, "SADIR;SSDIR;SFDIR");
    const ShelfFile *file =
        shelf_get_file(plugin_get(csound)->shelf, path ? path : name, fade_s, job, error);
    csound->Free(csound, path);
    return file;
}

static int start(CSOUND *csound, Read *self, const char *name) {
    g_autoptr(GError) error = NULL;
    const ShelfFile *file = find_file(csound, name, *self->fade_s, &error);
    if (!file) {
        return csound->InitError(csound, "%s", error->message);
    }
    if (self->reader) {
        shelf_file_return_reader(self->file, self->reader);
    } else {
        csound->RegisterDeinitCallback(csound, self, end_note);
    }
    self->file = file;
    self->reader = shelf_file_borrow_reader(file);
    self->last_time_s = NAN;
    stores_open(&plugin_get(csound)->stores, &self->store, self->opcode.insdshead, *self->index);
    self->store->frame.capacity = sfk_reader_get_capacity(self->reader);
    self->store->noise_width_hz = sfk_sound_get_noise_width_hz(file->sound);
    self->store->has_pairable = file->has_pairable;
    return OK;
}

static int start_named(CSOUND *csound, void *data) {
    Read *self = data;
    const STRINGDAT *name = self->name;
    return start(csound, self, name->data ? name->data : "");
}

/* A string from the score, one given to `strset`, or the number that ends the file's name. */
static int start_numbered(CSOUND *csound, void *data) {
    Read *self = data;
    MYFLT code = *(MYFLT *)self->name;
    if (csound->ISSTRCOD(code)) {
        return start(csound, self, csound->GetString(csound, code));
    }
    char *name = csound->strarg2name(csound, NULL, &code, "loris.sdif.", 0);
    int status = start(csound, self, name);
    csound->Free(csound, name);
    return status;
}

static int perform(CSOUND *csound, void *data) {
    Read *self = data;
    if (!self->reader) {
        return csound->PerfError(csound, &self->opcode, _("%s was not initialised."), "lorisread");
    }
    double time_s = fmin(fmax(*self->time_s, self->file->first_s), self->file->last_s);
    double moved_frames = (time_s - self->last_time_s) * csound->GetSr(csound);
    SfkStreamScale scale = plugin_read_scale(&self->scale);
    self->last_time_s = time_s;
    self->store->frame = *sfk_reader_read(self->reader, time_s);
    self->store->has_true_phases = sfk_sound_get_phases_trusted(self->file->sound) &&
                                   scale.frequency == 1.0F &&
                                   fabs(moved_frames - self->opcode.insdshead->ksmps) < 1e-3;
    sfk_stream_scale(&self->store->frame, scale);
    return OK;
}

/* The channel flags make a threaded Csound run writers and readers of stores in order. */
const OENTRY lorisread_entry = {
    "lorisread", sizeof(Read), _CW,         RUNS_AT_INIT_AND_PERFORMANCE,
    "",          "kSikkko",    start_named, perform,
};
const OENTRY lorisread_numbered_entry = {
    "lorisread.i", sizeof(Read),   _CW,     RUNS_AT_INIT_AND_PERFORMANCE, "",
    "kiikkko",     start_numbered, perform,
};
