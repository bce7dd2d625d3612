    .section .start, "ax"
    .global _start
_start:
    la   sp, stack_top
    li   t0, 0x800          /* external interrupts, as LiteX's own start-up code enables them */
    csrw mie, t0
    csrw 0xBC0, zero        /* all masked, until the program wants one */
    csrsi mstatus, 8

    la   t0, data_image
    la   t1, data_start
    la   t2, data_end
1:  beq  t1, t2, 2f
    lw   t3, 0(t0)
    sw   t3, 0(t1)
    addi t0, t0, 4
    addi t1, t1, 4
    j    1b

2:  la   s0, constructors   /* of C++'s variables outside any function; the list ends with a zero */
3:  lw   t0, 0(s0)
    beqz t0, 4f
    addi s0, s0, 4
    jalr t0
    j    3b

4:  call main
    call exit_with
5:  j    5b
