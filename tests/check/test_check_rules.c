// Each rule of a proof, used rightly and wrongly.
#include "check/proof.h"
#include "tests/support/numbers.h"
#include "tests/support/reading.h"

#define START "pseudo-Boolean proof version 3.0\n"
#define END(conclusion) "\noutput NONE ;\nconclusion " conclusion " ;\nend pseudo-Boolean proof ;\n"
#define HUGE "340282366920938463463374607431768211456"

static const char chain[] = "+1 ~x1 +1 x2 >= 1 ; +1 ~x2 +1 x3 >= 1 ; +1 ~x3 +1 x4 >= 1 ;";
static const char weighted[] = "+3 x1 +2 x2 +1 x3 >= 3 ; +2 ~x1 +2 x4 >= 1 ;";
static const char impossible[] = "+1 x1 +1 x2 >= 2 ; +1 ~x1 +1 ~x2 >= 1 ;";
static const char one_of_two[] = "min: +2 x1 +3 x2 ; +1 x1 +1 x2 = 1 ;";
static const char cover[] = "min: +2 x1 +3 x2 ; +1 x1 +1 x2 >= 1 ;";
// No unit follows by propagation alone, though there is no solution.
static const char square[] = "+1 x1 +1 x2 >= 1 ; +1 x1 +1 ~x2 >= 1 ; +1 ~x1 +1 x2 >= 1 ;"
                             "+1 ~x1 +1 ~x2 >= 1 ;";

typedef struct {
  const char *proof; // without the first line
  ProofVerdict verdict;
  const char *cause;        // part of the message
  const char *strict_cause; // if a strict check rejects it for another, or NULL
} Case;

#define HOLDS(steps) ((Case){steps END("NONE"), PROOF_ACCEPTED, "", NULL})
#define WRONG(steps, cause) ((Case){steps END("NONE"), PROOF_REJECTED, cause, NULL})
#define REFUSED(steps, cause) ((Case){steps END("NONE"), PROOF_UNSUPPORTED, cause, NULL})
#define CONCLUDES(steps, conclusion) ((Case){steps END(conclusion), PROOF_ACCEPTED, "", NULL})
#define MISCONCLUDES(steps, conclusion, cause)                                                     \
  ((Case){steps END(conclusion), PROOF_REJECTED, cause, NULL})
// Sound, but not what VeriPB accepts.
#define LAX_END(steps, conclusion, cause) ((Case){steps END(conclusion), PROOF_ACCEPTED, "", cause})
#define LAX(steps, cause) LAX_END(steps, "NONE", cause)

static void load(Reading *reading, const char *instance) {
  assert_int_equal(read_bytes(reading, instance, strlen(instance)), READ_OK);
}

static ProofOutcome check_bytes(Reading *reading, const char *bytes, size_t size) {
  reading_write(reading, bytes, size);
  return proof_check(reading->model, reading->format, reading->path, NULL);
}

static ProofOutcome check_steps(Reading *reading, const char *steps) {
  text_start(&reading->input, START);
  text_put(&reading->input, steps);
  return check_bytes(reading, reading->input.data, reading->input.size);
}

// The proof that was checked last.
static ProofOutcome check_strictly(const Reading *reading) {
  return proof_check(reading->model, reading->format, reading->path,
                     &(ProofExtras){.is_strict = true});
}

static void expect(ProofOutcome outcome, Case expected) {
  proof_outcome_release(&outcome);
  if (outcome.verdict != expected.verdict || !strstr(outcome.message, expected.cause))
    fail_msg("verdict %d, '%s', for:\n%.2000s", outcome.verdict, outcome.message, expected.proof);
}

static void run_cases(Reading *reading, const char *instance, const Case *cases, size_t count) {
  load(reading, instance);
  for (size_t i = 0; i < count; i++) {
    const Case given = cases[i];
    expect(check_steps(reading, given.proof), given);
    expect(check_strictly(reading),
           given.strict_cause ? (Case){given.proof, PROOF_REJECTED, given.strict_cause, NULL}
                              : given);
  }
}

#define CASES(instance, ...)                                                                       \
  run_cases(*state, instance, (const Case[]){__VA_ARGS__}, LENGTH(((const Case[]){__VA_ARGS__})))

static void test_input_ids(void **state) {
  CASES("+1 x1 -2 x2 = 0 ; +1 x1 +1 x1 <= 1 ; +2 x1 +1 ~x1 > 1 ; +3 x2 < 3 ;",
        HOLDS("f 5 ; e 1 x1 2 ~x2 >= 2 : 1 ; e 1 ~x1 2 x2 >= 1 : 2 ; e 2 ~x1 >= 1 : 3 ;"
              "e 1 x1 >= 1 : 4 ; e 3 ~x2 >= 1 : 5 ;"),
        LAX("f ;", "expected the number"),
        WRONG("f 4 ;", ":2: the proof is for an instance of 4 constraints"));
  CASES("p cnf 7 2\n1 -7 0\n0\n", HOLDS("e 1 x1 1 ~x7 >= 1 : 1 ; e >= 1 : 2 ;"),
        WRONG("rup 1 7 >= 1 ;", "expected a literal"));
  CASES(
      "h 1 2 0\n3 -1 0\n5 1 -2 0\n7 0\n",
      HOLDS("f 2 ; e 1 x1 1 ~x2 1 ~_b3 >= 1 : 2 ; soli x1 x2 _b3 : 10 ; e 3 ~x1 5 _b3 >= 6 : 3 ;"),
      CONCLUDES("", "BOUNDS 7 INF"), MISCONCLUDES("", "BOUNDS 8 INF", "lower bound"),
      LAX("f 3 ; e 1 x1 1 ~x2 1 ~_b3 >= 1 : 2 ; e 1 ~_b4 >= 1 : 3 ;"
          "soli x1 x2 _b3 : 10 ; e 3 ~x1 5 _b3 7 _b4 >= 6 : 4 ;",
          "but this one has 2"));
}

