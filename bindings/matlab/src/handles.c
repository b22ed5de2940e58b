/* The table of live objects. The interpreter sees only ids. They count up and are never used twice,
 * so the table stays sorted and a stale id can never reach a newer object. */
#include "gateway.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    uint64_t id;
    Kind kind;
    void *object;
} Entry;

static const char *const kind_names[] = {"Lattice", "Sampler",  "Integrator",
                                         "Sphere",  "Features", "Merit"};
static Entry *entries;
static size_t live, capacity;
static uint64_t last_id;

static void release(Kind kind, void *object) {
    switch (kind) {
    case LATTICE: latqmc_lattice_free(object); break;
    case SAMPLER: latqmc_sampler_free(object); break;
    case INTEGRATOR: latqmc_integrator_free(object); break;
    case SPHERE: latqmc_sphere_free(object); break;
    case FEATURES: latqmc_features_free(object); break;
    case MERIT: latqmc_merit_free(object); break;
    }
}

void give_handle(Call *call, Kind kind, void *object) {
    if (live == capacity) {
        size_t larger = 2 * capacity + 16;
        Entry *grown = realloc(entries, larger * sizeof *grown);
        if (!grown) {
            release(kind, object);
            fail("latqmc:outOfMemory", "no memory for another object");
        }
        entries = grown;
        capacity = larger;
    }
    entries[live++] = (Entry){++last_id, kind, object};
    *(uint64_t *)give_matrix(call, 1, 1, mxUINT64_CLASS) = last_id;
}

static int compare(const void *id, const void *entry) {
    uint64_t a = *(const uint64_t *)id, b = ((const Entry *)entry)->id;
    return (a > b) - (a < b);
}

static uint64_t take_id(Call *call, const char *name) {
    if (more(call) && !mxIsUint64(*call->in)) fail("latqmc:wrongType", "expected a %s id", name);
    return take_u64(call, name);
}

static Entry *find_entry(uint64_t id) {
    return live ? bsearch(&id, entries, live, sizeof *entries, compare) : NULL;
}

void *take_handle(Call *call, Kind kind) {
    const char *name = kind_names[kind];
    uint64_t id = take_id(call, name);
    if (id == 0)
        fail("latqmc:staleHandle",
             "this %s is empty: it was made with no arguments, or loaded from a MAT-file", name);
    const Entry *entry = find_entry(id);
    if (!entry)
        fail("latqmc:staleHandle", "this %s was deleted, or comes from another process", name);
    if (entry->kind != kind)
        fail("latqmc:wrongType", "expected a latqmc.%s, not a latqmc.%s", name,
             kind_names[entry->kind]);
    return entry->object;
}

/* A stale id is ignored, because Octave runs a destructor again after an explicit delete. */
void free_handle(Call *call) {
    Entry *entry = find_entry(take_id(call, "handle"));
    done(call);
    if (!entry) return;
    release(entry->kind, entry->object);
    live--;
    memmove(entry, entry + 1, (live - (size_t)(entry - entries)) * sizeof *entry);
}

void count_handles(Call *call) {
    done(call);
    give_real(call, (double)live);
}

void free_all_handles(void) {
    for (size_t k = 0; k < live; k++) release(entries[k].kind, entries[k].object);
    free(entries);
    entries = NULL;
    live = capacity = 0;
}
