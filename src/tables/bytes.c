/* The tables over bytes. */
#include <stdint.h>

typedef uint8_t symbol;
typedef const void *symbols;
#define PUBLIC(name) name

#include "tables/borders_template.h"
#include "tables/palindromes_template.h"
#include "tables/z_template.h"
