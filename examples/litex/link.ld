INCLUDE generated/regions.ld

SECTIONS {
    .text : { *(.start) *(.text* .rodata* .srodata*) } > rom
    .init_array : ALIGN(4) { constructors = .; KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*) .init_array)) LONG(0) } > rom
    /* Zeroed data goes into the image too, so the start-up code only copies. */
    .data : ALIGN(8) { data_start = .; *(.data* .sdata* .sbss* .bss*) . = ALIGN(4); data_end = .; } > sram AT > rom
    data_image = LOADADDR(.data);
    stack_top = ORIGIN(sram) + LENGTH(sram);
}