static void test_linearised_input(void **state) {
  CASES("min: +2 x1 ~x2 ; @one +1 x1 >= 1 ;",
        HOLDS("f 4 ; e 1 product1 1 ~x1 1 x2 >= 1 : 2 ; e 1 ~product1 1 ~x2 >= 1 : 4 ;"),
        WRONG("pol @one ;", "one"), WRONG("red 1 ~product1 >= 1 : product1 -> 0 ;", "constraint 2"),
        CONCLUDES("", "BOUNDS 0 0 : x1 x2 ~product1"),
        MISCONCLUDES("", "BOUNDS 0 0 : x1 ~x2 ~product1", "constraint 2"));
  CASES("+2 x1 +2 x2 != 2 ;",
        HOLDS("f 3 ; e 1 above_c1 1 below_c1 >= 1 : 1 ; e 2 x1 2 x2 4 ~above_c1 >= 4 : 2 ;"),
        CONCLUDES("", "SAT : x1 x2 above_c1 ~below_c1"),
        MISCONCLUDES("", "SAT : x1 ~x2 above_c1 ~below_c1", "constraint 2"));
  CASES("soft: 3 ; [3] +1 x1 +1 x2 = 1 ; [1] +1 x1 >= 1 ;",
        HOLDS("f 3 ; e 1 ~x1 1 ~x2 1 missed_c1 >= 1 : 2 ; e 3 ~missed_c1 1 x1 >= 2 : 3 ;"),
        MISCONCLUDES("", "BOUNDS 0 3 : x1 x2 missed_c1", "constraint 3"),
        MISCONCLUDES("", "BOUNDS 0 0 : x1 x2 ~missed_c1", "constraint 2"),
        MISCONCLUDES("", "BOUNDS 1 INF", "lower bound"));
}

static void test_cutting_planes(void **state) {
  CASES(weighted, HOLDS("pol 1 ; e 3 x1 2 x2 1 x3 >= 3 : 3 ;"),
        HOLDS("pol 1 2 + ; e 1 x1 2 x2 1 x3 2 x4 >= 2 : -1 ;"),
        HOLDS("pol 1 2 * 2 3 * + ; e 4 x2 2 x3 6 x4 >= 3 : -1 ;"),
        HOLDS("pol 1 2 d ; e 2 x1 1 x2 1 x3 >= 2 : -1 ;"),
        HOLDS("pol 2 s ; e 1 ~x1 1 x4 >= 1 : -1 ;"),
        HOLDS("pol 1 x2 w s ; e 1 x1 1 x3 >= 1 : -1 ;"),
        HOLDS("pol 1 ~x1 2 * + new + ; e 1 x1 2 x2 1 x3 1 new >= 1 : -1 ;"),
        HOLDS("pol 1 x1 w x2 w s ; e >= -2 : -1 ;"), HOLDS("pol 1 0 * ; e >= 0 : -1 ;"),
        HOLDS("pol 1 " HUGE " * " HUGE " d ; e 3 x1 2 x2 1 x3 >= 3 : -1 ;"),
        HOLDS("pol 2 s 2 s 2 s 2 s 2 s 2 s + + + + + ; e 6 ~x1 6 x4 >= 6 : -1 ;"),
        WRONG("pol 1 2 d ; e 1 x1 1 x2 >= 2 : -1 ;", "is '2 x1 1 x2 1 x3 >= 2', not"),
        WRONG("pol 1 0 d ;", "divisor must be positive"),
        WRONG("pol 1 -2 d ;", "divisor must be positive"), WRONG("pol 1 -1 * ;", "negative"),
        WRONG("pol 1 ~x1 w ;", "negated"), WRONG("pol 1 + ;", "lacks a constraint"),
        WRONG("pol s ;", "lacks a constraint"), WRONG("pol 1 2 ;", "leaves 2"),
        WRONG("pol ;", "leaves 0"), WRONG("pol 1 2 + * ;", "found '*'"),
        REFUSED("pol 1 2 m ;", "'m'"), REFUSED("pol 1 1 - ;", "'-'"));
}

static void test_ids_and_labels(void **state) {
  CASES(chain, HOLDS("@both pol 1 2 + ; pol @both -2 + ; e 1 ~x1 1 x4 >= 1 : 5 ;"),
        HOLDS("@a pol 1 ; @a pol 2 ; e 1 ~x2 1 x3 >= 1 : @a ;"),
        HOLDS("@found e 1 ~x2 1 x3 >= 1 ; del id @found ;"), WRONG("pol 4 ;", "no constraint 4"),
        WRONG("pol 0 ;", "no constraint 0"), WRONG("pol -4 ;", "no constraint -4"),
        WRONG("pol " HUGE " ;", "no constraint"), WRONG("pol @none ;", "'@none'"),
        WRONG("del id 1 ;\npol 1 ;", ":3: constraint 1 has been deleted"),
        WRONG("@a pol 1 ; del id 4 ; pol @a ;", "4 has been deleted"),
        WRONG("@a del id 1 ;", "no constraint to label"));
}

