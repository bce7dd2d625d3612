/* The processor itself sets the stack pointer, to the top of the memory. */
    .section .start, "ax"
    .global _start
_start:
    la   tp, thread_data    /* where picolibc keeps errno */
    call main
    li   t0, 0x10000004     /* the exit register */
    sw   a0, 0(t0)
1:  j    1b
