/* A host controller on a rig. It keeps to every chip's AC limits at its default speed. */
#ifndef TB_LOCKSTEP_HOST_H
#define TB_LOCKSTEP_HOST_H

#include "ht162x/lockstep/rig.h"
#include "ht162x/script/script.h"
#include "ht162x/script/sender.h"

enum { HOST_DEFAULT_HZ = 100000 };

struct host {
    struct rig *rig;
    struct sender sender;
    uint64_t half_period_ns; /* of WR; RD takes twice as long, as in the datasheets */
};

/* The host must stay where it is. */
void host_attach(struct host *host, struct rig *rig);
void host_set_speed(struct host *host, double wr_hz);

/* Lowers CS and sends the ID, and for a data frame the address. */
void host_begin_frame(struct host *host, unsigned id, unsigned address);
/* What DATA carries late in the cycle, with the RTL driving it or else the pull-up. */
bool host_receive_bit(struct host *host);
unsigned host_receive_nibble(struct host *host);

/* The least that a statement's frame can take; 0 if it sends none. */
uint64_t host_least_half_periods(const struct host *host, const struct statement *statement);

/* Does nothing and returns false for a statement that expects something, as a read does. */
bool host_perform(struct host *host, const struct statement *statement);

#endif
