#include "model/source-rate.h"

#include "model/number-text.h"
#include "model/sound-private.h"

#include <math.h>

#define RATE_KEY "SamplingRate"
#define USUAL_RATE_HZ 44100.0

double sfk_sound_get_source_rate_hz(const SfkSound *sound) {
    const char *text = sfk_sound_get_metadata(sound, RATE_KEY);
    double rate_hz;
    return text && sfk_number_parse(text, &rate_hz, NULL) && rate_hz >= SFK_MIN_RATE_HZ &&
                   rate_hz <= SFK_MAX_RATE_HZ
               ? round(rate_hz)
               : USUAL_RATE_HZ;
}

void sfk_sound_builder_set_source_rate_hz(SfkSoundBuilder *builder, double rate_hz) {
    g_autofree char *text = rate_hz == USUAL_RATE_HZ ? NULL : sfk_number_to_text(rate_hz);
    sfk_sound_builder_set_metadata(builder, RATE_KEY, text);
}

SfkSound *sfk_sound_with_source_rate(const SfkSound *sound, double rate_hz) {
    if (sfk_sound_get_source_rate_hz(sound) == rate_hz) {
        return sfk_sound_ref(sound);
    }
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    sfk_sound_builder_keep(builder, 0, sfk_sound_count_partials(sound));
    sfk_sound_builder_set_source_rate_hz(builder, rate_hz);
    return sfk_sound_builder_build(builder);
}

double sfk_find_higher_rate_hz(const SfkSound *first, const SfkSound *second) {
    return fmax(sfk_sound_get_source_rate_hz(first), sfk_sound_get_source_rate_hz(second));
}
