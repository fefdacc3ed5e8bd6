// Gets the answer past the end of a job. After SIGTERM or SIGINT, Open MPI's mpirun sends its ranks
// SIGTERM and a second later SIGKILL, and then passes on only a few kilobytes of what they wrote.
// The courier is a process outside the rank's group. It takes the rank's output from that SIGTERM
// on, and adds it to mpirun's standard output once mpirun has passed on all that it ever will.
#ifndef PBOPT_MPI_COURIER_H
#define PBOPT_MPI_COURIER_H

// Before any thread exists. Does nothing unless this is rank 0 and mpirun is its parent, or where
// the system offers no way to that standard output.
void courier_start(void);
// After the last write to standard output.
void courier_dispatch(void);

#endif
