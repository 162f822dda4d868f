#include "learn/style.h"

const char *const style_names[] = {
    [STYLE_BORDERS] = "borders", [STYLE_NEXT] = "next",         [STYLE_NEXTVAL] = "nextval",
    [STYLE_NEXT0] = "next0",     [STYLE_NEXTVAL0] = "nextval0", [STYLE_COUNT] = NULL,
};
