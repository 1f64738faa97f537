/* Two nodes that between them use every kind of port, every kernel function and the clips
 * extension.
 *
 *     released_delay:   out[n] = gain * in[n - length], in one lane or in four
 *     released_player:  out[n] = level[n] * (the list's numbers, or the file's first clip)[n]
 */
#include <luthier/plugin.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { IN, LENGTH, GAIN };
enum { LONGEST = 64, MOST_LANES = 4 };

typedef struct {
    uint32_t lanes, length;
} delay_shape;

typedef struct {
    float ring[LONGEST][MOST_LANES], gain[MOST_LANES];
    uint32_t head;
} delay_state;

static uint32_t delay_create(const luthier_setup* setup, luthier_instance* made, uint32_t lanes) {
    delay_shape* shape = malloc(sizeof(delay_shape));
    *shape = (delay_shape){lanes, (uint32_t)setup->inputs[LENGTH]->value};
    made->shared = shape;
    made->shared_size = sizeof(delay_shape);
    made->state_size = sizeof(delay_state);
    made->layout = made->longest_lookahead = shape->length;
    return 1;
}

static uint32_t delay_create_1(const luthier_setup* setup, luthier_instance* made) {
    return delay_create(setup, made, 1);
}

static uint32_t delay_create_4(const luthier_setup* setup, luthier_instance* made) {
    return delay_create(setup, made, 4);
}

static void delay_reset(const luthier_block* block, uint32_t lane, uint64_t seed) {
    (void)seed;
    for (int n = 0; n < LONGEST; ++n)
        ((delay_state*)block->state)->ring[n][lane] = 0;
}

static uint32_t delay_lookahead(const luthier_block* block) {
    return ((const delay_shape*)block->shared)->length;
}

static uint32_t delay_tail(const luthier_block* block, uint32_t lane) {
    (void)lane;
    return delay_lookahead(block);
}

static const char* delay_update(const luthier_block* block, const luthier_update* controls) {
    ((delay_state*)block->state)->gain[controls->lane] = (float)controls->inputs[GAIN];
    controls->outputs[1] = controls->inputs[LENGTH] / controls->rate;
    return controls->inputs[GAIN] > 1 ? "the gain is above 1" : NULL;
}

static void delay_produce(const luthier_block* block, uint32_t offset, uint32_t frames) {
    const delay_shape* shape = block->shared;
    const delay_state* s = block->state;
    for (uint32_t n = 0; n < frames; ++n)
        for (uint32_t k = 0; k < shape->lanes; ++k)
            block->outputs[0][(offset + n) * shape->lanes + k] =
                s->gain[k] * s->ring[(s->head + n) % shape->length][k];
}

static void delay_consume(const luthier_block* block, uint32_t offset, uint32_t frames) {
    const delay_shape* shape = block->shared;
    delay_state* s = block->state;
    const luthier_input in = block->inputs[IN];
    for (uint32_t n = offset; n < offset + frames; ++n) {
        for (uint32_t k = 0; k < shape->lanes; ++k)
            s->ring[s->head][k] = in.samples[n * in.stride * shape->lanes + k];
        s->head = (s->head + 1) % shape->length;
    }
}

static void delay_process(const luthier_block* block, uint32_t offset, uint32_t frames) {
    for (uint32_t n = offset; n < offset + frames; ++n) {
        delay_produce(block, n, 1);
        delay_consume(block, n, 1);
    }
}

static const luthier_port delay_inputs[] = {
    {"in", "Signal to delay", NULL, NULL, LUTHIER_SIGNAL, LUTHIER_REQUIRED | LUTHIER_DELAYED, 0,
     -HUGE_VAL, HUGE_VAL},
    {"length", "Delay", "samples", NULL, LUTHIER_SETTING, LUTHIER_WHOLE, 3, 1, LONGEST},
    {"gain", "Gain", NULL, NULL, LUTHIER_CONTROL, 0, 1, -2, 2}};
static const luthier_port delay_outputs[] = {
    {"out", "Delayed signal", NULL, NULL, LUTHIER_SIGNAL, 0, 0, -HUGE_VAL, HUGE_VAL},
    {"time", "Delay", "s", NULL, LUTHIER_CONTROL, 0, 0, 0, HUGE_VAL}};
