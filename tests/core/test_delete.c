// Checks which half of the learnt constraints each --reduce deletes.
#include "src/core/propagate/trail.h"
#include "src/core/strategy/delete.h"
#include "src/core/strategy/freeze.h"
#include "tests/support/rounds.h"
#include "tests/support/stage.h"

typedef struct {
  const char *text;
  uint16_t quality;
  float activity;
  bool stays;
} Candidate;

enum { CANDIDATES = 4 };

static void save_phases(Cdcl *cdcl, const char *names) {
  assert_true(stage_decide(cdcl, names));
  backtrack(cdcl, 0);
}

// The saved phases make a to d true, and the rest false.
static void check_deletion(Reduce reduce, const Candidate candidates[CANDIDATES]) {
  Cdcl *cdcl = stage_new(settings_with((Strategy){.reduce = reduce}));
  save_phases(cdcl, "a b c d");
  for (size_t i = 0; i < CANDIDATES; i++)
    stage_add_learnt(cdcl, candidates[i].text, candidates[i].quality)->activity =
        candidates[i].activity;
  delete_worse_half(cdcl, constraint_at(cdcl, 0)->form == FORM_CLAUSE);
  for (size_t i = 0; i < CANDIDATES; i++)
    if (constraint_at(cdcl, cdcl->learnts.data[i])->garbage == candidates[i].stays)
      fail_msg("%s should %s", candidates[i].text, candidates[i].stays ? "stay" : "go");
  cdcl_delete(cdcl);
}

static void activity_keeps_the_most_active(void **state) {
  (void)state;
  check_deletion(REDUCE_ACTIVITY, (Candidate[]){{"1 a 1 b 1 c >= 1", 0, 1, false},
                                                {"1 a 1 b 1 d >= 1", 0, 1e10F, true},
                                                {"1 a 1 b 1 e >= 1", 0, 0.5F, false},
                                                {"1 a 1 b 1 f >= 1", 0, 3, true}});
}

static void an_lbd_decides_and_activity_breaks_ties(void **state) {
  (void)state;
  for (Reduce reduce = REDUCE_LBD_A; reduce <= REDUCE_LBD_E; reduce++)
    check_deletion(reduce, (Candidate[]){{"1 a 1 b 1 c >= 1", 9, 8, false},
                                         {"1 a 1 b 1 d >= 1", 5, 2, false},
                                         {"1 a 1 b 1 e >= 1", 5, 3, true},
                                         {"1 a 1 b 1 f >= 1", 4, 1, true}});
}

// 5 and 7 have the same length in bits. 2^32 + 1 must not pass for 1.
static void the_degree_or_its_length_decides(void **state) {
  (void)state;
  for (Reduce reduce = REDUCE_DEGREE; reduce <= REDUCE_DEGREE_BITS; reduce++)
    check_deletion(
        reduce,
        (Candidate[]){
            {"2147483647 a 2147483646 b 2147483645 c 2147483644 d 4 e >= 4294967297", 0, 9, false},
            {"6 a 6 b 1 c 1 d >= 7", 0, 3, reduce == REDUCE_DEGREE_BITS},
            {"4 a 4 b 1 c 1 d >= 5", 0, 2, reduce == REDUCE_DEGREE},
            {"2 a 1 b 1 c >= 2", 0, 1, true}});
}

// The long clause has the smaller share, but psm counts literals.
static void psm_deletes_what_the_phases_satisfy_most(void **state) {
  (void)state;
  check_deletion(REDUCE_PSM, (Candidate[]){{"1 a 1 b 1 e 1 f 1 g 1 h 1 i 1 j >= 1", 0, 9, false},
                                           {"1 a 1 e 1 f >= 1", 0, 2, false},
                                           {"1 b 1 e 1 f >= 1", 0, 3, true},
                                           {"1 ~a 1 e 1 f >= 1", 0, 1, true}});
}

static void assert_share(const char *text, float expected) {
  Cdcl *cdcl = stage_new(settings_with((Strategy){.reduce = REDUCE_PSM}));
  save_phases(cdcl, "a ~b c ~d");
  assert_float_equal((float)satisfied_share(cdcl, stage_add(cdcl, text)), expected, 1e-6F);
  cdcl_delete(cdcl);
}

static void the_share_goes_by_coefficients(void **state) {
  (void)state;
  assert_share("1 a 1 ~b 1 c 1 d >= 1", 3.F / 4);
  assert_share("1 ~a 1 b 1 d >= 1", 0);
  assert_share("1 a 1 b 1 ~c 1 d >= 2", 1.F / 4);
  assert_share("5 a 5 b 1 c 1 ~d 1 e 1 ~f >= 6", 8.F / 14);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(activity_keeps_the_most_active),
      cmocka_unit_test(an_lbd_decides_and_activity_breaks_ties),
      cmocka_unit_test(the_degree_or_its_length_decides),
      cmocka_unit_test(psm_deletes_what_the_phases_satisfy_most),
      cmocka_unit_test(the_share_goes_by_coefficients),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
