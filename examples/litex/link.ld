INCLUDE generated/regions.ld

SECTIONS {
    .text : { *(.start) *(.text* .rodata* .srodata*) } > rom
    /* Nothing loads or clears the RAM, so the program sets its variables itself. */
    .bss : { *(.sbss* .bss*) } > sram
    stack_top = ORIGIN(sram) + LENGTH(sram);
}
