/* From C values to the interpreter's arrays. */
#include "gateway.h"

#include <stdlib.h>

void *data_of(const mxArray *array) {
    static double nothing;
    return mxIsEmpty(array) ? &nothing : mxGetData(array);
}

mxArray *new_matrix(size_t rows, size_t cols, mxClassID type) {
    size_t width = type == mxUINT8_CLASS ? 1 : type == mxSINGLE_CLASS ? sizeof(float) : sizeof(double);
    if (rows != 0 && cols > PTRDIFF_MAX / width / rows)
        fail("latqmc:tooLarge", "a %zu by %zu result cannot be addressed", rows, cols);
    /* The interpreter's own failure has no identifier of ours, and does not give the size. */
    void *volatile room = malloc(rows * cols * width + 1);
    if (!room) fail("latqmc:outOfMemory", "no memory for a %zu by %zu result", rows, cols);
    free(room);
    return mxCreateNumericMatrix((mwSize)rows, (mwSize)cols, type, mxREAL);
}

uint64_t *new_integers(size_t count) { return data_of(new_matrix(count, 1, mxUINT64_CLASS)); }

void give(Call *call, mxArray *result) {
    if (call->out_left == 0) return;
    call->out_left--;
    *call->out++ = result;
}

void give_real(Call *call, double value) { give(call, mxCreateDoubleScalar(value)); }

void *give_matrix(Call *call, size_t rows, size_t cols, mxClassID type) {
    mxArray *matrix = new_matrix(rows, cols, type);
    give(call, matrix);
    return data_of(matrix);
}

void give_integers(Call *call, const uint64_t *values, size_t count) {
    double *out = give_matrix(call, count, 1, mxDOUBLE_CLASS);
    for (size_t i = 0; i < count; i++) out[i] = (double)values[i];
}
