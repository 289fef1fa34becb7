/* When a JACK server has gone, these two calls fail, and PortAudio 19.6 then aborts the program as
 * it ends. Its calls come here instead, and are told of success. */
#include <dlfcn.h>

#define EXPORTED __attribute__((visibility("default")))

struct _jack_client;
EXPORTED int jack_deactivate(struct _jack_client *client);
EXPORTED int jack_client_close(struct _jack_client *client);

static int call_and_forgive(const char *name, struct _jack_client *client) {
    int (*call)(struct _jack_client *) = dlsym(RTLD_NEXT, name);
    call(client);
    return 0;
}

int jack_deactivate(struct _jack_client *client) {
    return call_and_forgive(__func__, client);
}

int jack_client_close(struct _jack_client *client) {
    return call_and_forgive(__func__, client);
}
