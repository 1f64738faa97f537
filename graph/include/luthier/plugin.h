/* The Luthier plugin ABI. The comments are the specification.
 *
 * A plugin is a shared library that exports luthier_entry() and describes one or more node types.
 *
 * Growth. A struct that begins with `size` may gain fields at its end: whoever fills it in sets
 * `size` to its own sizeof, and the reader takes missing fields as zero. Other structs are frozen.
 * Anything optional is an extension, asked for by name.
 *
 * Threads. [load] functions run on an ordinary thread and may allocate and block. [audio] functions
 * must not allocate, lock, log, throw or make system calls. Calls on one state never overlap;
 * calls on different states of one node may run on several threads at once.
 *
 * Lanes. One state serves `lanes` voices. Buffers are frames x lanes, so sample n of lane k is
 * buffer[n * lanes + k]; they are aligned to one frame. No lane may influence another.
 *
 * State. The host owns it: zeroed at first, aligned to 64 bytes. The host may copy it byte by byte
 * to another instance of the same type, size and layout, so it must hold no pointers.
 *
 * Determinism. Output must be the same, bit for bit, however the frames are split into calls.
 * Signals may carry any value, NaN too: the result may then be wrong but must be memory-safe.
 */
#ifndef LUTHIER_PLUGIN_H
#define LUTHIER_PLUGIN_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming): this header is C. */
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LUTHIER_ABI_VERSION 1U
#define LUTHIER_EXPORT __attribute__((visibility("default")))

/* The lookahead of a node whose output does not depend on its delayed inputs. */
#define LUTHIER_UNLIMITED UINT32_MAX
/* The most inputs, and the most outputs, that a node may have. */
#define LUTHIER_MAX_PORTS 64U

/* Port kinds. An output is a SIGNAL or a CONTROL. */
enum {
    LUTHIER_SIGNAL = 0,    /* a float per frame */
    LUTHIER_CONTROL = 1,   /* a double per voice, changing only at events; see update() */
    LUTHIER_MODULATED = 2, /* a CONTROL that the patch may instead feed with a signal */
    LUTHIER_SETTING = 3,   /* a number, fixed at load */
    LUTHIER_CHOICE = 4,    /* one of `choices`, fixed at load; its value is the index */
    LUTHIER_LIST = 5,      /* a list of numbers, or of equally long rows; fixed unless LIVE */
    LUTHIER_FILE = 6       /* the path of a file or folder that exists, fixed at load */
};

/* Port flags. */
enum {
    LUTHIER_REQUIRED = 1, /* the patch must give this input */
    LUTHIER_DELAYED = 2,  /* a SIGNAL input that reaches no output in the same frame */
    LUTHIER_WHOLE = 4,    /* a SETTING that must be a whole number */
    LUTHIER_LIVE = 8      /* a LIST whose entries may be controls; see luthier_update */
};

/* Node flags. */
enum {
    LUTHIER_VARYING_LOOKAHEAD = 1, /* lookahead() also changes while frames are processed */
    /* Its one output is its one input, exactly one frame late. In a loop, the host may then call
     * produce() for a run's first frame and consume() for its last, and carry the rest itself. */
    LUTHIER_ONE_FRAME_LATE = 2
};

typedef struct luthier_port {
    const char* name; /* letters, digits and underscores; an input is never named "type" */
    const char* doc;
    const char* unit;    /* may be NULL */
    const char* choices; /* CHOICE: the words, joined by '|' */
    uint32_t kind;
    uint32_t flags;
    double default_value;
    /* May be infinite. The host keeps controls and settings in this range, but not signals. On an
     * output it is a promise: the host works out `lowest` and `highest` further on from it, and
     * does not search a bounded signal for faults. */
    double min, max;
} luthier_port;

/* What the patch gives to one input. */
typedef struct luthier_setting {
    uint32_t size;
    uint32_t given;     /* 0 if the default applies */
    uint32_t is_signal; /* 1 if it varies from frame to frame */
    uint32_t rows, columns;
    const double* list;     /* LIST: rows x columns numbers, row by row */
    const char* text;       /* FILE: the path, in UTF-8 */
    double value;           /* SETTING and CHOICE */
    double lowest, highest; /* bounds on all its values, within the port's range; may be infinite */
    uint32_t has_controls;  /* a LIVE list: 1 if some entries are controls; `list` has 0 for them */
} luthier_setting;

