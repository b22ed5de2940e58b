/* Octave's header, changed so that a compiler sees the branches that are written for MATLAB. */
#include_next <mex.h>

#undef HAVE_OCTAVE
#define mxChar uint16_t
char *mxArrayToUTF8String(const mxArray *array);
