/* Replaces glibc's allocator by one that counts, and that fails past a budget. */
#ifndef HEAP_H
#define HEAP_H

#include <errno.h>
#include <malloc.h>
#include <stdint.h>
#include <string.h>

void *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *memory);

/* The counts are exact while one thread allocates. `wanted` is the budget that the first refused
 * request would have needed. */
static volatile struct {
    size_t live, peak, allocations, budget, wanted;
} heap = {0, 0, 0, SIZE_MAX, 0};

/* Each block follows its size and its distance from glibc's block. */
void *memalign(size_t alignment, size_t size) {
    size_t offset = alignment < 16 ? 16 : alignment, *block;
    if (size > SIZE_MAX / 4) return NULL;
    size_t live = __atomic_add_fetch(&heap.live, size, __ATOMIC_RELAXED);
    if (live > heap.budget || (block = __libc_memalign(offset, offset + size)) == NULL) {
        __atomic_sub_fetch(&heap.live, size, __ATOMIC_RELAXED);
        if (heap.wanted == 0) heap.wanted = live;
        errno = ENOMEM;
        return NULL;
    }
    heap.allocations++;
    if (live > heap.peak) heap.peak = live;
    block += offset / sizeof *block;
    block[-1] = size, block[-2] = offset;
    return block;
}

static size_t block_field(void *memory, size_t back) {
    return *(size_t *)((uintptr_t)memory - back * sizeof(size_t));
}

void free(void *memory) {
    if (memory == NULL) return;
    __atomic_sub_fetch(&heap.live, block_field(memory, 1), __ATOMIC_RELAXED);
    __libc_free((void *)((uintptr_t)memory - block_field(memory, 2)));
}

void *malloc(size_t size) { return memalign(16, size); }

void *aligned_alloc(size_t alignment, size_t size) { return memalign(alignment, size); }

int posix_memalign(void **out, size_t alignment, size_t size) {
    return (*out = memalign(alignment, size)) == NULL ? ENOMEM : 0;
}

void *calloc(size_t count, size_t size) {
    void *memory = size != 0 && count > SIZE_MAX / size ? NULL : memalign(16, count * size);
    return memory == NULL ? NULL : memset(memory, 0, count * size);
}

void *realloc(void *old, size_t size) {
    void *memory = memalign(16, size);
    if (memory != NULL && old != NULL) {
        memcpy(memory, old, block_field(old, 1) < size ? block_field(old, 1) : size);
        free(old);
    }
    return memory;
}

#endif
