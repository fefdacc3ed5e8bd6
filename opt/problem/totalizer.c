#include "opt/problem/totalizer.h"

#include "opt/problem/context.h"

typedef struct {
  Context *context;
  Totalizer *totalizer;
  const Literal *inputs;
} Encoder;

typedef struct {
  uint32_t begin, end;
} Span;

static uint32_t size_of(Span span) { return span.end - span.begin; }
static uint32_t middle_of(Span span) { return span.begin + size_of(span) / 2; }

void totalizer_release(Totalizer *totalizer) {
  FOR_EACH (node, totalizer->nodes)
    VECTOR_RELEASE(node->outputs);
  VECTOR_RELEASE(totalizer->nodes);
}

// To the clause in the making: that fewer than `count` of the span are true.
static void add_excuse(const Encoder *encoder, Span span, uint32_t count) {
  Derivation *steps = certificate_steps(&encoder->context->certificate);
  if (!count) {
    for (uint32_t i = span.begin; steps && i < span.end; i++)
      derive_add_literal(steps, encoder->inputs[i], integer_of(1));
    return;
  }
  const InnerOutput inner =
      size_of(span) == 1 ? (InnerOutput){encoder->inputs[span.begin], 0}
                         : encoder->totalizer->nodes.data[middle_of(span)].outputs.data[count - 1];
  inequality_add(&encoder->context->inequality, integer_of(1), negation(inner.literal));
  if (inner.if_true)
    derive_add(steps, inner.if_true, integer_of(1));
}

// A clause for each way to divide the count between the halves.
static void add_clauses(const Encoder *encoder, Span span, uint32_t count, Literal output,
                        ProofId if_false) {
  Context *context = encoder->context;
  Derivation *steps = certificate_steps(&context->certificate);
  const Span left = {span.begin, middle_of(span)}, right = {left.end, span.end};
  for (uint32_t part = count > size_of(right) ? count - size_of(right) : 0;
       part <= count && part <= size_of(left); part++) {
    derive_from(steps, if_false);
    add_excuse(encoder, left, part);
    add_excuse(encoder, right, count - part);
    derive_saturate(steps);
    inequality_add(&context->inequality, integer_of(1), output);
    context->inequality.degree = integer_of(1);
    context->inequality.proof = derive_finish(steps);
    cdcl_add(context->cdcl, &context->inequality);
    cdcl_charge(context->cdcl, 20);
  }
}

// `degree * excuse + sum of the inputs, or of their negations >= degree`
static ProofId define_half(const Encoder *encoder, Span span, Literal excuse, uint32_t degree,
                           bool negates) {
  Context *context = encoder->context;
  if (!context->certificate.proof)
    return 0;
  inequality_add(&context->inequality, integer_of(degree), excuse);
  for (uint32_t i = span.begin; i < span.end; i++)
    inequality_add(&context->inequality, integer_of(1),
                   negates ? negation(encoder->inputs[i]) : encoder->inputs[i]);
  context->inequality.degree = integer_of(degree);
  const ProofId id = certify_definition(context, excuse, 0);
  inequality_clear(&context->inequality);
  return id;
}

// Gives each half of the span its outputs up to that count.
// NOLINTNEXTLINE(misc-no-recursion): each call halves the span
static void extend_halves(const Encoder *encoder, Span whole, uint32_t most) {
  const Span halves[] = {{whole.begin, middle_of(whole)}, {middle_of(whole), whole.end}};
  for (const Span *span = halves; span != halves + 2; span++) {
    TotalizerNode *node = &encoder->totalizer->nodes.data[middle_of(*span)];
    if (size_of(*span) == 1 || node->outputs.size >= least_of(most, size_of(*span)))
      continue;
    extend_halves(encoder, *span, most);
    for (uint32_t count = (uint32_t)node->outputs.size + 1;
         count <= most && count <= size_of(*span); count++) {
      const Literal literal = literal_of(cdcl_add_variables(encoder->context->cdcl, 1), false);
      VECTOR_PUSH(
          node->outputs,
          (InnerOutput){literal, define_half(encoder, *span, negation(literal), count, false)});
      add_clauses(encoder, *span, count, literal,
                  define_half(encoder, *span, literal, size_of(*span) - count + 1, true));
      encoder->context->statistics.totalizer_variables++;
    }
  }
}

void totalizer_encode(Context *context, Totalizer *totalizer, Literals inputs, uint32_t count,
                      Literal output, ProofId if_false) {
  assert(inputs.size > 1 && count && count <= inputs.size);
  const Encoder encoder = {context, totalizer, inputs.data};
  const Span all = {0, (uint32_t)inputs.size};
  VECTOR_EXTEND(totalizer->nodes, inputs.size);
  extend_halves(&encoder, all, count);
  add_clauses(&encoder, all, count, output, if_false);
}