static void test_unit_propagation(void **state) {
  CASES(chain, HOLDS("rup 1 ~x1 1 x4 >= 1 ;"), HOLDS("rup 1 ~x1 1 x4 >= 1 : ~ 1 2 3 ;"),
        HOLDS("rup 1 ~x1 1 x4 >= 1 : 2 1 3 ;"), HOLDS("rup 1 ~x1 1 x4 >= 1 : 3 2 1 ~ ;"),
        HOLDS("rup 1 x1 -1 x4 <=0;"), HOLDS("rup 1 x1 >= 0 : ;"),
        WRONG("rup 1 x1 1 ~x4 >= 1 ;", "'1 x1 1 ~x4 >= 1' does not follow"),
        WRONG("rup >= 1 ;", "does not follow"),
        WRONG("rup 1 ~x1 1 x4 >= 1 : 1 3 ;", "from its hints"),
        WRONG("del id 2 ; rup 1 ~x1 1 x4 >= 1 ;", "does not follow"),
        WRONG("rup 1 ~x1 1 x4 >= 1 ; del id 2 4 ; rup 1 ~x1 1 x4 >= 1 ;", "does not follow"),
        WRONG("rup 1 x1 = 1 ;", "found '='"), WRONG("rup x1 >= 1 ;", "no coefficient"),
        REFUSED("rup x1 ==> 1 x2 >= 1 ;", "arrows"));
  CASES(square, CONCLUDES("rup 1 x1 >= 1 ; rup >= 1 ;", "UNSAT"),
        WRONG("rup >= 1 ;", "not follow"));
}

static void test_deletion_undoes_propagation(void **state) {
  CASES("+1 x1 >= 1 ; +1 ~x1 +1 x2 >= 1 ; +2 ~x2 +1 x3 +1 x4 >= 2 ;",
        WRONG("rup 1 x3 1 x4 >= 2 ; del id 1 4 ; rup 1 x3 >= 1 ;", "does not follow"),
        WRONG("rup 1 x3 >= 1 ; del id 2 4 ; rup 1 x4 >= 1 ;", "does not follow"),
        HOLDS("rup 1 x2 >= 1 ; del id 1 2 ; rup 1 x4 >= 1 ;"),
        HOLDS("pol 2 ; rup 1 x4 >= 1 ; del id 4 5 ; rup 1 x3 >= 1 ;"),
        WRONG("rup 1 x2 >= 1 ; rup 1 x4 >= 1 : 3 ;", "from its hints"));
  CASES(impossible, WRONG("rup >= 1 ; del id 2 3 ; rup >= 1 ;", "does not follow"),
        WRONG("rup >= 1 ; del id 1 3 ; rup >= 1 ;", "does not follow"));
}

static void test_implication_and_equality(void **state) {
  CASES(weighted, HOLDS("ia 1 x1 1 x2 >= 1 : 1 ; e 1 x2 1 x1 >= 1 : 3 ;"),
        HOLDS("ia 2 x1 2 x2 1 x9 >= 2 ;"),
        HOLDS("i 1 ~x1 1 x4 >= 1 : 2 ; f 2 ; pol 1 ; del id 3 ;"), HOLDS("e -2 x1 2 x4 >= -1 ;"),
        WRONG("ia 1 x1 >= 1 : 1 ;", "does not imply"),
        WRONG("ia 1 x1 1 x2 >= 1 : 2 ;", "does not imply"),
        WRONG("ia 2 x1 2 x2 1 x3 >= 3 ;", "no constraint implies"),
        WRONG("e 2 ~x1 2 x4 >= 2 ;", "no constraint equals"),
        WRONG("e 2 x1 2 x4 >= 1 : 2 ;", "not '2 x1"));
}

static void test_automatic_goals(void **state) {
  CASES(weighted,
        HOLDS("red 2 ~yy 1 x1 1 x2 1 x3 >= 2 : yy -> 0 ; red 2 yy 1 ~x1 1 ~x2 1 ~x3 >= 2 : yy 1 ;"
              "e 2 yy 1 ~x1 1 ~x2 1 ~x3 >= 2 : 4 ;"),
        HOLDS("red 1 x4 >= 1 : x4 -> 1 ;"), HOLDS("red 1 x1 1 x2 >= 1 ;"),
        WRONG("red 1 x1 >= 1 : x1 -> 1 ;", "turns constraint 2 into '2 x4 >= 1'"),
        WRONG("red 1 yy >= 1 : yy -> 0 ;", "turns the new constraint into '>= 1'"),
        WRONG("red 1 yy >= 1 : yy -> 1 ; red 1 ~yy >= 1 : yy -> 0 ;", "turns constraint 3"),
        HOLDS("red 1 yy >= 1 : yy -> 1 ; del id 3 ; red 1 ~yy >= 1 : yy -> 0 ;"),
        WRONG("red 1 x4 >= 1 : x4 -> 1 x4 -> 0 ;", "each once"),
        WRONG("red 1 x4 >= 1 : ~x4 -> 0 ;", "maps ~x4"));
  CASES(cover, HOLDS("red 1 x1 1 ~x2 >= 1 : x1 -> x2 x2 -> x1 ;"),
        WRONG("red 1 ~x1 1 x2 >= 1 : x1 -> x2 x2 -> x1 ;", "may worsen the objective"),
        WRONG("red 1 x1 >= 1 : x1 -> 1 ;", "may worsen the objective"));
  CASES("max: +2 x1 ;", HOLDS("red 1 x1 >= 1 : x1 -> 1 ;"),
        WRONG("red 1 ~x1 >= 1 : x1 -> 0 ;", "may worsen the objective"));
}

