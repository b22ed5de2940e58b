/* Errors with identifiers. */
#include "gateway.h"

#include <stdarg.h>
#include <stdio.h>

void fail(const char *identifier, const char *format, ...) {
    char message[2048];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    mexErrMsgIdAndTxt(identifier, "%s", message);
}

static const char *identifier_of(latqmc_status status) {
    switch (status) {
    case LATQMC_NULL_POINTER: return "latqmc:nullPointer";
    case LATQMC_INVALID_ARGUMENT: return "latqmc:invalidArgument";
    case LATQMC_BUFFER_TOO_SMALL: return "latqmc:bufferTooSmall";
    case LATQMC_TOO_LARGE: return "latqmc:tooLarge";
    case LATQMC_OUT_OF_MEMORY: return "latqmc:outOfMemory";
    case LATQMC_IO_ERROR: return "latqmc:ioError";
    case LATQMC_PARSE_ERROR: return "latqmc:parseError";
    case LATQMC_NOT_CONVERGED: return "latqmc:notConverged";
    case LATQMC_NOT_FINITE: return "latqmc:notFinite";
    default: return "latqmc:internalError";
    }
}

void check(latqmc_status status) {
    if (status == LATQMC_CANCELLED) fail("latqmc:interrupted", "stopped by Ctrl-C");
    if (status != LATQMC_OK) fail(identifier_of(status), "%s", latqmc_last_error());
}
