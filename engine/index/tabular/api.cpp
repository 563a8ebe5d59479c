// The C interface of <srmab/tabular.h>.
#include <srmab/tabular.h>
