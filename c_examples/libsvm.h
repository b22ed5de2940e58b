/* Reads rows of a LIBSVM file: a label, then index:value pairs with indices from 1. */
#ifndef LIBSVM_H
#define LIBSVM_H

#include "example.h"

enum { LIBSVM_MAX_DIM = 10000 };

typedef struct {
    double *x;
    size_t rows, dim;
} dataset;

static inline void libsvm_fail(const char *path, size_t line, const char *cause) {
    fprintf(stderr, "%s, line %zu: %s\n", path, line, cause);
    exit(EXIT_FAILURE);
}

/* The next character that is not a blank or in a comment, left unread. */
static inline int libsvm_peek(FILE *file) {
    int c = getc(file);
    while (c == ' ' || c == '\t' || c == '\r') c = getc(file);
    if (c == '#') {
        while (c != '\n' && c != EOF) c = getc(file);
    }
    return c == EOF ? EOF : ungetc(c, file);
}

/* One pass over at most `most` rows. It finds the shape, and stores values if data->x is set. */
static inline void libsvm_pass(FILE *file, const char *path, size_t most, dataset *data) {
    rewind(file);
    data->rows = 0;
    for (size_t line = 1; data->rows < most && libsvm_peek(file) != EOF; line++, getc(file)) {
        char word[80], *end;
        size_t words = 0;
        for (int c; (c = libsvm_peek(file)) != '\n' && c != EOF && fscanf(file, "%79s", word) == 1;) {
            unsigned long index = strtoul(word, &end, 10);
            if (words++ == 0 && *end != ':') continue; /* the label */
            if (*end != ':' || end[1] == '\0') libsvm_fail(path, line, "expected index:value");
            if (index < 1 || index > LIBSVM_MAX_DIM) libsvm_fail(path, line, "an index is not from 1 to 10000");
            double value = strtod(end + 1, &end);
            if (*end != '\0' || !isfinite(value)) libsvm_fail(path, line, "a value is not a finite number");
            if (data->x == NULL && index > data->dim) data->dim = index;
            if (data->x != NULL && index <= data->dim) data->x[data->rows * data->dim + index - 1] = value;
        }
        data->rows += words > 0;
    }
}

static inline dataset libsvm_read(const char *path, size_t most) {
    dataset data = {NULL, 0, 0};
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    libsvm_pass(file, path, most, &data);
    if (data.dim == 0) libsvm_fail(path, 1, "the file has no index:value pairs");
    data.x = allocate(data.rows * data.dim, sizeof *data.x);
    libsvm_pass(file, path, data.rows, &data);
    fclose(file);
    return data;
}

#endif
