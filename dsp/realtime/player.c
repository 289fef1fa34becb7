/* A jump of any kind (seek, loop, stop, new patch) is a cross-fade: what would have come next is
 * rendered at once into a tail, which fades out while the new sound fades in. */
#include "dsp/realtime/player.h"

#include "dsp/realtime/mailbox.h"
#include "dsp/synthesis/kernel.h"
#include "model/units.h"

#include <string.h>

enum {
    BLOCK_FRAMES = 64,
    FADE_FRAMES = 8 * BLOCK_FRAMES,
    PART_SINES = 1,
    PART_NOISE = 2
};
static const double SMOOTHING_S = 0.008;
/* Slow enough to join up the steps of a pointer. */
static const double SCRUB_GLIDE_S = 0.04;
static const double MIN_LOOP_S = 0.02;

struct SfkPlayer {
    double rate_hz;
    double decay; /* of smoothed differences, in one block */

    /* Shared between the threads. */
    SfkMailbox patches;
    SfkMailbox blends;
    atomic_bool wants_playing;
    atomic_bool is_looping;
    atomic_int wanted_parts;
    _Atomic double seek_s; /* NAN when there is none to do */
    _Atomic double scrub_s;
    _Atomic double loop_from_s;
    _Atomic double loop_to_s;
    _Atomic double speed;
    _Atomic double pitch_cents;
    _Atomic double position_s;
    _Atomic float peak;

    /* The audio thread's own. */
    SfkPatch *patch;
    SfkBlend *blend;
    gboolean is_sounding;
    int parts;
    SfkPatchControls controls;
    SfkMorphWeights weight_lag; /* what is left of the last change of envelope */
    double heard_cents;
    float tail[2][FADE_FRAMES + SFK_KERNEL_PADDING];
    gsize faded_frames;
    gboolean fades_in;
    float block[2][BLOCK_FRAMES + SFK_KERNEL_PADDING];
    gsize block_used;
};

SfkPlayer *sfk_player_new(double rate_hz) {
    SfkPlayer *player = g_new0(SfkPlayer, 1);
    player->rate_hz = rate_hz;
    player->decay = exp(-BLOCK_FRAMES / (rate_hz * SMOOTHING_S));
    player->patches.free_item = (GDestroyNotify)sfk_patch_free;
    player->blends.free_item = (GDestroyNotify)sfk_blend_free;
    player->wanted_parts = player->parts = PART_SINES | PART_NOISE;
    player->seek_s = NAN;
    player->scrub_s = NAN;
    player->speed = 1.0;
    player->faded_frames = FADE_FRAMES;
    player->block_used = BLOCK_FRAMES;
    return player;
}

void sfk_player_free(SfkPlayer *player) {
    if (player) {
        sfk_mailbox_post(&player->patches, NULL);
        sfk_mailbox_post(&player->blends, NULL);
        sfk_patch_free(player->patch);
        sfk_blend_free(player->blend);
        g_free(player);
    }
}

static void move_to(SfkPlayer *player, double time_s) {
    SfkPatchControls *controls = &player->controls;
    controls->time_s = time_s;
    controls->pitch_ratio = sfk_cents_to_ratio(player->heard_cents);
    controls->tone_gain = player->parts & PART_SINES ? 1.0F : 0.0F;
    controls->noise_gain = player->parts & PART_NOISE ? 1.0F : 0.0F;
    controls->blend = player->blend;
    if (player->blend) {
        SfkMorphWeights drawn = sfk_blend_weights_at(player->blend, time_s);
        const SfkMorphWeights *lag = &player->weight_lag;
        controls->weights = (SfkMorphWeights){
            CLAMP(drawn.frequency + lag->frequency, 0.0, 1.0),
            CLAMP(drawn.amplitude + lag->amplitude, 0.0, 1.0),
            CLAMP(drawn.noisiness + lag->noisiness, 0.0, 1.0),
        };
    }
}

static double get_speed(const SfkPlayer *player) {
    if (sfk_patch_is_recording(player->patch)) {
        return 1.0;
    }
    double scrub_s = player->scrub_s;
    return isnan(scrub_s) ? atomic_load(&player->speed)
                          : (scrub_s - player->controls.time_s) / SCRUB_GLIDE_S;
}

static SfkPatchControls get_right_controls(const SfkPlayer *player) {
    SfkPatchControls controls = player->controls;
    controls.blend = sfk_blend_get_right(controls.blend);
    return controls;
}

