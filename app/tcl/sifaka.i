/* The calls that sifaka.tcl needs, wrapped as they stand in the public headers. */
%module sifaka_c

%{
#include <sifaka/sifaka.h>

static void keep_warning(const char *message, gpointer warnings) {
    g_ptr_array_add(warnings, g_strdup(message));
}

static void raise_error(Tcl_Interp *interp, GError *error) {
    static const char *const kinds[] = {
        [SFK_ERROR_ARGUMENT] = "ARGUMENT",
        [SFK_ERROR_FORMAT] = "FORMAT",
        [SFK_ERROR_UNSUITABLE] = "UNSUITABLE",
        [SFK_ERROR_LIMIT] = "LIMIT",
    };
    gboolean is_ours = error->domain == SFK_ERROR && (gsize)error->code < G_N_ELEMENTS(kinds);
    Tcl_SetObjResult(interp, Tcl_NewStringObj(error->message, -1));
    Tcl_SetErrorCode(interp, "SIFAKA", is_ours ? kinds[error->code] : "FILE", NULL);
    g_error_free(error);
}
%}

#define __attribute__(attributes)
#define G_BEGIN_DECLS
#define G_END_DECLS
#define G_DEFINE_AUTOPTR_CLEANUP_FUNC(type, cleanup)
typedef int gboolean;
typedef unsigned long gsize;

%typemap(in, numinputs=0) GError **error (GError *raised = NULL) "$1 = &raised;"
%typemap(argout) GError **error {
    if (*$1) {
        raise_error(interp, *$1);
        SWIG_fail;
    }
}

/* Warnings may come on any thread, so they wait until the call is over. */
%typemap(in, numinputs=0) SfkJob *job "";
%typemap(check) SfkJob *job (GPtrArray *warnings) {
    warnings = g_ptr_array_new_with_free_func(g_free);
    $1 = sfk_job_new(NULL);
    sfk_job_on_warning($1, keep_warning, warnings);
}
%typemap(argout) SfkJob *job {
    for (guint i = 0; i < warnings$argnum->len; i++) {
        Tcl_SetVar(interp, "::sifaka::c::warnings", warnings$argnum->pdata[i],
                   TCL_APPEND_VALUE | TCL_LIST_ELEMENT);
    }
    g_ptr_array_unref(warnings$argnum);
    sfk_job_free($1);
}

/* Results that C returns through a pointer follow the function's own, in a list. */
%typemap(in, numinputs=0) SfkAudio **audio ($*1_ltype result = NULL),
                          SfkSound **sound ($*1_ltype result = NULL) "$1 = &result;"
%typemap(argout) SfkAudio **audio, SfkSound **sound {
    %append_output(SWIG_NewPointerObj(*$1, $*1_descriptor, 0));
}
%typemap(in, numinputs=0) SfkFileKind *kind (SfkFileKind result = 0) "$1 = &result;"
%typemap(argout) SfkFileKind *kind {
    %append_output(Tcl_NewIntObj(*$1));
}

%typemap(in) (const SfkAudio *const *channels, gsize channel_count) (void *channel) {
    if (!SWIG_IsOK(SWIG_ConvertPtr($input, &channel, $descriptor(SfkAudio *), 0))) {
        SWIG_exception_fail(SWIG_TypeError, "audio is needed");
    }
    $1 = ($1_ltype)&channel;
    $2 = 1;
}

%typemap(in, numinputs=0) gsize *count (gsize point_count) "$1 = &point_count;"
%typemap(out) const SfkBreakpoint *sfk_partial_get_points {
    for (const SfkBreakpoint *point = $1; point < $1 + point_count2; point++) {
        Tcl_Obj *fields[] = {
            Tcl_NewDoubleObj(point->time_s),    Tcl_NewDoubleObj(point->frequency_hz),
            Tcl_NewDoubleObj(point->amplitude), Tcl_NewDoubleObj(point->noisiness),
            Tcl_NewDoubleObj(point->phase_rad),
        };
        %append_output(Tcl_NewListObj(G_N_ELEMENTS(fields), fields));
    }
}

%ignore "";
%define WRAP(name)
%rename(#name) sfk_##name;
%enddef
WRAP(analysis_params) WRAP(analyze) WRAP(audio_count_channels)
WRAP(audio_unref) WRAP(audio_write) WRAP(audio_write_params)
WRAP(file_kind_for_output) WRAP(file_read) WRAP(get_version) WRAP(morph_blend)
WRAP(morph_blend_params) WRAP(morph_pair_unref) WRAP(morph_prepare) WRAP(morph_prepare_params)
WRAP(operation_apply) WRAP(operation_find) WRAP(operation_get) WRAP(operation_get_name)
WRAP(operation_get_params) WRAP(operation_takes_second_sound) WRAP(options_free) WRAP(options_new)
WRAP(options_set) WRAP(params_find) WRAP(partial_get_label) WRAP(partial_get_points)
WRAP(read_params) WRAP(render) WRAP(render_params) WRAP(sound_count_partials)
WRAP(sound_get_duration_s) WRAP(sound_get_partial) WRAP(sound_ref) WRAP(sound_unref)
WRAP(sound_write) WRAP(sound_write_params)
%rename("%s") SFK_FILE_AUDIO;
%rename("%s") SfkFileKind;

%include <sifaka/base.h>
%include <sifaka/analysis.h>
%include <sifaka/audio.h>
%include <sifaka/files.h>
%include <sifaka/morph.h>
%include <sifaka/operations.h>
%include <sifaka/options.h>
%include <sifaka/partial.h>
%include <sifaka/render.h>
%include <sifaka/sound.h>
