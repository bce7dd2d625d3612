/* The processor itself sets the stack pointer, to the top of the memory. */
    .section .start, "ax"
    .global _start
_start:
    la   tp, thread_data    /* where picolibc keeps errno */
    j    start

    .text
start:
    la   s0, constructors   /* of C++'s variables outside any function; the list ends with a zero */
1:  lw   t0, 0(s0)
    beqz t0, 2f
    addi s0, s0, 4
    jalr t0
    j    1b
2:  call main
    li   t0, 0x10000004     /* the exit register */
    sw   a0, 0(t0)
3:  j    3b
