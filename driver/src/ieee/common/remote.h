/* ---- A unit that is further away than a bus: on SPI, or in another process. */

/* The processor then keeps the mode and the flags, and the operands until an operation starts. */
typedef struct {
    uint32_t mode, flags, operands[3][4];
    bool is_known; /* the unit has answered, and has not failed since */
    bool has_failed;
#ifdef DEKATRON_HOST
    int socket;
    long owner; /* the process that started the server */
#endif
} dekatron_remote_;

/* Sends the bytes as one frame, and puts those that come back in their place. */
typedef void dekatron_transfer(uint8_t *bytes, size_t count);

/* Puts registers into a frame, and returns the place after them. */
static inline uint8_t *dekatron_spi_put_(uint8_t *out, const uint32_t *values, int count) {
    for (; count--; out += 4) {
        const uint32_t value = *values++;
        out[0] = (uint8_t)(value >> 24), out[1] = (uint8_t)(value >> 16), out[2] = (uint8_t)(value >> 8), out[3] = (uint8_t)value;
    }
    return out;
}

static inline void dekatron_spi_write_(dekatron_transfer *transfer, unsigned offset, const uint32_t *values, int count) {
    uint8_t frame[1 + 16];
    frame[0] = (uint8_t)(0x80 | offset / 4);
    transfer(frame, (size_t)(dekatron_spi_put_(frame + 1, values, count) - frame));
}

static inline void dekatron_spi_read_(dekatron_transfer *transfer, unsigned offset, uint32_t *values, int count) {
    uint8_t frame[2 + 16];
    const uint8_t *in = frame + 2;
    for (int i = 0; i < 2 + 4 * count; i++) frame[i] = (uint8_t)(i ? 0 : offset / 4);
    transfer(frame, (size_t)(2 + 4 * count));
    for (; count--; in += 4) *values++ = (uint32_t)in[0] << 24 | (uint32_t)in[1] << 16 | (uint32_t)in[2] << 8 | in[3];
}

/* STATUS, once the unit is idle or should long have been. A read of it lasts 384 of the unit's clocks at least. */
static inline uint32_t dekatron_spi_wait_(dekatron_transfer *transfer, uint32_t most_cycles) {
    uint32_t status, polls = most_cycles / 384 + 2;
    do dekatron_spi_read_(transfer, DEKATRON_REG_STATUS, &status, 1);
    while ((status & DEKATRON_BUSY_MASK) && !(status >> 16) && --polls);
    return status;
}

/* Whether the right unit is there, and idle. */
static inline bool dekatron_spi_find_(dekatron_transfer *transfer, uint32_t magic, uint32_t major, uint32_t most_cycles) {
    const uint32_t clear = DEKATRON_DONE_MASK | DEKATRON_REFUSED_MASK;
    uint32_t id;
    dekatron_spi_read_(transfer, DEKATRON_REG_ID, &id, 1);
    if (!dekatron_is_id_(id, magic, major) || (dekatron_spi_wait_(transfer, most_cycles) & DEKATRON_BUSY_MASK)) return false;
    dekatron_spi_write_(transfer, DEKATRON_REG_STATUS, &clear, 1);
    return true;
}

/* One operation. `offsets` are those of x, y, z and the result. STICKY is not needed for the flags, so it is set
 * first and read last: a unit that was reset in between, and a line that is stuck, both show there. */
static inline bool dekatron_spi_run_(dekatron_transfer *transfer, dekatron_remote_ *remote, uint32_t command, int arity,
                                     int parts, const uint8_t *offsets, uint32_t most_cycles, uint32_t *result) {
    uint32_t settings[2], status, mark;
    settings[0] = remote->mode, settings[1] = DEKATRON_ALL_FLAGS;
    dekatron_spi_write_(transfer, DEKATRON_ROUNDING_OFFSET_, settings, 2);
    for (int i = 0; i < arity; i++) dekatron_spi_write_(transfer, offsets[i], remote->operands[i], parts);
    dekatron_spi_write_(transfer, DEKATRON_REG_COMMAND, &command, 1);
    status = dekatron_spi_wait_(transfer, most_cycles);
    dekatron_spi_read_(transfer, offsets[3], result, parts);
    dekatron_spi_read_(transfer, DEKATRON_ROUNDING_OFFSET_ + 4, &mark, 1);
    if ((status & ~DEKATRON_FLAGS_MASK) != DEKATRON_DONE_MASK || mark != DEKATRON_ALL_FLAGS) return false;
    remote->flags |= status >> DEKATRON_FLAGS_SHIFT;
    return true;
}