typedef struct luthier_host {
    uint32_t size;
    void* context;
    /* [load] Returns the named extension, or NULL. */
    const void* (*extension)(const struct luthier_host* host, const char* name);
} luthier_host;

/* The argument of create(). Nothing that it points to outlives that call. */
typedef struct luthier_setup {
    uint32_t size;
    uint32_t max_frames;   /* no call covers more */
    double rate;           /* Hz; on a clock of varying speed, the highest that it can reach */
    uint64_t outputs_used; /* bit i is clear if nothing reads output i; it may stay unwritten */
    const luthier_setting* const* inputs;
    const luthier_host* host;
} luthier_setup;

/* The result of create(). The host zeroes it and sets `size`. */
typedef struct luthier_instance {
    uint32_t size;
    uint32_t longest_lookahead; /* an estimate; loops are cut at their longest delays */
    uint64_t state_size;        /* bytes, for all lanes */
    uint64_t layout;            /* states of equal size are interchangeable only if this is equal */
    void* shared;               /* the node's own data, read-only from now on, for all its states */
    uint64_t shared_size;       /* roughly its bytes, which count against the host's limit */
    int32_t error_input;        /* on failure: the input to blame, or -1 */
    char error[508];            /* on failure: the cause, ending in a NUL */
    /* Only if `size` reaches this far. So many bytes at the end of the state are a record of the
     * past, such as a delay's ring: if up to max_frames frames are run, the rest of the state is
     * put back and they are run again, the result is as if they had run once. */
    uint64_t history_size;
} luthier_instance;

typedef struct luthier_input {
    const float* samples; /* SIGNAL and MODULATED inputs only */
    uint64_t stride;      /* in frames: 1, or 0 if one frame stands for all */
} luthier_input;

/* One state and its buffers. Arrays are indexed by port. No output overlaps an input. */
typedef struct luthier_block {
    uint32_t size;
    uint32_t active; /* bit k is clear if nobody listens to lane k until its next reset() */
    void* state;
    const void* shared;
    const luthier_input* inputs;
    float* const* outputs; /* SIGNAL outputs only */
} luthier_block;

/* The argument of update(). Arrays are indexed by port. */
typedef struct luthier_update {
    uint32_t size;
    uint32_t lane;
    double rate;          /* Hz, of this node's clock in this lane */
    const double* inputs; /* CONTROL, SETTING, CHOICE, and MODULATED where it is not a signal */
    double* outputs;      /* the node writes every CONTROL output, from `inputs` and `rate` alone */
    /* Only if `size` reaches this far. The present entries of each LIVE list that is given, and
     * otherwise NULL. They count among the inputs, and those that are controls are kept in range.
     */
    const double* const* lists;
} luthier_update;

/* Works on frames offset .. offset + frames - 1 of the buffers; frames is at least 1. */
typedef void (*luthier_run)(const luthier_block* block, uint32_t offset, uint32_t frames);

/* A node's code for one lane count. Optional functions are NULL when absent. */
typedef struct luthier_kernel {
    uint32_t size;
    uint32_t lanes; /* 1, 4, 8 or 16 */

    /* [load] Returns 1, or 0 with `error` filled in. */
    uint32_t (*create)(const luthier_setup* setup, luthier_instance* instance);
    /* [load] Optional. Frees `shared`. */
    void (*destroy)(void* shared);

    /* [audio] Optional. Makes one lane as good as new; update() follows before any frame. All of
     * a node's randomness comes from `seed`. Every lane is reset once before the first frame. */
    void (*reset)(const luthier_block* block, uint32_t lane, uint64_t seed);
    /* [audio] Optional. Takes one lane's controls, between frames. A repeat with equal values must
     * change nothing. Returns NULL, or a warning for the user in static storage. */
    const char* (*update)(const luthier_block* block, const luthier_update* update);
    /* [audio] Reads the inputs and writes the outputs. Optional without SIGNAL outputs. */
    luthier_run process;

    /* [audio] A node with a DELAYED input has these three, and can close a loop. lookahead() says
     * how many frames, at least 1, produce() can write for all active lanes without the delayed
     * inputs. consume() then gets the same frames, with all inputs. Together they must equal
     * process(). produce() must not read a delayed input, nor consume() write an output. */
    uint32_t (*lookahead)(const luthier_block* block);
    luthier_run produce;
    luthier_run consume;

    /* [audio] Optional. For how many frames a lane can be silent and still have sound to come, as
     * a delay can. A voice or a render ends only after a longer silence. */
    uint32_t (*tail)(const luthier_block* block, uint32_t lane);
} luthier_kernel;