static void test_subproofs(void **state) {
  CASES(square, CONCLUDES("pbc >= 1 : subproof rup 1 x1 >= 1 ; rup >= 1 ; qed : -1 ;", "UNSAT : 8"),
        HOLDS("pbc >= 1 : subproof pbc 1 x1 >= 1 : subproof qed ; qed pbc ;"),
        HOLDS("pbc 1 x1 >= 1 ;"), WRONG("pbc >= 1 ;", "without a subproof"),
        WRONG("pbc >= 1 : subproof qed ;", "without a contradiction"),
        WRONG("pbc >= 1 : subproof pol 1 ; qed : -1 ;", "no contradiction"),
        HOLDS("red 1 yy >= 1 : yy -> 0 : subproof e 1 ~yy >= 1 : 5 ;"
              "proofgoal #1 rup 1 x1 >= 1 ; rup >= 1 ; qed #1 : 8 ; qed ; e 1 yy >= 1 : 9 ;"),
        HOLDS("red >= 1 : : subproof rup 1 x1 >= 1 ; rup >= 1 ; qed red : -1 ;"),
        WRONG("red 1 yy >= 1 : yy -> 0 : subproof qed ;", "the new constraint"),
        WRONG("red 1 yy >= 1 : yy -> 1 : subproof proofgoal 5 qed ; qed ;", "is no goal"));
  CASES(chain,
        WRONG("pbc 1 ~x1 1 x3 >= 1 : subproof pol 4 1 + ; qed ; pol 5 ;", "has been deleted"),
        WRONG("pbc 1 ~x1 1 x3 >= 1 : subproof qed ; rup 1 x1 >= 1 ;", "does not follow"),
        WRONG("pbc 1 yy >= 1 : subproof red 1 yy >= 1 : yy 1 ; qed ;", "may not use 'red'"),
        WRONG("pbc 1 x1 >= 1 : subproof soli ~x1 ; qed ;", "may not use 'soli'"),
        WRONG("red 1 x1 >= 1 : x1 1 : subproof proofgoal 1 qed ; qed ;", "without a contra"),
        WRONG("red 1 x1 >= 1 : x1 1 : subproof proofgoal #1 qed ; qed ;", "turns constraint 1"),
        WRONG("red 1 ~x1 1 x2 >= 1 : x1 1 : subproof proofgoal 1 rup >= 1 ; qed ; qed ;"
              "del id -1 ; red 1 x1 >= 1 : x1 1 ;",
              "turns constraint 1"));
  CASES("min: +1 x9 ; +1 x1 +1 x2 >= 1 ; +1 x1 +1 ~x2 >= 1 ; +1 ~x1 +1 x2 >= 1 ;"
        "+1 ~x1 +1 ~x2 >= 1 ; +1 ~x9 +1 x8 >= 1 ;",
        HOLDS("red 1 x9 >= 1 : x9 1 : subproof proofgoal #2 rup 1 x1 >= 1 ; rup >= 1 ; qed ;"
              "proofgoal 5 e 1 ~x8 >= 1 : -1 ; rup 1 x1 >= 1 ; rup >= 1 ; qed ; qed ;"),
        LAX("red 1 x9 >= 1 : x9 1 x8 1 : subproof proofgoal #2 rup 1 x1 >= 1 ; qed ; qed ;",
            "without a contradiction"),
        WRONG("red 1 x9 >= 1 : x9 1 x8 1 : subproof qed ;", "may worsen the objective"));
}

static void test_deletion(void **state) {
  CASES(chain, HOLDS("del range 1 3 ; pol 3 ;"),
        HOLDS("del id 2 ; del range 1 4 ; del range 2 2 ;"),
        WRONG("del range 1 3 ; pol 2 ;", "deleted"), WRONG("del range 1 5 ;", "no constraint 5"),
        WRONG("del range 3 1 ;", "ends before"), WRONG("del id 1 1 ;", "deleted"),
        WRONG("del spec 1 x2 1 ~x1 >= 1 ; pol 1 ;", "deleted"),
        HOLDS("pol 1 ; del spec 1 x2 1 ~x1 >= 1 ; pol 1 4 + ;"),
        WRONG("pol 1 ; del spec 1 x2 1 ~x1 >= 1 ; del spec 1 x2 1 ~x1 >= 1 ; pol 4 ;", "deleted"),
        WRONG("del spec 1 x2 >= 1 ;", "no constraint equals"),
        WRONG("rup >= 0 ; del spec >= 0 ; pol 4 ;", "deleted"), HOLDS("pol 1 ; delc 1 ; deld 4 ;"),
        HOLDS("pol 1 ; pol 2 ; pol 3 ; core id 4 ; core range 5 6 ; delc 4 5 ; deld 6 ;"),
        WRONG("pol 1 ; delc 4 ;", "not in the core"), WRONG("deld 1 ;", "is in the core"),
        HOLDS("setlvl 1 ; pol 1 ; setlvl 2 ; pol 2 ; wiplvl 2 ; pol 4 ; wiplvl 0 ; pol 1 ;"),
        WRONG("setlvl 3 ; pol 1 ; setlvl 0 ; wiplvl 2 ; pol 4 ;", "deleted"),
        WRONG("setlvl -1 ;", "negative"), REFUSED("setlvl " HUGE " ;", "levels above"),
        REFUSED("delc 1 : x1 0 ;", "witness"));
}

static void test_solutions(void **state) {
  CASES(one_of_two, HOLDS("soli x1 ~x2 : 2 ; e 2 ~x1 3 ~x2 >= 4 : 3 ;"),
        HOLDS("sol x2 ; soli x2 ; soli ~x2 ; e 2 ~x1 3 ~x2 >= 4 : 4 ;"),
        LAX("red 1 yy >= 1 : yy 1 ; soli x1 ~x2 ~yy ;", "satisfy constraint 3"),
        HOLDS("red 1 yy >= 1 : yy 1 ; core id 3 ; soli x1 ;"),
        WRONG("red 1 yy >= 1 : yy 1 ; core id 3 ; soli x1 ~yy ;", "satisfy constraint 3"),
        WRONG("soli x1 x2 ;", "does not satisfy constraint 2, '1 ~x1 1 ~x2 >= 1'"),
        WRONG("del id 1 ; soli ~x1 ~x2 ;", "does not satisfy constraint 1"),
        WRONG("soli x2 ; soli x1 ; soli x1 ;", "does not satisfy constraint 4"),
        WRONG("soli x1 ~x1 ;", "both"), WRONG("soli x1 : 3 ;", "is 2, not 3"),
        WRONG("sol ;", "does not satisfy"));
  CASES(cover, WRONG("soli x1 ;", "no value to x2"));
  CASES(chain, CONCLUDES("sol x1 ;", "SAT"), LAX_END("", "SAT : ~x4", "does not satisfy"),
        WRONG("soli x1 ;", "needs an objective"), MISCONCLUDES("", "SAT", "has given none"),
        MISCONCLUDES("del range 1 4 ;", "SAT : x1 ~x4", "does not satisfy"));
}