static void start_patch(SfkPlayer *player, SfkPatch *patch, const SfkPatch *replaced) {
    sfk_patch_start(patch, &player->controls, replaced);
    if (sfk_patch_get_right(patch)) {
        SfkPatchControls controls = get_right_controls(player);
        sfk_patch_start(sfk_patch_get_right(patch), &controls, sfk_patch_get_right(replaced));
    }
}

static void play_block(SfkPlayer *player, float *left, float *right) {
    move_to(player, player->controls.time_s + get_speed(player) * BLOCK_FRAMES / player->rate_hz);
    sfk_patch_play(player->patch, &player->controls, left, BLOCK_FRAMES);
    if (sfk_patch_get_right(player->patch)) {
        SfkPatchControls controls = get_right_controls(player);
        sfk_patch_play(sfk_patch_get_right(player->patch), &controls, right, BLOCK_FRAMES);
    } else {
        memcpy(right, left, BLOCK_FRAMES * sizeof *left);
    }
}

/* Decays to exactly zero, so that the engine can tell when nothing is changed. */
static double settle(const SfkPlayer *player, double difference) {
    return player->is_sounding && fabs(difference) > 1e-4 ? difference * player->decay : 0.0;
}

static void smooth_controls(SfkPlayer *player) {
    SfkMorphWeights *lag = &player->weight_lag;
    SfkBlend *blend = sfk_mailbox_take(&player->blends);
    if (blend && player->blend) {
        SfkMorphWeights heard = player->controls.weights;
        SfkMorphWeights drawn = sfk_blend_weights_at(blend, player->controls.time_s);
        *lag =
            (SfkMorphWeights){heard.frequency - drawn.frequency, heard.amplitude - drawn.amplitude,
                              heard.noisiness - drawn.noisiness};
    }
    if (blend) {
        sfk_mailbox_retire(&player->blends, player->blend);
        player->blend = blend;
    }
    *lag = (SfkMorphWeights){settle(player, lag->frequency), settle(player, lag->amplitude),
                             settle(player, lag->noisiness)};
    double cents = player->pitch_cents;
    player->heard_cents = cents + settle(player, player->heard_cents - cents);
}

/* Where the loop or an end sends the position, or NAN when it is within bounds. */
static double find_turn_s(SfkPlayer *player) {
    double time_s = player->controls.time_s;
    double from_s = 0.0;
    double to_s = sfk_patch_get_duration_s(player->patch);
    gboolean is_looping = player->is_looping && to_s >= MIN_LOOP_S;
    double loop_from_s = player->loop_from_s;
    double loop_to_s = player->loop_to_s;
    if (is_looping && loop_to_s > loop_from_s && loop_from_s < to_s) {
        from_s = loop_from_s;
        to_s = MAX(MIN(loop_to_s, to_s), from_s + MIN_LOOP_S);
    }
    double speed = get_speed(player);
    double past_s = speed > 0.0 ? time_s - to_s : from_s - time_s;
    if (speed == 0.0 || past_s < 0.0 || !isnan(atomic_load(&player->scrub_s))) {
        return NAN;
    }
    if (!is_looping) {
        player->wants_playing = FALSE;
        return speed > 0.0 ? to_s : from_s;
    }
    /* Carrying the overshoot keeps the loop's period exact. */
    double carried_s = past_s < MIN_LOOP_S ? past_s : 0.0;
    return speed > 0.0 ? from_s + carried_s : to_s - carried_s;
}

