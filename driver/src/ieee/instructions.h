#elif defined __riscv

/* VexRiscv traps on a CFU's instructions unless bit 31 of the register 0xBC0 is set. That is also LiteX's mask of
 * interrupts, which a program may write at any time, so each call sets the bit. The processor looks at it while
 * decoding, a stage before it is written, so the two must lie apart. */
#ifdef __vexriscv__
#define DEKATRON_ENABLE_CFU_() __asm__ volatile(".insn i 0x73, 2, x0, %0, 0xBC0 - 0x1000\n nop\n nop" : : "r"(UINT32_C(1) << 31))
#ifndef DEKATRON_CFU_STAYS_ON
#define DEKATRON_D64_WAKE_() DEKATRON_ENABLE_CFU_()
#endif
#endif

/* Each is volatile, so that the compiler keeps their order, and the mode and the flags need no pragma. */
#define DEKATRON_D64_ASK_(funct3, code, rd, rs1, rs2)                                       \
    __asm__ volatile(".insn r %1, %2, %3, %0, %z4, %z5"                                     \
                     : "=r"(rd)                                                             \
                     : "i"(DEKATRON_IEEE_OPCODE_), "i"(funct3), "i"(DEKATRON_IEEE_FUNCT7_ + (code)), \
                       "rJ"(rs1), "rJ"(rs2))
#define DEKATRON_D64_TELL_(name, rs1, rs2)                                                  \
    __asm__ volatile(".insn r %0, %1, %2, x0, %z3, %z4"                                     \
                     :                                                                      \
                     : "i"(DEKATRON_IEEE_OPCODE_), "i"(DEKATRON_IEEE_WRITE_),               \
                       "i"(DEKATRON_IEEE_FUNCT7_ + DEKATRON_IEEE_REG_##name / 4), "rJ"(rs1), "rJ"(rs2))
#define DEKATRON_D64_GET_(name, variable) \
    DEKATRON_D64_ASK_(DEKATRON_IEEE_READ_, DEKATRON_IEEE_REG_##name / 4, variable, 0, 0)
#define DEKATRON_D64_SET_(name, value) DEKATRON_D64_TELL_(name, value, 0)
#define DEKATRON_D64_STAGE_(name, x) DEKATRON_D64_TELL_(name##_LOW, (uint32_t)(x).bits, (uint32_t)((x).bits >> 32))
#define DEKATRON_D64_FETCH_(name, x)                                                        \
    do {                                                                                    \
        uint32_t low_, high_;                                                               \
        DEKATRON_D64_GET_(name##_LOW, low_);                                                \
        DEKATRON_D64_GET_(name##_HIGH, high_);                                              \
        (x) = dekatron_d64_of_parts_(low_, high_, 0, 0);                                    \
    } while (0)
#define DEKATRON_D64_RUN_(x, op, unit, arity)                                               \
    do {                                                                                    \
        uint32_t low_, high_;                                                               \
        DEKATRON_D64_ASK_(unit, op, low_, (uint32_t)(x).bits, (uint32_t)((x).bits >> 32));  \
        DEKATRON_D64_GET_(RESULT_HIGH, high_);                                              \
        (x) = dekatron_d64_of_parts_(low_, high_, 0, 0);                                    \
    } while (0)
#define DEKATRON_D64_IS_INSTRUCTIONS_

/* A unit whose minor version is 0 has no instructions that convert. */
#ifndef DEKATRON_IEEE_MINOR_0
#define DEKATRON_D64_CONVERT_(job, rd, rs1) DEKATRON_D64_ASK_(DEKATRON_IEEE_CONVERT_, DEKATRON_IEEE_##job##_, rd, rs1, 0)
#endif

static inline bool dekatron_d64_find_(void) {
    uint32_t id;
#ifdef __vexriscv__
    DEKATRON_ENABLE_CFU_();
#endif
    DEKATRON_D64_GET_(ID, id);
#ifdef DEKATRON_D64_CONVERT_
    if (!DEKATRON_GET_(MINOR, id)) return false;
#endif
    return dekatron_is_id_(id, DEKATRON_IEEE_ID_MAGIC, DEKATRON_IEEE_ID_MAJOR);
}

