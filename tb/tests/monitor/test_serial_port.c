/* A pseudo-terminal stands in for the board's port. */
#include "cli/serial_port.h"

#include <fcntl.h>
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/unit.h"

static struct serial_port port;
static struct error error;
static uint8_t bytes[8];

static ssize_t read_port(void)
{
    return serial_port_read(&port, bytes, sizeof bytes, &error);
}

TEST(a_port_is_set_to_115200_8n1_raw_and_is_let_go_when_unplugged)
{
    int board;
    int other_user;
    char path[64];
    struct termios mode;
    assert_int_equal(openpty(&board, &other_user, path, NULL, NULL), 0);
    assert_int_equal(tcgetattr(other_user, &mode), 0);
    mode.c_cflag = (mode.c_cflag | CSTOPB | CRTSCTS) & ~(tcflag_t)CLOCAL;
    assert_int_equal(tcsetattr(other_user, TCSANOW, &mode), 0);

    assert_true(serial_port_open(&port, path, &error));
    assert_int_equal(tcgetattr(other_user, &mode), 0);
    assert_int_equal(cfgetispeed(&mode), B115200);
    assert_int_equal(mode.c_cflag & (CSTOPB | CRTSCTS | CLOCAL), CLOCAL);
    assert_int_equal(mode.c_lflag & (ECHO | ICANON), 0);
    assert_true(fcntl(port.descriptor, F_GETFL) & O_NONBLOCK);

    assert_int_equal(write(board, "\r", 1), 1);
    ssize_t count;
    while (!(count = read_port()))
        continue;
    assert_int_equal(count, 1);
    assert_int_equal(bytes[0], '\r');

    int descriptor = port.descriptor;
    close(other_user);
    close(board);
    assert_int_equal(read_port(), 0);
    assert_int_equal(port.descriptor, -1);
    assert_int_equal(fcntl(descriptor, F_GETFD), -1);

    /* What comes back under its name must be a port again. */
    port.path = "/dev/null";
    assert_int_equal(read_port(), 0);
    assert_int_equal(port.descriptor, -1);
}

TEST(a_log_ends_and_a_folder_fails)
{
    assert_true(serial_port_open(&port, "/dev/null", &error));
    assert_int_equal(read_port(), SERIAL_END);
    serial_port_close(&port);
    assert_true(serial_port_open(&port, "/", &error));
    assert_int_equal(read_port(), SERIAL_ERROR);
    assert_string_equal(error.text, "/: cannot read: Is a directory");
    serial_port_close(&port);
}

TEST(only_a_forbidden_port_gets_the_hint_about_its_group)
{
    assert_false(serial_port_open(&port, "/nowhere", &error));
    assert_string_equal(error.text, "/nowhere: cannot open: No such file or directory");

    char path[] = "/tmp/port-XXXXXX";
    close(mkstemp(path));
    assert_int_equal(chmod(path, 0), 0);
    bool was_root = geteuid() == 0 && seteuid(65534) == 0;
    bool opened = serial_port_open(&port, path, &error);
    assert_true(!was_root || seteuid(0) == 0);
    unlink(path);
    if (opened)
        skip();
    assert_contains(error.text, ": cannot open: Permission denied (serial ports usually belong to "
                                "the group dialout)");
}