static void jump_if_asked(SfkPlayer *player) {
    gboolean wanted_playing = player->wants_playing;
    SfkPatch *next = sfk_mailbox_take(&player->patches);
    double seek_s = player->seek_s;
    double target_s = seek_s;
    if (isnan(target_s) && player->is_sounding && wanted_playing && !next) {
        target_s = find_turn_s(player);
        wanted_playing = player->wants_playing;
    }
    gboolean will_sound = wanted_playing && (next || player->patch);
    int parts = player->wanted_parts;
    if (!next && isnan(target_s) && will_sound == player->is_sounding && parts == player->parts) {
        return;
    }

    SfkPatch *old = player->patch;
    double now_s = player->controls.time_s;
    if (next && player->is_sounding) {
        /* Its phases are needed before the tail moves them on. */
        move_to(player, isnan(target_s) ? now_s : target_s);
        start_patch(player, next, old);
        move_to(player, now_s);
    }
    memset(player->tail, 0, sizeof player->tail);
    for (gsize done = 0; player->is_sounding && done < FADE_FRAMES; done += BLOCK_FRAMES) {
        play_block(player, player->tail[0] + done, player->tail[1] + done);
    }

    player->parts = parts;
    player->patch = next ? next : old;
    move_to(player, isnan(target_s) ? now_s : target_s);
    if (will_sound && !(next && player->is_sounding)) {
        start_patch(player, player->patch, NULL);
    }
    if (next) {
        sfk_mailbox_retire(&player->patches, old);
    }
    /* A sound's own attack is not softened. */
    player->fades_in = player->controls.time_s > 0.0 || player->is_sounding;
    player->faded_frames = will_sound || player->is_sounding ? 0 : FADE_FRAMES;
    player->is_sounding = will_sound;

    /* In this order, a poll never sees the old position after a seek. A newer seek is kept. */
    player->position_s = player->controls.time_s;
    atomic_compare_exchange_strong(&player->seek_s, &seek_s, NAN);
}

static void cross_fade(SfkPlayer *player) {
    for (gsize i = 0; i < BLOCK_FRAMES; i++, player->faded_frames++) {
        float x = (float)player->faded_frames / FADE_FRAMES;
        float rise = x * x * (3.0F - 2.0F * x);
        for (int side = 0; side < 2; side++) {
            player->block[side][i] = player->block[side][i] * (player->fades_in ? rise : 1.0F) +
                                     player->tail[side][player->faded_frames] * (1.0F - rise);
        }
    }
}

static void make_block(SfkPlayer *player) {
    smooth_controls(player);
    if (player->faded_frames == FADE_FRAMES) {
        jump_if_asked(player);
    }
    memset(player->block, 0, sizeof player->block);
    if (player->is_sounding) {
        play_block(player, player->block[0], player->block[1]);
        player->position_s = player->controls.time_s;
    }
    if (player->faded_frames < FADE_FRAMES) {
        cross_fade(player);
    }
    player->block_used = 0;
}

void sfk_player_process(SfkPlayer *player, float *out, gsize frames) {
    float peak = 0.0F;
    for (gsize i = 0; i < frames; i++) {
        if (player->block_used == BLOCK_FRAMES) {
            make_block(player);
        }
        float left = player->block[0][player->block_used];
        float right = player->block[1][player->block_used++];
        out[2 * i] = left;
        out[2 * i + 1] = right;
        peak = MAX(peak, MAX(fabsf(left), fabsf(right)));
    }
    if (peak > player->peak) {
        player->peak = peak;
    }
}

SfkPlayerStatus sfk_player_poll(SfkPlayer *player) {
    sfk_mailbox_collect(&player->patches);
    sfk_mailbox_collect(&player->blends);
    double seek_s = player->seek_s;
    return (SfkPlayerStatus){
        .is_playing = player->wants_playing,
        .position_s = isnan(seek_s) ? atomic_load(&player->position_s) : seek_s,
        .peak = atomic_exchange(&player->peak, 0.0F),
    };
}

void sfk_player_set_patch(SfkPlayer *player, SfkPatch *patch) {
    sfk_mailbox_post(&player->patches, patch);
}

void sfk_player_set_blend(SfkPlayer *player, SfkBlend *blend) {
    sfk_mailbox_post(&player->blends, blend);
}

void sfk_player_set_playing(SfkPlayer *player, gboolean is_playing) {
    player->wants_playing = is_playing;
}

void sfk_player_seek(SfkPlayer *player, double time_s) {
    player->seek_s = time_s;
}

void sfk_player_scrub(SfkPlayer *player, double time_s) {
    player->scrub_s = time_s;
}

void sfk_player_set_loop(SfkPlayer *player, gboolean is_on, double from_s, double to_s) {
    player->loop_from_s = from_s;
    player->loop_to_s = to_s;
    player->is_looping = is_on;
}

void sfk_player_set_speed(SfkPlayer *player, double speed) {
    player->speed = speed;
}

void sfk_player_set_pitch_cents(SfkPlayer *player, double cents) {
    player->pitch_cents = cents;
}

void sfk_player_set_parts(SfkPlayer *player, gboolean has_sines, gboolean has_noise) {
    player->wanted_parts = (has_sines ? PART_SINES : 0) | (has_noise ? PART_NOISE : 0);
}
