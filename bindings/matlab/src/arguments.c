/* From the interpreter's arrays to checked C values. */
#include "gateway.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

bool more(const Call *call) { return call->in_left > 0; }

bool is_given(Call *call) {
    if (!more(call)) return false;
    if (!mxIsNumeric(*call->in) || !mxIsEmpty(*call->in)) return true;
    take(call, "[]");
    return false;
}

void done(const Call *call) {
    if (more(call)) fail("latqmc:argumentCount", "too many arguments, by %d", call->in_left);
}

const mxArray *take(Call *call, const char *name) {
    if (!more(call)) fail("latqmc:argumentCount", "the argument %s is missing", name);
    call->in_left--;
    return *call->in++;
}

static const mxArray *take_numbers(Call *call, const char *name) {
    const mxArray *array = take(call, name);
    if (!mxIsNumeric(array))
        fail("latqmc:wrongType", "%s must be numeric, not %s", name, mxGetClassName(array));
    if (mxIsComplex(array) || mxIsSparse(array) || mxGetNumberOfDimensions(array) != 2)
        fail("latqmc:wrongType", "%s must be real, full and two-dimensional", name);
    return array;
}

static const mxArray *take_scalar(Call *call, const char *name) {
    const mxArray *array = take_numbers(call, name);
    if (mxGetNumberOfElements(array) != 1) fail("latqmc:wrongType", "%s must be a scalar", name);
    return array;
}

static const mxArray *take_list(Call *call, const char *name) {
    const mxArray *array = take_numbers(call, name);
    if (mxGetM(array) > 1 && mxGetN(array) > 1)
        fail("latqmc:wrongType", "%s must be a row or a column", name);
    return array;
}

static double real_at(const mxArray *array, size_t i) {
    const void *data = mxGetData(array);
    switch (mxGetClassID(array)) {
    case mxSINGLE_CLASS: return ((const float *)data)[i];
    case mxINT8_CLASS: return ((const int8_t *)data)[i];
    case mxUINT8_CLASS: return ((const uint8_t *)data)[i];
    case mxINT16_CLASS: return ((const int16_t *)data)[i];
    case mxUINT16_CLASS: return ((const uint16_t *)data)[i];
    case mxINT32_CLASS: return ((const int32_t *)data)[i];
    case mxUINT32_CLASS: return ((const uint32_t *)data)[i];
    case mxINT64_CLASS: return (double)((const int64_t *)data)[i];
    case mxUINT64_CLASS: return (double)((const uint64_t *)data)[i];
    default: return ((const double *)data)[i];
    }
}

static uint64_t integer_at(const mxArray *array, size_t i, const char *name) {
    double value = real_at(array, i);
    if (!(value >= 0 && value == floor(value)))
        fail("latqmc:invalidArgument", "%s takes non-negative integers, not %.17g", name, value);
    if (mxIsUint64(array) || mxIsInt64(array)) return ((const uint64_t *)mxGetData(array))[i];
    if (value >= ldexp(1, 64)) fail("latqmc:tooLarge", "%s = %g is not below 2^64", name, value);
    return (uint64_t)value;
}

static uint64_t take_integer(Call *call, const char *name, uint64_t limit) {
    uint64_t value = integer_at(take_scalar(call, name), 0, name);
    if (value > limit) fail("latqmc:tooLarge", "%s = %" PRIu64 " is too large", name, value);
    return value;
}

double take_real(Call *call, const char *name) { return real_at(take_scalar(call, name), 0); }
uint64_t take_u64(Call *call, const char *name) { return take_integer(call, name, UINT64_MAX); }
size_t take_size(Call *call, const char *name) {
    return (size_t)take_integer(call, name, SIZE_MAX);
}
uint32_t take_u32(Call *call, const char *name) {
    return (uint32_t)take_integer(call, name, UINT32_MAX);
}

bool take_flag(Call *call, const char *name) {
    const mxArray *array = take(call, name);
    bool is_real = mxIsLogical(array) || (mxIsNumeric(array) && !mxIsComplex(array));
    double value = is_real && mxGetNumberOfElements(array) == 1 ? mxGetScalar(array) : -1;
    if (value != 0 && value != 1) fail("latqmc:wrongType", "%s must be true or false", name);
    return value == 1;
}

/* In memory that the interpreter reclaims, or NULL if there is no such C string. */
static const char *to_utf8(const mxArray *array) {
    size_t len = mxGetNumberOfElements(array);
    const mxChar *characters = data_of(array);
    for (size_t i = 0; i < len; i++)
        if (characters[i] == 0) return NULL;
    if (len == 0) return "";
#ifdef HAVE_OCTAVE
    return memcpy(mxCalloc(len + 1, 1), characters, len); /* Octave's text is UTF-8 already. */
#else
    char *converted = mxArrayToUTF8String(array); /* mxGetString would follow the locale. */
    if (!converted) return NULL;
    size_t size = strlen(converted) + 1;
    const char *text = memcpy(mxMalloc(size), converted, size);
    mxFree(converted);
    return text;
#endif
}