typedef struct luthier_node {
    uint32_t size;
    uint32_t flags;
    const char* type;   /* its name in patches */
    const char* doc;    /* the first sentence is the summary */
    uint32_t port_size; /* sizeof(luthier_port): the step through both arrays, as it may grow */
    uint32_t input_count, output_count;
    uint32_t kernel_count; /* one kernel has one lane; a voice gets lanes that all its nodes have */
    const luthier_port* inputs;
    const luthier_port* outputs;
    const luthier_kernel* const* kernels;
    /* [load] Optional. Returns the named extension, or NULL. */
    const void* (*extension)(const char* name);
} luthier_node;

typedef struct luthier_plugin {
    uint32_t abi_version; /* LUTHIER_ABI_VERSION; first in every version */
    uint32_t size;
    uint32_t node_count;
    const luthier_node* const* nodes;
} luthier_plugin;

/* [load] The one exported symbol. What it returns lives as long as the library. */
LUTHIER_EXPORT const luthier_plugin* luthier_entry(void);

/* Host extension: sound files, so that plugins need no codecs. */
#define LUTHIER_EXTENSION_CLIPS "luthier.clips/1"

typedef void (*luthier_clip_sink)(void* sink, const char* name, const float* samples,
                                  uint64_t frames);

typedef void (*luthier_channel_sink)(void* sink, const float* samples, uint64_t frames,
                                     double rate);

typedef struct luthier_clips {
    uint32_t size;
    /* [load] Reads a sound file, or a folder's sound files in name order, as mono at `rate`, and
     * passes each to `take`, which copies it. Returns NULL, or the cause of failure, valid until
     * create() returns. */
    const char* (*read)(const luthier_host* host, const char* path, double rate,
                        luthier_clip_sink take, void* sink);
    /* [load] Only if `size` reaches this far. Reads one sound file as it is, at its own rate, and
     * passes its channels to `take` in order: at least one, equally long and not empty. Returns as
     * read() does. */
    const char* (*read_channels)(const luthier_host* host, const char* path,
                                 luthier_channel_sink take, void* sink);
} luthier_clips;

/* Node extension: its source, so that the host can compile it into one loop with its neighbours.
 * The C++ SDK provides this. A node without it is called through its kernel, as ever. */
#define LUTHIER_EXTENSION_SOURCE "luthier.source/1"

/* How a node is best called from such a loop. None of these changes a sample. */
enum {
    LUTHIER_FUSE_NEVER = 0,    /* through its kernel: its own work dwarfs a call */
    LUTHIER_FUSE_BY_FRAME = 1, /* inline, one frame at a time */
    LUTHIER_FUSE_PARALLEL =
        2,                  /* likewise, but by runs in one lane, as no frame waits for another */
    LUTHIER_FUSE_BY_RUN = 3 /* inline, for a run of frames at a time */
};

typedef struct luthier_source {
    uint32_t size;
    uint32_t fusing;
    /* C++20 that includes only system headers, and this one is there already. The host puts it in a
     * namespace of its own, with LUTHIER_FUSING defined and the plugin's instruction set. It
     * defines `template <int Lanes, class Constants> Fused`, as luthier/sdk/fused.hpp shows. */
    const char* text;
    /* [load] If the compiler may take an instance's settings as constants, points `bytes` at them,
     * within `shared`, and returns their number. Otherwise returns 0. The host does not take bytes
     * that hold an address. */
    uint64_t (*constants)(uint32_t lanes, const void* shared, const void** bytes);
} luthier_source;

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
