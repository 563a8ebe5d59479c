// The C interface of the relaxation.
#include <srmab/tabular.h>
