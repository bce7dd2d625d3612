/* ---- On a PC, `dekatron serve` stands for the unit. Each thread has its own for each format. */
#ifdef DEKATRON_HOST
#ifdef _WIN32
#error "DEKATRON_HOST needs POSIX; on Windows, build under WSL"
#endif

#ifdef __cplusplus
extern "C" {
#endif
extern char **environ;
#ifdef __cplusplus
}
#endif

/* A line from the server, as a result and its flags. False if it has ended. */
static inline bool dekatron_host_ask_(dekatron_remote_ *remote, uint32_t command, int parts, uint32_t *result) {
    char line[128];
    size_t length = (size_t)sprintf(line, "%x %x", (unsigned)command, (unsigned)remote->mode), done = 0;
    for (int i = 0; i < 3 * parts; i++)
        length += (size_t)sprintf(line + length, i % parts ? "%08x" : " %08x", (unsigned)remote->operands[i / parts][parts - 1 - i % parts]);
    line[length++] = '\n';
    while (done < length) {
        const ssize_t count = send(remote->socket, line + done, length - done, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) done += (size_t)count;
    }
    for (done = 0, length = 8 * (size_t)parts + 4; done < length;) {
        const ssize_t count = recv(remote->socket, line + done, length - done, 0);
        if (count == 0 || (count < 0 && errno != EINTR)) return false;
        if (count > 0) done += (size_t)count;
    }
    if (line[length - 4] != ' ' || line[length - 1] != '\n') return false;
    remote->flags |= (uint32_t)strtoul(line + length - 3, NULL, 16);
    for (int i = 0; i < parts; i++) {
        line[8 * (parts - i)] = '\0';
        result[i] = (uint32_t)strtoul(line + 8 * (parts - 1 - i), NULL, 16);
    }
    return true;
}

/* Starts the server, unless this process has one, and says why if it cannot. The server ends with the process. */
static inline bool dekatron_host_find_(dekatron_remote_ *remote, const char *format, int parts) {
    const char *const backend = getenv("DEKATRON_BACKEND");
    const char *words[] = {"dekatron", "serve", "--format", format, "--backend", backend ? backend : "model", NULL};
    char *arguments[sizeof words / sizeof *words];
    const int errno_before = errno;
    const uint32_t flags = remote->flags;
    uint32_t result[4];
    posix_spawn_file_actions_t actions;
    pid_t server = 0;
    int ends[2], error;
    if (remote->owner == getpid()) return true;
    if (remote->owner) close(remote->socket);
    remote->owner = 0;
    error = socketpair(AF_UNIX, SOCK_STREAM, 0, ends) ? errno : 0;
    if (!error) {
        dekatron_copy_(arguments, words, sizeof words);
        fcntl(ends[0], F_SETFD, FD_CLOEXEC);
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, ends[1], 0);
        posix_spawn_file_actions_adddup2(&actions, ends[1], 1);
        error = posix_spawnp(&server, words[0], &actions, NULL, arguments, environ);
        posix_spawn_file_actions_destroy(&actions);
        close(ends[1]);
        remote->socket = ends[0];
        if (!error && dekatron_host_ask_(remote, DEKATRON_ABS, parts, result)) remote->owner = getpid();
        else close(ends[0]);
    }
    remote->flags = flags;
    if (error) fprintf(stderr, "DEKATRON_HOST: cannot start `dekatron`, which must be on the PATH: %s\n", strerror(error));
    else if (!remote->owner) fprintf(stderr, "DEKATRON_HOST: `dekatron serve` does not answer; it may be too old\n");
    errno = errno_before;
    return remote->owner != 0;
}

/* A program that has lost its unit ends, with the status 1. */
static inline void dekatron_host_run_(dekatron_remote_ *remote, const char *format, uint32_t command, int parts, uint32_t *result) {
    if (!dekatron_host_find_(remote, format, parts)) exit(1);
    if (dekatron_host_ask_(remote, command, parts, result)) return;
    fprintf(stderr, "DEKATRON_HOST: `dekatron serve` has ended\n");
    exit(1);
}

#endif