const char *take_text(Call *call, const char *name) {
    mxArray *array = (mxArray *)take(call, name);
    if (mxIsClass(array, "string")) {
        mxArray *string = array;
        mexCallMATLAB(1, &array, 1, &string, "char");
    }
    if (!mxIsChar(array) || mxGetM(array) > 1)
        fail("latqmc:wrongType", "%s must be one row of text", name);
    const char *text = to_utf8(array);
    if (!text) fail("latqmc:invalidArgument", "%s contains a zero or cannot be encoded", name);
    return text;
}

int32_t take_choice(Call *call, const char *name, const char *words) {
    const char *given = take_text(call, name);
    int32_t position = 0;
    for (const char *word = words; *word; position++) {
        size_t len = strcspn(word, " ");
        if (strlen(given) == len && strncmp(given, word, len) == 0) return position;
        word += len + 1;
    }
    fail("latqmc:invalidArgument", "%s = '%s' is not one of: %s", name, given, words);
    return 0;
}

static Array reals(const mxArray *array, const char *name, size_t count, bool or_single) {
    if (!mxIsDouble(array) && !(or_single && mxIsSingle(array)))
        fail("latqmc:wrongType", "%s must be double%s, not %s", name, or_single ? " or single" : "",
             mxGetClassName(array));
    return (Array){data_of(array), count, mxGetClassID(array)};
}

Array take_any_vector(Call *call, const char *name) {
    const mxArray *array = take_list(call, name);
    return reals(array, name, mxGetNumberOfElements(array), false);
}

Array take_vector(Call *call, const char *name) {
    Array vector = take_any_vector(call, name);
    if (vector.count == 0) fail("latqmc:invalidArgument", "%s is empty", name);
    return vector;
}

Array take_integers(Call *call, const char *name) {
    const mxArray *array = take_list(call, name);
    size_t count = mxGetNumberOfElements(array);
    uint64_t *values = new_integers(count);
    for (size_t i = 0; i < count; i++) values[i] = integer_at(array, i, name);
    return (Array){values, count, mxUINT64_CLASS};
}

Array take_bytes(Call *call, const char *name) {
    const mxArray *array = take_list(call, name);
    if (!mxIsUint8(array))
        fail("latqmc:wrongType", "%s must be uint8, not %s", name, mxGetClassName(array));
    return (Array){data_of(array), mxGetNumberOfElements(array), mxUINT8_CLASS};
}

Array take_columns(Call *call, const char *name, size_t rows, bool or_single) {
    const mxArray *array = take_numbers(call, name);
    if (mxGetM(array) != rows)
        fail("latqmc:invalidArgument", "%s has %zu rows, but needs %zu: each point is a column",
             name, (size_t)mxGetM(array), rows);
    return reals(array, name, mxGetN(array), or_single);
}

static const double *of_length(Array vector, const char *name, size_t len) {
    if (vector.count != len)
        fail("latqmc:invalidArgument", "%s has %zu values, but needs %zu", name, vector.count, len);
    return vector.data;
}

const double *take_or_null(Call *call, const char *name, size_t len) {
    Array vector = take_any_vector(call, name);
    return vector.count ? of_length(vector, name, len) : NULL;
}

const double *take_weights(Call *call, size_t dim) {
    return more(call) ? take_or_null(call, "weights", dim) : NULL;
}

const double *take_square(Call *call, const char *name, size_t dim) {
    const mxArray *array = take_numbers(call, name);
    if (mxGetM(array) != dim || mxGetN(array) != dim)
        fail("latqmc:invalidArgument", "%s is %zu by %zu, but needs to be %zu by %zu", name,
             (size_t)mxGetM(array), (size_t)mxGetN(array), dim, dim);
    return reals(array, name, dim, false).data;
}

Array take_factor(Call *call, size_t dim) {
    const mxArray *array = take_numbers(call, "factor");
    if (mxGetM(array) != dim)
        fail("latqmc:invalidArgument", "factor has %zu rows, but needs %zu: one for each variable",
             (size_t)mxGetM(array), dim);
    size_t rank = mxGetN(array);
    const double *given = reals(array, "factor", rank, false).data;
    double *by_rows = data_of(new_matrix(rank, dim, mxDOUBLE_CLASS));
    for (size_t j = 0; j < dim; j++)
        for (size_t k = 0; k < rank; k++) by_rows[j * rank + k] = given[k * dim + j];
    return (Array){by_rows, rank, mxDOUBLE_CLASS};
}

Box take_box(Call *call) {
    Array lower = take_vector(call, "lower");
    return (Box){lower.data, of_length(take_vector(call, "upper"), "upper", lower.count),
                 lower.count};
}

Range take_range(Call *call, uint64_t size) {
    if (!more(call) || !mxIsNumeric(*call->in)) return (Range){0, size};
    bool has_first = is_given(call);
    uint64_t first = has_first ? take_u64(call, "first") : 0;
    size_t count = (size_t)(first < size ? size - first : 0);
    if (more(call) ? is_given(call) : has_first) count = take_size(call, "count");
    if (first > size || count > size - first)
        fail("latqmc:invalidArgument",
             "%zu points from index %" PRIu64 " run past the %" PRIu64 " that there are; indices "
             "start at 0", count, first, size);
    return (Range){first, count};
}
