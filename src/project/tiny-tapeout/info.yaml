project:
  title: "Dekatron @FORMAT@"
  author: @AUTHOR@
  discord: ""
  description: "A correctly rounded decimal floating-point unit of @DIGITS@ digits, on SPI"
  language: "Verilog"
  clock_hz: 50000000
  tiles: "@TILES@"
  top_module: "@NAME@"
  source_files:
    - "project.v"

pinout:
  ui[0]: ""
  ui[1]: ""
  ui[2]: ""
  ui[3]: ""
  ui[4]: ""
  ui[5]: ""
  ui[6]: ""
  ui[7]: ""
  uo[0]: "IRQ"
  uo[1]: ""
  uo[2]: ""
  uo[3]: ""
  uo[4]: ""
  uo[5]: ""
  uo[6]: ""
  uo[7]: ""
  uio[0]: "SPI CS_N"
  uio[1]: "SPI MOSI"
  uio[2]: "SPI MISO"
  uio[3]: "SPI SCK"
  uio[4]: ""
  uio[5]: ""
  uio[6]: ""
  uio[7]: ""

yaml_version: 6
