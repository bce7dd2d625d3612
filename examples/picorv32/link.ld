/* The Makefile defines memory_bytes. */
PHDRS { code PT_LOAD; data PT_LOAD; thread PT_TLS; }

SECTIONS {
    .text 0 : { KEEP(*(.start)) . = 0x20; KEEP(*(.interrupt)) *(.text* .rodata* .srodata*) } :code
    .init_array : ALIGN(4) { constructors = .; KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*) .init_array)) LONG(0) } :data
    /* Zeroed data goes into the image too, so the start-up code has nothing to clear. */
    .data : { *(.data* .sdata* .sbss* .bss*) } :data
    .tdata : ALIGN(8) { thread_data = .; *(.tdata* .tbss*) } :data :thread
    /DISCARD/ : { *(.eh_frame) }
    ASSERT(. + 256 <= memory_bytes, "the program leaves less than 256 bytes for its stack")
}
