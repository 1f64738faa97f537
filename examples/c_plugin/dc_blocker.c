/* A plugin in plain C, written against the ABI alone. It removes a signal's offset:
 *
 *     out[n] = in[n] - in[n - 1] + pole * out[n - 1]
 *
 * It has one kernel, of one lane, so a voice that uses it runs in one lane throughout.
 */
#include <luthier/plugin.h>

#include <math.h>
#include <stddef.h>

enum { IN, POLE, INPUT_COUNT };

static const luthier_port inputs[] = {
    {.name = "in",
     .doc = "Signal with an offset",
     .kind = LUTHIER_SIGNAL,
     .flags = LUTHIER_REQUIRED,
     .min = -HUGE_VAL,
     .max = HUGE_VAL},
    {.name = "pole",
     .doc = "Nearer 1 keeps more of the bass",
     .kind = LUTHIER_CONTROL,
     .default_value = 0.995,
     .min = 0,
     .max = 1},
};

static const luthier_port outputs[] = {
    {.name = "out",
     .doc = "Signal without the offset",
     .kind = LUTHIER_SIGNAL,
     .min = -HUGE_VAL,
     .max = HUGE_VAL},
};

typedef struct {
    float pole, last_in, last_out;
} state;

static uint32_t create(const luthier_setup* setup, luthier_instance* instance) {
    (void)setup;
    instance->state_size = sizeof(state);
    return 1;
}

static void reset(const luthier_block* block, uint32_t lane, uint64_t seed) {
    (void)lane;
    (void)seed;
    *(state*)block->state = (state){0};
}

static const char* update(const luthier_block* block, const luthier_update* controls) {
    ((state*)block->state)->pole = (float)controls->inputs[POLE];
    return NULL;
}

static void process(const luthier_block* block, uint32_t offset, uint32_t frames) {
    state* s = block->state;
    const luthier_input in = block->inputs[IN];
    for (uint32_t n = offset; n < offset + frames; ++n) {
        const float x = in.samples[n * in.stride];
        block->outputs[0][n] = s->last_out = x - s->last_in + s->pole * s->last_out;
        s->last_in = x;
    }
}

static const luthier_kernel kernel = {.size = sizeof(luthier_kernel),
                                      .lanes = 1,
                                      .create = create,
                                      .reset = reset,
                                      .update = update,
                                      .process = process};
static const luthier_kernel* const kernels[] = {&kernel};

static const luthier_node node = {.size = sizeof(luthier_node),
                                  .type = "dc_blocker",
                                  .doc = "Removes a constant offset.",
                                  .port_size = sizeof(luthier_port),
                                  .input_count = INPUT_COUNT,
                                  .output_count = 1,
                                  .kernel_count = 1,
                                  .inputs = inputs,
                                  .outputs = outputs,
                                  .kernels = kernels};
static const luthier_node* const nodes[] = {&node};

const luthier_plugin* luthier_entry(void) {
    static const luthier_plugin plugin = {LUTHIER_ABI_VERSION, sizeof(luthier_plugin), 1, nodes};
    return &plugin;
}