static void test_values_without_solutions(void **state) {
  CASES(one_of_two, HOLDS("obji 2 ; e 2 ~x1 3 ~x2 >= 4 : 3 ; obji 3 ; delc 4 ;"),
        CONCLUDES("obji 2 ; rup >= 1 ;", "BOUNDS 2 : 4 2 : x1 ~x2"),
        CONCLUDES("obji 1 ; rup >= 1 ;", "BOUNDS 1 3 : ~x1 x2"),
        MISCONCLUDES("obji 1 ; obji 5 ; rup >= 1 ;", "BOUNDS 2 2 : x1 ~x2", "2 is above 1"),
        MISCONCLUDES("obji 1 ; rup >= 1 ;", "BOUNDS 1 1", "has given none"),
        MISCONCLUDES("obji 1 ; rup >= 1 ;", "BOUNDS 1 1 : x1 ~x2", "upper bound 1 is below 2"),
        MISCONCLUDES("obji 1 ; rup >= 1 ; del id 3 ;", "BOUNDS INF INF", "has excluded some"),
        (Case){"obji 1 ; rup >= 1 ;" END("UNSAT"), PROOF_REJECTED, "excluded some", "or BOUNDS"},
        WRONG("pbc 1 x1 >= 1 : subproof obji 0 ; qed ;", "may not use 'obji'"),
        WRONG("obji 3 ; sol ~x1 x2 ;", "does not satisfy constraint 3"),
        WRONG("obji x1 ;", "expected a value"));
  CASES("max: +2 x1 +3 x2 ; +1 x1 +1 x2 = 1 ;", HOLDS("obji -2 ; e 2 x1 3 x2 >= 3 : 3 ;"));
  CASES(chain, WRONG("obji 0 ;", "needs an objective"));
}

// An order on two values, with that definition and what follows its transitivity.
#define ORDER(definition, proof, rest)                                                             \
  "def_order lex vars left u1 u2 ; right v1 v2 ; aux ; end ; def " definition " ; end ;"           \
  "transitivity vars fresh_right w1 w2 ; end ; proof " proof " qed ; end ; " rest " end ;"
#define GREATER "2 u1 -2 v1 1 u2 -1 v2 >= 0"
#define BY_SUM "proofgoal #1 pol 1 2 + 3 + ; qed : -1 ;"
#define LEX ORDER(GREATER, BY_SUM, "")
#define LOADED LEX "load_order lex x1 x2 ;"
#define SWAP " : x1 x2 x2 x1 "

static void test_order_definitions(void **state) {
  CASES(
      chain, HOLDS("@a pol 1 ;" LEX "e 1 ~x1 1 x2 >= 1 : @a ; pol 2 ; e 1 ~x2 1 x3 >= 1 : 5 ;"),
      HOLDS(ORDER("1 u1 1 ~v1 >= 1 ; 1 u2 1 ~v2 >= 1", "", "")),
      HOLDS(ORDER(GREATER, BY_SUM, "reflexivity proof proofgoal #1 qed : 5 ; qed ; end ;")),
      HOLDS("def_order one vars left uu ; right vv ; end vars ; def 1 uu 1 ~vv >= 1 ; end def ;"
            "transitivity vars fresh_right ww ; end vars ; proof qed proof ; end transitivity ;"
            "end def_order ; load_order one ~x1 ; load_order ; load_order ;"),
      WRONG(ORDER("1 u1 1 u2 -1 v1 -1 v2 >= -1", "", ""), "not shown to be transitive"),
      WRONG(ORDER("1 u1 1 u2 -1 v1 -1 v2 >= -1", BY_SUM, ""), "no contradiction"),
      WRONG(ORDER("2 u1 -2 v1 1 u2 -1 v2 >= 1", BY_SUM, ""), "not shown to be reflexive"),
      WRONG(ORDER("1 u1 >= 1", "", ""), "not shown to be reflexive"),
      WRONG(ORDER("1 u1 >= 1", "", "reflexivity proof proofgoal #1 pol 1 3 + ; qed ; qed ; end ;"),
            "has been deleted"),
      WRONG(ORDER("1 u1 1 x1 >= 1", "", ""), "x1 is no variable of the order"),
      WRONG(ORDER(GREATER, "proofgoal #2 qed ;", ""), "a goal that this rule has"),
      WRONG(ORDER(GREATER, "proofgoal 1 qed ;", ""), "a goal such as #1"),
      WRONG(ORDER(GREATER, "red 1 ~u1 >= 1 : u1 0 ;", ""), "may not use 'red'"),
      WRONG("@a pol 1 ;" ORDER(GREATER, "pol @a ;", ""), "a label that has been given"),
      LAX("setlvl 1 ; pol 1 ;" ORDER(GREATER, "wiplvl 0 ;" BY_SUM, "") "pol 4 ;", "'wiplvl'"),
      WRONG("def_order lex vars left u1 ; right u1 ;", "each once"),
      WRONG("def_order lex vars left u1 ; right v1 v2 ;", "'right' has 2 variables"),
      WRONG("def_order lex vars left u1 ; right v1 ; end ; def end ; transitivity vars "
            "fresh_right v1 ;",
            "each once"),
      WRONG("def_order lex vars left u1 ; right v1 ; end ; def end ; end ;", "'transitivity'"),
      REFUSED("def_order lex vars left u1 ; right v1 ; aux $a1 ;", "auxiliary variables"),
      WRONG("load_order lex x1 x2 ;", "an order that has been defined"),
      WRONG(LEX "load_order lex x1 ;", "compares 2 literals, not 1"));
  // What the instance says of these variables must not help.
  CASES("+1 u1 >= 1 ;", WRONG(ORDER("1 u1 >= 1", "", ""), "not shown to be reflexive"));
}

