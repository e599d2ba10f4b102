MEMORY {
  FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 512K
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 64K
}

ENTRY(reset)

SECTIONS {
  .text : {
    LONG(stack_top)
    KEEP(*(.vectors))
    *(.text* .rodata*)
    . = ALIGN(4);
  } > FLASH
  .data : {
    data_start = .;
    *(.data*)
    . = ALIGN(4);
    data_end = .;
  } > RAM AT > FLASH
  .bss : {
    *(.bss*)
    . = ALIGN(4);
    bss_end = .;
  } > RAM
  .init_array : { KEEP(*(.init_array*)) } > FLASH
  /DISCARD/ : { *(.ARM.exidx*) }
}

ASSERT(SIZEOF(.init_array) == 0, "this start-up code runs no static initialisers")
data_image = LOADADDR(.data);
stack_limit = bss_end;
stack_top = ORIGIN(RAM) + LENGTH(RAM);
flash_bytes = SIZEOF(.text) + SIZEOF(.data);
ram_bytes = SIZEOF(.data) + SIZEOF(.bss);
