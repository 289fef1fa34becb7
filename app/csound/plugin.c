#include "app/csound/plugin.h"

#define VARIABLE_NAME "org.sifaka.plugin"

/* Far beyond any use, and small enough that a chain of scalings stays finite. */
static const double MAX_FREQUENCY_SCALE = 1e3;
static const double MAX_SCALE = 1e6;

static int free_plugin(CSOUND *csound, void *data) {
    Plugin *plugin = data;
    shelf_free(plugin->shelf);
    sfk_blend_free(plugin->blend);
    g_queue_clear(&plugin->stores.open);
    g_mutex_clear(&plugin->stores.lock);
    return OK;
}

/* Made on first use, since the sample rate is not known when the plugin is loaded. */
Plugin *plugin_get(CSOUND *csound) {
    Plugin *plugin = csound->QueryGlobalVariable(csound, VARIABLE_NAME);
    if (plugin->shelf) {
        return plugin;
    }
    plugin->shelf = shelf_new(csound->GetSr(csound));
    g_mutex_init(&plugin->stores.lock);
    /* The opcodes have always moved frequencies evenly in hertz. */
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_morph_blend_params());
    sfk_options_set(options, "frequency-blend", "linear", NULL);
    plugin->blend = sfk_blend_new(options, NULL);
    csound->RegisterResetCallback(csound, plugin, free_plugin);
    return plugin;
}

Store *plugin_find_store(CSOUND *csound, const OPDS *opcode, double index, const Store *except) {
    Store *store = stores_find(&plugin_get(csound)->stores, opcode->insdshead, index, except);
    if (!store) {
        csound->InitError(csound, _("No lorisread or lorismorph has stored partials at index %g."),
                          index);
    }
    return store;
}

SfkStreamScale plugin_read_scale(const ScaleArguments *arguments) {
    return (SfkStreamScale){
        .frequency = (float)fmin(fmax(*arguments->frequency, 0.0), MAX_FREQUENCY_SCALE),
        .amplitude = (float)fmin(fmax(*arguments->amplitude, 0.0), MAX_SCALE),
        .noisiness = (float)fmin(fmax(*arguments->noisiness, 0.0), MAX_SCALE),
    };
}

PUBLIC int csoundModuleCreate(CSOUND *csound) {
    return OK;
}

PUBLIC int csoundModuleInit(CSOUND *csound) {
    const OENTRY entries[] = {lorisread_entry, lorisread_numbered_entry, lorismorph_entry,
                              lorisplay_entry};
    /* A copy of the plugin in another of Csound's folders came first. */
    if (csound->QueryGlobalVariable(csound, VARIABLE_NAME)) {
        return OK;
    }
    int status = csound->CreateGlobalVariable(csound, VARIABLE_NAME, sizeof(Plugin));
    return status == OK ? csound->AppendOpcodes(csound, entries, G_N_ELEMENTS(entries)) : status;
}

PUBLIC int csoundModuleInfo(void) {
    return (CS_APIVERSION << 16) + (CS_APISUBVER << 8) + (int)sizeof(MYFLT);
}
