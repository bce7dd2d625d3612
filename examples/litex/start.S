    .section .start, "ax"
    .global _start
_start:
    la   sp, stack_top
    li   t0, 0x800          /* external interrupts, as LiteX's own start-up code enables them */
    csrw mie, t0
    call main
1:  j    1b
