/* The Verilated ht82v24_core, with the same face as the C model. */
#ifndef TB_HT82V24_RTL_H
#define TB_HT82V24_RTL_H

#include <ht82v24.h>

#ifdef __cplusplus
extern "C" {
#endif

struct afe_rtl;

/* Powers on one of the variants that scripts/make/verilator.mk lists, and says which latencies it
 * was built with. NULL if there is no such variant. */
struct afe_rtl *afe_rtl_open(const char *variant, ht82v24_latencies *latencies);
/* Accepts NULL. */
void afe_rtl_close(struct afe_rtl *rtl);
void afe_rtl_step(struct afe_rtl *rtl, const ht82v24_inputs *inputs, ht82v24_outputs *outputs);

#ifdef __cplusplus
}
#endif
#endif
