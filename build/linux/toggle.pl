# `staccato toggle` is the hotkey on some Wayland desktops, and Electron takes 200 ms to start.
# This speaks to the control socket itself, with the Perl that every Debian system has. Exit 75 asks for the full program.
use strict;
use integer;
use Socket;

# The socket's name, as in src/storage/folders.ts.
my $home = $ENV{STACCATO_HOME} || ($ENV{XDG_CONFIG_HOME} || "$ENV{HOME}/.config") . '/staccato';
my $hash = 0xcbf29ce4 << 32 | 0x84222325;
$hash = ($hash ^ $_) * (0x100 << 32 | 0x1b3) for unpack 'C*', $home;
my $folder = ($ENV{XDG_RUNTIME_DIR} || $ENV{TMPDIR} || '/tmp') . "/staccato-$<";

socket my $socket, AF_UNIX, SOCK_STREAM, 0;
-o $folder && connect $socket, pack_sockaddr_un(sprintf '%s/staccato-%x.sock', $folder, $hash) or exit 75;
$SIG{ALRM} = sub { print STDERR "staccato: The running Staccato does not answer.\n"; exit 1 };
alarm 3;
syswrite $socket, qq({"command":"toggle"}\n);
my ($kind, $text) = <$socket> =~ /"(summary|error)":"((?:[^"\\]|\\.)*)"/;
$text =~ s/\\(["\\])/$1/g;
if ($kind eq 'summary') { print "$text\n" } else { print STDERR "staccato: $text\n"; exit 1 }
