/* Linked with main.c, this uses the other Rust library before and after the main job. */
#include <stdlib.h>

int neighbour_answer(void);

__attribute__((constructor, destructor)) static void ask_neighbour(void) {
    if (neighbour_answer() != 42) _Exit(EXIT_FAILURE);
}