static const luthier_kernel delay_kernel[] = {
    {sizeof(luthier_kernel), 1, delay_create_1, free, delay_reset, delay_update, delay_process,
     delay_lookahead, delay_produce, delay_consume, delay_tail},
    {sizeof(luthier_kernel), 4, delay_create_4, free, delay_reset, delay_update, delay_process,
     delay_lookahead, delay_produce, delay_consume, delay_tail}};
static const luthier_kernel* const delay_kernels[] = {&delay_kernel[0], &delay_kernel[1]};
static const luthier_node delay_node = {sizeof(luthier_node),
                                        0,
                                        "released_delay",
                                        "A short delay.",
                                        sizeof(luthier_port),
                                        3,
                                        2,
                                        2,
                                        delay_inputs,
                                        delay_outputs,
                                        delay_kernels,
                                        NULL};

enum { SOURCE, NUMBERS, SOUND, LEVEL };

typedef struct {
    uint32_t count;
    float samples[LONGEST];
} table;

static void take_first(void* sink, const char* name, const float* samples, uint64_t frames) {
    (void)name;
    table* into = sink;
    if (into->count == 0)
        for (; into->count < frames && into->count < LONGEST; ++into->count)
            into->samples[into->count] = samples[into->count];
}

static uint32_t player_create(const luthier_setup* setup, luthier_instance* made) {
    const int input = setup->inputs[SOURCE]->value == 0 ? NUMBERS : SOUND;
    const luthier_setting* given = setup->inputs[input];
    const luthier_clips* clips = setup->host->extension(setup->host, LUTHIER_EXTENSION_CLIPS);
    const char* cause = NULL;
    table* read = calloc(1, sizeof(table));
    if (!given->given)
        cause = "there is nothing to play";
    else if (input == SOUND)
        cause = clips->read(setup->host, given->text, setup->rate, take_first, read);
    else
        for (; read->count < given->rows * given->columns && read->count < LONGEST; ++read->count)
            read->samples[read->count] = (float)given->list[read->count];
    if (cause != NULL) {
        made->error_input = input;
        snprintf(made->error, sizeof made->error, "%s", cause);
        free(read);
        return 0;
    }
    made->shared = read;
    made->state_size = sizeof(uint32_t);
    return 1;
}

static void player_reset(const luthier_block* block, uint32_t lane, uint64_t seed) {
    (void)lane;
    (void)seed;
    *(uint32_t*)block->state = 0;
}

static void player_process(const luthier_block* block, uint32_t offset, uint32_t frames) {
    const table* read = block->shared;
    uint32_t* position = block->state;
    const luthier_input level = block->inputs[LEVEL];
    for (uint32_t n = offset; n < offset + frames; ++n)
        block->outputs[0][n] = *position < read->count
                                   ? level.samples[n * level.stride] * read->samples[(*position)++]
                                   : 0;
}

static const luthier_port player_inputs[] = {
    {"source", "What to play", NULL, "numbers|sound", LUTHIER_CHOICE, 0, 0, -HUGE_VAL, HUGE_VAL},
    {"numbers", "Samples", NULL, NULL, LUTHIER_LIST, 0, 0, -HUGE_VAL, HUGE_VAL},
    {"sound", "A sound file", NULL, NULL, LUTHIER_FILE, 0, 0, -HUGE_VAL, HUGE_VAL},
    {"level", "Gain", NULL, NULL, LUTHIER_MODULATED, 0, 1, -8, 8}};
static const luthier_kernel player_kernel = {sizeof(luthier_kernel), 1,    player_create, free,
                                             player_reset,           NULL, player_process};
static const luthier_kernel* const player_kernels[] = {&player_kernel};
static const luthier_node player_node = {sizeof(luthier_node),
                                         0,
                                         "released_player",
                                         "Plays a few samples.",
                                         sizeof(luthier_port),
                                         4,
                                         1,
                                         1,
                                         player_inputs,
                                         delay_outputs,
                                         player_kernels,
                                         NULL};

const luthier_plugin* luthier_entry(void) {
    static const luthier_node* const nodes[] = {&delay_node, &player_node};
    static const luthier_plugin plugin = {LUTHIER_ABI_VERSION, sizeof(luthier_plugin), 2, nodes};
    return &plugin;
}
