/* Prints a line for each case: its name, value, error, evaluations, and 1 if it converged. */
#include "one_call.h"

int main(void) {
    outcome all[CASES];
    compute_outcomes(all);
    for (const outcome *o = all; o < all + CASES; o++)
        printf("%s %.17g %.17g %llu %d\n", o->name, o->value, o->error,
               (unsigned long long)o->evaluations, o->converged);
    return 0;
}