static void test_dominance(void **state) {
  CASES("min: +1 x1 +1 x2 ; +1 x1 +1 x3 +1 x4 >= 1 ; +1 x2 +1 x3 +1 x4 >= 1 ;",
        HOLDS(LOADED "dom 1 x1 1 ~x2 >= 1" SWAP ";"),
        HOLDS(LOADED "obji 2 ; red 1 ~yy 1 x2 >= 1 : yy 0 ; dom 1 x1 1 ~x2 >= 1" SWAP "; deld 5 ;"),
        HOLDS(LOADED "dom 1 x1 1 ~x2 >= 1" SWAP ": subproof proofgoal #1 pol -1 3 + ; qed : -1 ;"
                     "proofgoal #2 pol -1 3 + ; qed : -1 ; proofgoal #3 qed : -1 ;"
                     "proofgoal 1 pol -1 2 + ; qed : -1 ; qed ; e 1 x1 1 ~x2 >= 1 : 11 ;"),
        WRONG(LOADED "dom 1 ~x1 1 x2 >= 1" SWAP ";", "may be worse in the order"),
        WRONG(LOADED "dom 1 x1 >= 1" SWAP ";", "strictly better"),
        WRONG(LOADED "dom 1 x3 1 ~x4 >= 1 : x3 x4 x4 x3 ;", "strictly better"),
        WRONG(LOADED "dom 1 x1 >= 1 : x1 1 ;", "may worsen the objective"),
        WRONG(LOADED "dom 1 x1 1 ~x2 >= 1" SWAP "x3 0 ;", "the witness turns constraint"),
        WRONG("red 1 ~yy 1 x2 >= 1 : yy 0 ;" LOADED "dom 1 x1 1 ~x2 >= 1" SWAP ";",
              "turns constraint 3"),
        WRONG(LOADED "dom 1 x1 >= 1" SWAP ": subproof proofgoal #2 qed ; qed ;",
              "ends without a contradiction"),
        WRONG(LOADED "pbc 1 x1 >= 1 : subproof dom 1 x1 1 ~x2 >= 1" SWAP "; qed ;",
              "may not use 'dom'"),
        REFUSED(LOADED "load_order ; dom 1 x1 1 ~x2 >= 1" SWAP ";", "without a loaded order"),
        WRONG(LOADED "red 1 ~x1 1 x2 >= 1" SWAP ";", "may be worse in the order"),
        HOLDS(LOADED "load_order ; red 1 ~x1 1 x2 >= 1" SWAP ";"),
        HOLDS(LOADED "red 1 x1 1 ~x2 >= 1" SWAP ": subproof proofgoal #2 pol -1 3 + ; qed : -1 ;"
                     "proofgoal #3 qed : -1 ; qed ;"),
        HOLDS(LOADED "del id 1 ;"), HOLDS(LOADED "obji 2 ; obji 1 ; pol 1 ; del id 3 ;"),
        WRONG(LOADED "pol 1 ; del id 1 ;", "may leave the core only if"),
        HOLDS(LOADED "pol 1 ; load_order ; del id 1 ;"));
  CASES(chain, WRONG("dom 1 x1 >= 1 : x1 1 ;", "needs a loaded order"));
}

// The sums of two halves are compared, which propagation cannot follow.
static void test_dominance_needs_its_subproof(void **state) {
#define SUMS                                                                                       \
  "def_order sum vars left u1 u2 u3 ; right v1 v2 v3 ; end ;"                                      \
  "def 1 u1 1 u2 1 u3 -1 v1 -1 v2 -1 v3 >= 0 ; end ; transitivity vars fresh_right w1 w2 w3 ;"     \
  "end ; proof " BY_SUM " qed ; end ; end ; load_order sum x1 x2 x3 ;"                             \
  "dom 1 x1 1 x2 1 x3 -1 x4 -1 x5 -1 x6 >= 0 : x1 x4 x4 x1 x2 x5 x5 x2 x3 x6 x6 x3"
  CASES("+1 x1 +1 x2 +1 x3 +1 x4 +1 x5 +1 x6 >= 1 ;",
        HOLDS(SUMS " : subproof proofgoal #2 pol -1 -2 + ; qed : -1 ; qed ;"),
        WRONG(SUMS " ;", "strictly better"), WRONG(SUMS " : subproof qed ;", "strictly better"));
}

