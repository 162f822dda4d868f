/* How characters show on a terminal. */
#ifndef DISPLAY_GLYPH_H
#define DISPLAY_GLYPH_H

#include "text/base/character.h"

/* Whether the number is a character that is assigned, and is neither a control nor private. */
bool is_graphic(uint32_t number);

/* The controls are C0, DEL and C1. */
bool is_control(int32_t code_point);

/* The characters that make a terminal reorder or break the line they are in. */
bool disturbs_layout(int32_t code_point);

/* The terminal columns that a printable character takes: 0, 1 or 2. */
size_t code_point_width(int32_t code_point);

#endif
