#include "app/cli/console.h"
#include "model/file/file-errors.h"

#include <glib/gi18n-lib.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#define CLEAR_LINE "\r\033[K"
/* Sent by the program itself, to end the thread that waits for the others. */
#define CLOSING_SIGNAL SIGUSR1

struct CliConsole {
    CliConsole *root;
    const gint *unfinished; /* in a branch */
    SfkJob *job;

    /* Used in the root alone. */
    GMutex lock; /* for printing */
    GCancellable *cancellable;
    sigset_t signals;
    GThread *watcher;
    int caught_signal;
    guint threads;
    const char *label;
    int percent; /* below 0 while no progress is shown */
};

static void end_by_signal(int number) {
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    (void)signal(number, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    (void)raise(number);
}

/* A thread, because cancelling is not safe in a handler. */
static gpointer watch_signals(gpointer data) {
    CliConsole *console = data;
    int number;
    while (sigwait(&console->signals, &number) == 0 && number != CLOSING_SIGNAL) {
        console->caught_signal = number;
        g_cancellable_cancel(console->cancellable);
    }
    return NULL;
}

/* nohup, and a script's `&`, start a program with a signal ignored so that it carries on. */
static void add_unless_ignored(sigset_t *signals, int number) {
    struct sigaction action;
    if (sigaction(number, NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
        sigaddset(signals, number);
    }
}

CliConsole *cli_console_new(void) {
    CliConsole *console = g_new0(CliConsole, 1);
    console->root = console;
    g_mutex_init(&console->lock);
    console->percent = -1;
    sigemptyset(&console->signals);
    sigaddset(&console->signals, SIGTERM);
    sigaddset(&console->signals, CLOSING_SIGNAL);
    add_unless_ignored(&console->signals, SIGINT);
    add_unless_ignored(&console->signals, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &console->signals, NULL);
    /* A write past the limit on file sizes then fails, and is cleaned up like any other. */
    (void)signal(SIGXFSZ, SIG_IGN);
    console->cancellable = g_cancellable_new();
    console->watcher = g_thread_new("signals", watch_signals, console);
    return console;
}

static void clear_progress(CliConsole *console) {
    if (console->percent >= 0) {
        (void)fputs(CLEAR_LINE, stderr);
        console->percent = -1;
    }
}

void cli_console_close(CliConsole *console) {
    clear_progress(console);
    kill(getpid(), CLOSING_SIGNAL);
    g_thread_join(console->watcher);
    int caught_signal = console->caught_signal;
    sfk_job_free(console->job);
    g_object_unref(console->cancellable);
    g_mutex_clear(&console->lock);
    g_free(console);
    if (caught_signal) {
        end_by_signal(caught_signal);
    }
}

CliConsole *cli_console_new_branch(CliConsole *console, const gint *unfinished) {
    CliConsole *branch = g_new(CliConsole, 1);
    *branch = (CliConsole){console, unfinished, .percent = -1};
    return branch;
}

void cli_console_free_branch(CliConsole *branch) {
    sfk_job_free(branch->job);
    g_free(branch);
}

void cli_console_set_threads(CliConsole *console, guint threads) {
    console->threads = threads;
}

char *cli_make_printable(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *printable = g_string_new(NULL);
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        g_string_append_unichar(printable, g_unichar_iscntrl(character) ? ' ' : character);
    }
    return g_string_free(printable, FALSE);
}

/* Not g_printerr(), which turns names with accents into question marks in the C locale. */
static void print_line(CliConsole *console, const char *prefix, const char *message) {
    g_autofree char *printable = cli_make_printable(message);
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&console->root->lock);
    clear_progress(console->root);
    (void)fprintf(stderr, "sifaka-cli: %s%s\n", prefix, printable);
}

void cli_console_print_error(CliConsole *console, const char *message) {
    print_line(console, "", message);
}

static void show_warning(const char *message, gpointer console) {
    print_line(console, _("warning: "), message);
}

static void show_progress(double fraction, gpointer data) {
    CliConsole *console = data;
    int percent = (int)(100.0 * fraction);
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&console->lock);
    if (percent != console->percent) {
        console->percent = percent;
        (void)fprintf(stderr, CLEAR_LINE "%s %3d%%", console->label, percent);
    }
}

static guint count_threads(const CliConsole *console) {
    guint all = console->root->threads ? console->root->threads : g_get_num_processors();
    return console->unfinished ? MAX(all / (guint)g_atomic_int_get(console->unfinished), 1) : all;
}

SfkJob *cli_console_begin(CliConsole *console, const char *label) {
    clear_progress(console);
    sfk_job_free(console->job);
    console->job = sfk_job_new(console->root->cancellable);
    console->label = label;
    sfk_job_set_threads(console->job, count_threads(console));
    sfk_job_on_warning(console->job, show_warning, console);
    if (console == console->root && isatty(STDERR_FILENO)) {
        sfk_job_on_progress(console->job, show_progress, console);
    }
    return console->job;
}

gboolean cli_console_print(CliConsole *console, const char *text, GError **error) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&console->root->lock);
    clear_progress(console->root);
    if (fputs(text, stdout) < 0 || fflush(stdout) != 0) {
        sfk_error_from_errno(error);
        return sfk_error_name_file(error, _("standard output"));
    }
    return TRUE;
}