static void test_conclusions(void **state) {
  CASES(impossible, CONCLUDES("pol 1 2 + ;", "UNSAT : 3"),
        CONCLUDES("pol 1 2 + ; pol 1 ;", "UNSAT"),
        MISCONCLUDES("", "UNSAT", "no constraint shows a contradiction"),
        MISCONCLUDES("pol 1 2 + ;", "UNSAT : 2", "does not show a contradiction"),
        MISCONCLUDES("pol 1 2 + ; del id 3 ;", "UNSAT", "no constraint shows"),
        MISCONCLUDES("pol 1 2 + ;", "BOUNDS INF INF", "needs an objective"),
        MISCONCLUDES("", "OPTIMAL", "expected NONE"));
  CASES(one_of_two, CONCLUDES("soli x1 ; pol 1 2 * 3 + ;", "BOUNDS 2 : 4 2 : x1 ~x2"),
        CONCLUDES("pol 1 2 * ;", "BOUNDS 2 3 : ~x1 x2"),
        LAX_END("pol 1 2 * ;", "BOUNDS 2 3 : x2", "does not satisfy"),
        CONCLUDES("", "BOUNDS 0 INF"),
        MISCONCLUDES("soli x1 ; rup >= 1 ;", "BOUNDS 3 3", "lower bound 3 is above 2"),
        MISCONCLUDES("pol 1 2 * ;", "BOUNDS 3 : 3 INF", "does not show the lower bound"),
        MISCONCLUDES("soli x2 ;", "BOUNDS 3 3", "no constraint shows the lower bound"),
        MISCONCLUDES("soli x2 ;", "BOUNDS 0 2", "upper bound 2 is below 3"),
        MISCONCLUDES("", "BOUNDS 0 3", "has given none"),
        MISCONCLUDES("", "BOUNDS 0 0 : ~x1 ~x2", "does not satisfy"),
        (Case){"soli x1 ; rup >= 1 ;" END("UNSAT"), PROOF_REJECTED, "has logged one", "or BOUNDS"},
        MISCONCLUDES("soli x1 ; rup >= 1 ;", "BOUNDS INF INF", "has logged one"));
  CASES("min: +1 x1 ; +1 x1 >= 2 ;", CONCLUDES("", "BOUNDS INF : 1 INF"),
        LAX_END("", "UNSAT", "has an objective"),
        MISCONCLUDES("", "BOUNDS INF 0", "expected 'INF'"));
}

static void test_strict_solutions(void **state) {
#define BOTH "red 1 ~yy 1 zz >= 1 : zz 1 ; red 1 ~yy 1 ~zz >= 1 : yy 0 ;"
  CASES("min: +1 x1 +1 x2 ; +1 x1 +1 x2 >= 1 ;",
        LAX("red 1 x1 1 ~x2 >= 1 : x1 x2 x2 x1 ; soli ~x1 x2 ;", "satisfy constraint 2"));
  CASES(cover, LAX(BOTH "soli x1 x2 ;", "satisfy constraint 2, '1 ~yy 1 zz >= 1'"),
        HOLDS(BOTH "soli x1 x2 ~yy ;"), HOLDS(BOTH "rup 1 ~yy >= 1 ; soli x1 x2 ;"),
        HOLDS(BOTH "del id 2 3 ; soli x1 x2 ;"), LAX_END("", "BOUNDS 0 4 : x1 ~x2", "4 is not 2"),
        LAX_END("soli x1 ~x2 ;", "BOUNDS 0 3", "3 is not 2"),
        CONCLUDES("soli x1 ~x2 ;", "BOUNDS 0 3 : ~x1 x2"), LAX_END("", "SAT : x1 x2", "or BOUNDS"));
  CASES("p cnf 0 0\n", CONCLUDES("sol ;", "SAT"), LAX_END("", "SAT :", "has given none"),
        LAX("sol : 0 ;", "no objective"));
}

static void test_strict_deletion(void **state) {
  CASES(cover, CONCLUDES("soli x1 x2 ; soli ~x1 x2 ; del id 2 ; soli x1 ~x2 ;", "BOUNDS 0 2"),
        LAX_END("soli x1 x2 ; del id 2 ; soli x1 ~x2 ;", "BOUNDS 0 2", "2 is not 5"),
        CONCLUDES("soli x1 x2 ; del id 2 ; soli x1 ~x2 ;", "BOUNDS 0 2 : x1 ~x2"));
  CASES(chain, LAX_END("del range 1 2 ; sol x1 x2 ;", "SAT", "weakened the core"),
        CONCLUDES("sol x1 ; del id 1 ;", "SAT"),
        CONCLUDES("pol 1 2 + ; core id 4 ; delc 4 ; sol x1 ;", "SAT"),
        LAX("pbc 1 ~x1 1 x2 >= 1 : subproof del id 3 ; qed ;", "may not use 'del'"));
}

static void test_strict_steps_and_input(void **state) {
  CASES("+1 x1 +1 x2 +1 x3 +1 x4 >= 2 ;", HOLDS("pbc 1 x1 1 x2 1 x3 1 x4 >= 2 ;"),
        LAX("pbc 1 x1 1 x2 1 x3 1 x4 1 x5 >= 2 ;", "without a subproof"),
        LAX("red 1 yy >= 1 : yy 1 : subproof proofgoal #1 qed ; proofgoal #1 qed ; qed ;",
            "proved already"));
  CASES("+1 a +1 b[1,2] +1 _v2 +1 _v2_1 >= 1 ;", HOLDS("e 1 _v1 1 _v2_2 1 _v2 1 _v2_1 >= 1 : 1 ;"),
        LAX("e 1 a 1 b[1,2] 1 _v2 1 _v2_1 >= 1 : 1 ;", "expected a literal, found 'a'"));
  CASES("p cnf 3 2\n1 -2 1 0\n1 1 2 -2 -1 3 0\n", HOLDS("pol 1 s ; e 1 x1 1 ~x2 >= 1 : 3 ;"),
        LAX("e 2 x1 1 ~x2 >= 1 : 1 ;", "is '1 x1 1 ~x2 >= 1'"),
        LAX("e 1 x1 1 x3 >= -1 : 2 ;", "is '1 x3 >= -1'"));
}

