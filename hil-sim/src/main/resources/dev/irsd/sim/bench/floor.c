/*
 * The least that a slot can cost on this machine. Three processes pass a slot's bytes and do
 * nothing with them:
 *
 *   radio --frame, loopback TCP--> relay --command, pseudo-terminal--> board
 *   radio <------decision--------- relay <--reply, after the wire time-- board
 *
 * It prints the time from sending each frame to reading its decision, in nanoseconds, one a line.
 */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#define NS_PER_S 1000000000LL
#define PATIENCE_S 30

static long long slots, period_ns, wire_ns;
static size_t frame_bytes, decision_bytes, command_bytes, reply_bytes;
static char bytes[1 << 20];

static int checked(int result, const char *what) {
  if (result < 0) {
    perror(what);
    exit(1);
  }
  return result;
}

static long long now_ns(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * NS_PER_S + now.tv_nsec;
}

static struct timespec timespec_of(long long ns) {
  return (struct timespec){.tv_sec = ns / NS_PER_S, .tv_nsec = ns % NS_PER_S};
}

/* Returns 0 if the other end has gone. */
static int take(int fd, size_t count) {
  while (count > 0) {
    ssize_t got = read(fd, bytes, count);
    if (got <= 0) return 0;
    count -= (size_t)got;
  }
  return 1;
}

static void give(int fd, size_t count) {
  while (count > 0) count -= (size_t)checked((int)write(fd, bytes, count), "write");
}

static int without_delay(int connection) {
  int on = 1;
  checked(setsockopt(connection, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on), "setsockopt");
  return connection;
}

static void run_board(int line) {
  prctl(PR_SET_TIMERSLACK, 1L, 0L, 0L, 0L);
  while (take(line, command_bytes)) {
    struct timespec wire = timespec_of(wire_ns);
    nanosleep(&wire, NULL);
    give(line, reply_bytes);
  }
}

static void run_relay(int radio) {
  int board_end = checked(posix_openpt(O_RDWR | O_NOCTTY), "posix_openpt");
  checked(grantpt(board_end), "grantpt");
  checked(unlockpt(board_end), "unlockpt");
  int port = checked(open(ptsname(board_end), O_RDWR | O_NOCTTY), "open");
  struct termios raw;
  checked(tcgetattr(port, &raw), "tcgetattr");
  cfmakeraw(&raw);
  checked(tcsetattr(port, TCSANOW, &raw), "tcsetattr");
  if (checked(fork(), "fork") == 0) {
    close(radio);
    close(port);
    run_board(board_end);
    return;
  }
  close(board_end);
  while (take(radio, frame_bytes)) {
    give(port, command_bytes);
    if (!take(port, reply_bytes)) break;
    give(radio, decision_bytes);
  }
  close(port);
  wait(NULL);
}

/* Like the simulated radio, it waits for no answer, and never catches up in a burst. */
static int run_radio(int relay) {
  long long *times_ns = calloc((size_t)slots, sizeof *times_ns);
  /* One exchange that does not count shows that the others have started. */
  give(relay, frame_bytes);
  if (times_ns == NULL || !take(relay, decision_bytes)) return 1;
  long long sent = 0, answered = 0, due_ns = now_ns();
  while (answered < slots) {
    long long left_ns = due_ns - now_ns();
    if (sent < slots && left_ns <= 0) {
      times_ns[sent++] = due_ns - left_ns;
      give(relay, frame_bytes);
      due_ns += period_ns + (-left_ns > period_ns / 10 ? -left_ns : 0);
      continue;
    }
    struct pollfd readable = {.fd = relay, .events = POLLIN};
    struct timespec left = timespec_of(left_ns);
    if (checked(ppoll(&readable, 1, sent < slots ? &left : NULL, NULL), "ppoll") > 0) {
      if (!take(relay, decision_bytes)) return 1;
      times_ns[answered] = now_ns() - times_ns[answered];
      answered++;
    }
  }
  for (long long slot = 0; slot < slots; slot++) printf("%lld\n", times_ns[slot]);
  return 0;
}

static size_t size_of(const char *text) {
  long long size = atoll(text);
  if (size < 1 || size > (long long)sizeof bytes) {
    fprintf(stderr, "%s is not a size from 1 to %zu bytes\n", text, sizeof bytes);
    exit(2);
  }
  return (size_t)size;
}

int main(int count, char **arguments) {
  if (count != 8) {
    fputs("usage: floor SLOTS PERIOD_NS WIRE_NS FRAME DECISION COMMAND REPLY\n", stderr);
    return 2;
  }
  slots = atoll(arguments[1]);
  period_ns = atoll(arguments[2]);
  wire_ns = atoll(arguments[3]);
  frame_bytes = size_of(arguments[4]);
  decision_bytes = size_of(arguments[5]);
  command_bytes = size_of(arguments[6]);
  reply_bytes = size_of(arguments[7]);
  /* When the radio ends, the others read the end of their input and follow. */
  alarm((unsigned)(PATIENCE_S + 2 * slots * period_ns / NS_PER_S));

  struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
  socklen_t size = sizeof address;
  int listener = checked(socket(AF_INET, SOCK_STREAM, 0), "socket");
  checked(bind(listener, (struct sockaddr *)&address, size), "bind");
  checked(listen(listener, 1), "listen");
  checked(getsockname(listener, (struct sockaddr *)&address, &size), "getsockname");
  int radio_end = without_delay(checked(socket(AF_INET, SOCK_STREAM, 0), "socket"));
  checked(connect(radio_end, (struct sockaddr *)&address, size), "connect");
  int relay_end = without_delay(checked(accept(listener, NULL, NULL), "accept"));
  close(listener);
  if (checked(fork(), "fork") == 0) {
    close(radio_end);
    run_relay(relay_end);
    return 0;
  }
  close(relay_end);
  int failed = run_radio(radio_end);
  close(radio_end);
  wait(NULL);
  return failed;
}
