/* The receiver of an Uno or Nano, with CS on D2, WR on D3 and DATA on D4.
 *
 * An interrupt for each bit is too slow, so the fall of CS starts a loop that lasts until the bus is
 * idle. The flags of INT0 and INT1 catch the edges of CS and WR, however short their pulses are.
 * DATA is read just before and just after each rise of WR. If the two differ, or WR has risen again
 * by the time that the bit is stored, the receiver gives up and leaves INT0 off. */
#include "HT162xQueue.h"

#ifdef HT162X_POLLS_THE_BUS
#define __SFR_OFFSET 0
#include <avr/io.h>

#define CS      PIND2
#define WR      PIND3
#define DATA    PIND4
#define CS_FELL INTF0
#define WR_ROSE INTF1

#define after  r18
#define before r19
#define bits   r20
#define polls  r21
#define rounds r22

/* A round of polls takes 0.24 ms. One ends the loop while CS is high, and these while it is low. */
#define ROUNDS 42

.macro clear flag
        sbi     EIFR, \flag
        cbi     EIFR, \flag             ; does nothing on a chip, but is what clears it in simavr
.endm

.macro store
        st      Z, bits
        inc     ZL
        lds     before, ht162xTail
        cp      ZL, before
        breq    full
.endm

.macro poll
        in      after, PIND
        sbic    EIFR, WR_ROSE
        rjmp    wr_rose
        sbic    EIFR, CS_FELL
        rjmp    cs_fell
        mov     before, after
.endm

        .section .bss.ht162xQueue, "aw", @nobits
        .global ht162xQueue
        .balign 256                     ; so that ZL is the index
ht162xQueue:
        .skip   256

        .text
        .global INT0_vect
INT0_vect:
        push    after
        in      after, EIFR
        cbi     EIMSK, INT0
        push    before
        in      before, SREG
        .irp    saved, before, bits, polls, rounds, ZL, ZH
        push    \saved
        .endr
        ldi     ZH, hi8(ht162xQueue)
        lds     ZL, ht162xHead
        sbrs    after, WR_ROSE
        rjmp    start_frame
        lds     before, ht162xPinsAtExit
        sbrs    before, CS              ; the rise may be a bit of a frame that had stood still
        rjmp    give_up
start_late:
        clear   WR_ROSE
        ldi     bits, HT162X_LATE
        store
        ldi     bits, HT162X_NO_BITS
        in      before, PIND
        rjmp    wait

both_edges:
        sbrs    before, CS              ; the bit could belong to either frame
        rjmp    give_up
        clear   CS_FELL
        store
        rjmp    start_late

cs_fell:
        clear   CS_FELL
        store
start_frame:
        ldi     bits, HT162X_NO_BITS
        in      before, PIND
        sbis    EIFR, WR_ROSE
        rjmp    wait
        clear   WR_ROSE                 ; the first bit has come, and is 1 in every valid frame
        ldi     bits, HT162X_NO_BITS << 1 | 1
        in      before, PIND
        sbrc    before, WR
        sbrc    before, DATA
        rjmp    wait
        rjmp    give_up

full:   dec     ZL
        rjmp    give_up

wr_rose:
        in      after, PIND
        sbic    EIFR, CS_FELL
        rjmp    both_edges
        clear   WR_ROSE
        sbrc    before, CS              ; it is for another chip
        rjmp    keep_waiting
        eor     before, after
        sbrc    before, DATA
        rjmp    give_up
        bst     after, DATA
        lsl     bits
        bld     bits, 0
        brpl    1f
        store
        ldi     bits, HT162X_NO_BITS
1:      in      before, PIND
        sbic    EIFR, WR_ROSE
        rjmp    give_up
wait:   clr     polls
        ldi     rounds, ROUNDS
keep_waiting:
        poll
        dec     polls
        poll
        brne    keep_waiting
        dec     rounds
        breq    2f
        sbrs    before, CS
        rjmp    keep_waiting

2:      store
        ldi     bits, HT162X_NO_BITS
        sbic    EIFR, CS_FELL           ; sooner than by another interrupt
        rjmp    cs_fell
        sbi     EIMSK, INT0
        in      before, PIND            ; `after` is from the last poll
        and     before, after
        sts     ht162xPinsAtExit, before
give_up:
        sts     ht162xHead, ZL
        .irp    saved, ZH, ZL, rounds, polls, bits, before
        pop     \saved
        .endr
        out     SREG, before
        pop     before
        pop     after
        reti
#endif
