// A model and its settings as bytes, for ranks that do not read the file. Names stay behind.
#ifndef PBOPT_OPT_PARALLEL_JOB_H
#define PBOPT_OPT_PARALLEL_JOB_H

#include "opt/parallel/wire.h"
#include "opt/problem/settings.h"

// A zeroed one is empty.
typedef struct {
  Model *model;
  Settings settings;
  VECTOR(Literal) factors; // scratch
  Integer numbers[2];
} Job;

void job_release(Job *job);

// Both end early at a stop, and return whether they got through.
bool job_pack(Bytes *bytes, const Model *model, const Settings *settings, Stop *stop);
// Into an empty job. It also refuses the bytes of another version or kind of machine.
bool job_unpack(Job *job, Wire wire, Stop *stop);

#endif
