# Starts Relata from the folder $home. Both launchers end by reading this file.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "relata: Java 17 or later is needed; install it, or set JAVA_HOME" >&2
  exit 3
fi

terminals=
for stream in 0 1 2; do
  if [ -t $stream ]; then terminals=$terminals$stream; fi
done

# The JVM decodes its arguments by the locale, and the plain one knows only ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

if [ -f "$home/classes.jsa" ]; then archive=-XX:SharedArchiveFile=$home/classes.jsa; else archive=-Xshare:auto; fi

# Only the REPL calls native code, and asking for that slows every start.
case " $* " in *" repl "*) native=--enable-native-access=ALL-UNNAMED ;; *) native= ;; esac

# Most runs are short, so they gain more from compiled code that comes early than from deep inlining.
set -f
exec "$java" -XX:+IgnoreUnrecognizedVMOptions -Xlog:disable "$archive" -XX:-UsePerfData \
  -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 \
  -XX:+UseSerialGC -XX:+UseTransparentHugePages \
  -XX:MaxRecursiveInlineLevel=0 -XX:FreqInlineSize=70 -XX:InlineSmallCode=1000 \
  -Drelata.terminals=$terminals $native ${RELATA_JAVA_OPTS:-} -cp "$home/lib/*" dev.relata.cli.Main "$@"
