// The vocabulary of a template over the three linear forms. A source file includes its template
// three times, with WIDTH as 32, 64 and ANY_WIDTH. The template begins by including this file, and
// ends by undefining WIDTH.
//   Linear, LinearTerm, Sum      the types, and NAME() for the functions
//   SURPLUS(cdcl, c)             where the surplus is kept
//   IN_WATCH(coefficient)        what a watch carries of a coefficient
//   ADD, SUBTRACT, SET, RELEASE, LESS, ZERO, FROM_INTEGER, TO_INTEGER, TO_INT64

#ifndef ANY_WIDTH
#define ANY_WIDTH 1
#define LITERAL(term) ((term)->flagged & ~WATCHED_FLAG)
// Calls the template's function for the constraint's width.
#define BY_WIDTH(constraint, name, ...)                                                            \
  ((constraint)->form == FORM_32   ? name##_32(__VA_ARGS__)                                        \
   : (constraint)->form == FORM_64 ? name##_64(__VA_ARGS__)                                        \
                                   : name##_big(__VA_ARGS__))
#endif

#undef Linear
#undef LinearTerm
#undef Sum
#undef NAME
#undef SURPLUS
#undef IN_WATCH
#undef ADD
#undef SUBTRACT
#undef SET
#undef RELEASE
#undef LESS
#undef ZERO
#undef FROM_INTEGER
#undef TO_INTEGER
#undef TO_INT64

#if WIDTH == 32
#define Linear Linear32
#define LinearTerm Linear32Term
#define Sum int64_t
#define NAME(name) name##_32
#define SURPLUS(cdcl, c) ((cdcl)->slots.data[(c)->linear.slot].surplus)
#define IN_WATCH(coefficient) ((uint32_t)(coefficient))
#elif WIDTH == 64
#define Linear Linear64
#define LinearTerm Linear64Term
#define Sum Int128
#define NAME(name) name##_64
#define SURPLUS(cdcl, c) ((c)->surplus)
#define IN_WATCH(coefficient) 0
#else
#define Linear LinearBig
#define LinearTerm LinearBigTerm
#define Sum Integer
#define NAME(name) name##_big
#define SURPLUS(cdcl, c) ((c)->surplus)
#define IN_WATCH(coefficient) 0
#endif

#if WIDTH == ANY_WIDTH
#define ADD(x, y) integer_add(&(x), y)
#define SUBTRACT(x, y) integer_subtract(&(x), y)
#define SET(x, y) integer_set(&(x), y)
#define RELEASE(x) integer_release(&(x))
#define LESS(x, y) integer_less(x, y)
#define ZERO integer_of(0)
#define FROM_INTEGER SET
#define TO_INTEGER SET
#define TO_INT64 integer_small
#else
#define ADD(x, y) ((x) += (y))
#define SUBTRACT(x, y) ((x) -= (y))
#define SET(x, y) ((x) = (__typeof__(x))(y))
#define RELEASE(x) ((void)0)
#define LESS(x, y) ((x) < (y))
#define ZERO 0
#define FROM_INTEGER(x, y) SET(x, integer_to_int128(y))
#define TO_INTEGER(x, y) integer_set_int128(&(x), y)
#define TO_INT64(x) ((int64_t)(x))
#endif
