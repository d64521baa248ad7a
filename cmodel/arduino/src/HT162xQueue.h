/* The queue of bits between the receiver's interrupts and its pass(). */
#ifndef HT162XQUEUE_H
#define HT162XQUEUE_H

#if defined(__AVR_ATmega328P__) && !defined(HT162XLCD_ANY_BOARD)
#define HT162X_POLLS_THE_BUS
#endif

/* A byte holds up to seven bits, after a leading 1. One with fewer ends its frame. */
#define HT162X_NO_BITS    1
#define HT162X_SEVEN_BITS 0x80
/* Starts a frame before which WR rose unseen, perhaps for its first bit. */
#define HT162X_LATE 0

#endif