static void test_bounds_are_in_the_units_of_the_input(void **state) {
  load(*state, "max: +" HUGE " x1 -1 ~x2 +7 ; +1 x1 +1 x2 <= 1 ;");
  ProofOutcome outcome = check_steps(
      *state, "soli ~x1 x2 : -7 ;" END("BOUNDS -340282366920938463463374607431768211463 -7"));
  assert_int_equal(outcome.conclusion.kind, CONCLUSION_BOUNDS);
  assert_integer(outcome.conclusion.bound, "340282366920938463463374607431768211463");
  assert_true(outcome.conclusion.has_reached);
  assert_integer(outcome.conclusion.reached, "7");
  proof_outcome_release(&outcome);
}

static void test_layout_and_refusals(void **state) {
  CASES(chain, HOLDS("% note ; pol 9 ;\r\n\tpol 1\n2 + % note\n;rup +1 ~x1 +1 x3 >= +1:4;"),
        WRONG("\n\nprove 1 ;", ":4: expected a rule or 'output', found 'prove'"),
        WRONG("pol 1 y + ;", "found 'y'"), WRONG("rup 1.5 x1 >= 1 ;", "found '1.5'"),
        REFUSED("solx x1 ;", ":2: the rule 'solx' is not supported"),
        REFUSED("obju new 1 x1 ;", "'obju'"), REFUSED("a >= 1 ;", "'a'"),
        REFUSED("output EQUISATISFIABLE FILE ;", "no output but NONE"),
        WRONG(END("NONE"), "expected nothing after"));
  expect(check_bytes(*state, BYTES("pseudo-Boolean proof version 2.0\nf 3\n")),
         REFUSED("", ":1: version '2.0'"));
  expect(check_bytes(*state, BYTES(START "pol 1 \0 ;" END("NONE"))), WRONG("", "found '\\x00'"));
  Reading *reading = *state;
  text_start(&reading->expected, "");
  text_repeat(&reading->expected, "pbc >= 0 : subproof ", 1001);
  expect(check_steps(reading, reading->expected.data), REFUSED("", "nested"));
  expect(proof_check(reading->model, reading->format, reading->folder, NULL),
         (Case){"", PROOF_UNCHECKED, reading->folder, NULL});
}

static const char whole[] = START "f 2 ;\n@best soli x1 ~x2 ;\nred 1 yy >= 1 : yy -> 1 ;\n"
                                  "pol 1 2 * @best + ;\nrup >= 1 : 5 ;" END("BOUNDS 2 : 6 2");

static void test_every_cut_is_rejected(void **state) {
  load(*state, one_of_two);
  const size_t needed = strlen(whole) - 1;
  for (size_t size = 0; size <= needed; size++)
    expect(check_bytes(*state, whole, size),
           (Case){whole + size, size < needed ? PROOF_REJECTED : PROOF_ACCEPTED, "", NULL});
}

static void test_archives(void **state) {
  Reading *reading = *state;
  load(reading, one_of_two);
  Text *archive = &reading->expected;
  for (size_t i = 0; i < COMPRESSOR_COUNT; i++) {
    if (!compressors[i].put_member)
      continue;
    text_start(archive, "");
    compressors[i].put_member(archive, BYTES(whole));
    expect(check_bytes(reading, archive->data, archive->size), HOLDS(""));
    assert_int_not_equal(check_bytes(reading, archive->data, archive->size - 1).verdict,
                         PROOF_ACCEPTED);
  }
}

typedef struct {
  Reading *reading;
  ProofOutcome outcome;
} Attempt;

static void attempt_check(void *state) {
  Attempt *attempt = state;
  const Reading *reading = attempt->reading;
  attempt->outcome = proof_check(reading->model, reading->format, reading->path, NULL);
}

static ProofOutcome check_within(Reading *reading, size_t bytes) {
  Attempt attempt = {.reading = reading};
  assert_true(memory_accounted(&(MemoryAccount){.limit = bytes}, attempt_check, &attempt));
  return attempt.outcome;
}

// The steps have an odd length, so the ends of the buffer fall all over them.
static void test_deleted_constraints_are_freed(void **state) {
  Reading *reading = *state;
  load(reading, chain);
  for (int deletes = 0; deletes <= 1; deletes++) {
    text_start(&reading->input, START);
    text_repeat(&reading->input,
                deletes ? "rup 1 ~x1 1 x4 >= 1 ; % note\nred 1 yy >= 1 : yy 1 ; del id -1 -2 ;\n"
                        : "pol 1 ;\n",
                20000);
    text_put(&reading->input, END("NONE"));
    reading_write(reading, reading->input.data, reading->input.size);
    expect(check_within(reading, 1 << 19),
           deletes ? HOLDS("") : (Case){"", PROOF_UNCHECKED, "out of memory", NULL});
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(test_input_ids),
      READING_TEST(test_linearised_input),
      READING_TEST(test_cutting_planes),
      READING_TEST(test_ids_and_labels),
      READING_TEST(test_unit_propagation),
      READING_TEST(test_deletion_undoes_propagation),
      READING_TEST(test_implication_and_equality),
      READING_TEST(test_automatic_goals),
      READING_TEST(test_subproofs),
      READING_TEST(test_deletion),
      READING_TEST(test_solutions),
      READING_TEST(test_values_without_solutions),
      READING_TEST(test_order_definitions),
      READING_TEST(test_dominance),
      READING_TEST(test_dominance_needs_its_subproof),
      READING_TEST(test_conclusions),
      READING_TEST(test_strict_solutions),
      READING_TEST(test_strict_deletion),
      READING_TEST(test_strict_steps_and_input),
      READING_TEST(test_bounds_are_in_the_units_of_the_input),
      READING_TEST(test_layout_and_refusals),
      READING_TEST(test_every_cut_is_rejected),
      READING_TEST(test_archives),
      READING_TEST(test_deleted_constraints_are_freed),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
